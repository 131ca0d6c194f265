-- Time. Tasks run on ticks, thirty a second. What is updating runs once a frame.

local blame = require("engine/blame")

FRAMES = 1 / 30

local schedule = {}

local tick, time = 0, 0
local due = {}
local updating = {}

function GetTime() return tick * FRAMES end
function GetTick() return tick end
function GetTickTime() return FRAMES end
function GetTimeRealSeconds() return time end
function GetTimeReal() return time * 1000 end
GetStaticTime, GetStaticTick = GetTime, GetTick

local Task = {}
Task.__index = Task

function Task:Cancel()
  self.nexttick = nil
  if self.owned_by then self.owned_by[self] = nil end
end

function Task:NextTime() return self.nexttick and self.nexttick * FRAMES end

function GetTaskRemaining(task) return task and task.nexttick and task:NextTime() - GetTime() or -1 end

function GetTaskTime(task) return task and task:NextTime() or -1 end

local function enqueue(task, seconds)
  task.nexttick = tick + math.max(1, math.ceil(seconds / FRAMES - 1e-6))
  due[task.nexttick] = due[task.nexttick] or {}
  table.insert(due[task.nexttick], task)
end

-- With a `period`, the task repeats. It is in the set `owned_by` for as long as it is pending.
function schedule.add(owned_by, delay, period, fn, ...)
  local task = { fn = blame.expect(fn, "function", "a task"), period = period, owned_by = owned_by }
  task.arg = { n = select("#", ...), ... }
  enqueue(setmetatable(task, Task), blame.expect(delay or 0, "number", "a task's time"))
  if owned_by then owned_by[task] = true end
  return task
end

-- Has `fn(key, dt)` called in each frame. Nil stops that.
function schedule.set_updating(key, fn) updating[key] = fn end

local function run_tick()
  tick = tick + 1
  local tasks = due[tick]
  due[tick] = nil
  for i = 1, tasks and #tasks or 0 do
    local task = tasks[i]
    if task.nexttick then
      if task.period then
        enqueue(task, task.period)
      else
        task:Cancel()
      end
      blame.call(task.fn, unpack(task.arg, 1, task.arg.n))
    end
  end
end

function schedule.advance(seconds)
  time = time + seconds
  while (tick + 1) * FRAMES <= time + 1e-9 do
    run_tick()
  end
  -- An update may start or stop others, which a loop over the table itself would not survive.
  local keys = {}
  for key in pairs(updating) do
    keys[#keys + 1] = key
  end
  for _, key in ipairs(keys) do
    if updating[key] then updating[key](key, seconds) end
  end
end

function Sleep(seconds) coroutine.yield(seconds) end
function Yield() coroutine.yield(0) end

-- Runs a function that may `Sleep`. The result is the task that wakes it.
function schedule.start_thread(owned_by, fn, argument)
  local thread, wake_at = coroutine.create(fn), 0
  local task
  task = schedule.add(owned_by, 0, 0, function()
    if GetTime() < wake_at then return end
    local is_well, result = coroutine.resume(thread, argument)
    if not is_well then error(debug.traceback(thread, tostring(result)), 0) end
    if coroutine.status(thread) == "dead" then task:Cancel() end
    wake_at = GetTime() + (tonumber(result) or 0)
  end)
  task.SetList = task.Cancel
  return task
end

function StartThread(fn, _, argument) return schedule.start_thread(nil, fn, argument) end
function KillThread(task) task:Cancel() end

scheduler = {}
staticScheduler = scheduler

function scheduler.ExecuteInTime(_, delay, fn, _, ...) return schedule.add(nil, delay, nil, fn, ...) end

function scheduler.ExecutePeriodic(_, period, fn, _, delay, _, ...)
  return schedule.add(nil, delay or period, period, fn, ...)
end

return schedule
