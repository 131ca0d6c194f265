-- `TheWorld.state`. It follows the world's events, and tells its watchers of each change.

local blame = require("engine/blame")
local component = require("world/component")

local WorldState = component.define("worldstate", {
  watchers = {},
  data = {
    cycles = 0,
    time = 0,
    timeinphase = 0,
    temperature = TUNING.STARTING_TEMP,
    iswaxingmoon = true,
    elapseddaysinseason = 0,
    remainingdaysinseason = TUNING.AUTUMN_LENGTH,
    seasonprogress = 0,
    autumnlength = TUNING.AUTUMN_LENGTH,
    winterlength = TUNING.WINTER_LENGTH,
    springlength = TUNING.SPRING_LENGTH,
    summerlength = TUNING.SUMMER_LENGTH,
    precipitation = "none",
    precipitationrate = 0,
    pop = 0,
    moisture = 0,
    moistureceil = 3600,
    wetness = 0,
    snowlevel = 0,
    israining = false,
    issnowing = false,
    iswet = false,
    issnowcovered = false,
    isacidraining = false,
    islunarhailing = false,
    nightmarephase = "none",
    nightmaretime = 0,
    nightmaretimeinphase = 0,
  },
}, function(self, inst)
  for event, follow in pairs(self.followers) do
    inst:ListenForEvent(event, function(_, data) follow(self, data) end)
  end
end)

function WorldState:AddWatcher(key, inst, fn, target)
  self.watchers[key] = self.watchers[key] or {}
  table.insert(self.watchers[key], { inst = inst, fn = blame.expect(fn, "function", "a watcher"), target = target })
end

function WorldState:RemoveWatcher(key, inst, fn)
  for _, watcher in ipairs(shallowcopy(self.watchers[key] or {})) do
    if watcher.inst == inst and (not fn or watcher.fn == fn) then
      table.removearrayvalue(self.watchers[key], watcher)
    end
  end
end

local function tell(self, key, value)
  for _, watcher in ipairs(shallowcopy(self.watchers[key] or {})) do
    if watcher.inst:IsValid() then
      blame.call(watcher.fn, watcher.target, value)
    else
      self:RemoveWatcher(key, watcher.inst)
    end
  end
end

-- A flag such as `isday` also has `startday` and `stopday` to watch.
local function set(self, key, value)
  if self.data[key] == value then return end
  self.data[key] = value
  tell(self, key, value)
  if key:find("^is") then tell(self, (value and "start" or "stop") .. key:sub(3)) end
end

local function set_moon_flags(self)
  set(self, "isfullmoon", self.data.isnight and self.data.moonphase == "full")
  set(self, "isnewmoon", self.data.isnight and self.data.moonphase == "new")
end

local followers = {}
WorldState.followers = followers

function followers:cycleschanged(cycles) set(self, "cycles", cycles) end
function followers:temperaturetick(degrees) set(self, "temperature", degrees) end

function followers:clocktick(clock)
  set(self, "time", clock.time)
  set(self, "timeinphase", clock.timeinphase)
end

function followers:phasechanged(phase)
  set(self, "phase", phase)
  set(self, "cavephase", phase)
  for _, each in ipairs({ "day", "dusk", "night" }) do
    set(self, "is" .. each, each == phase)
    set(self, "iscave" .. each, each == phase)
  end
  set_moon_flags(self)
end

function followers:moonphasechanged2(moon)
  set(self, "iswaxingmoon", moon.waxing)
  set(self, "moonphase", moon.moonphase)
  set_moon_flags(self)
end

function followers:seasonlengthschanged(lengths)
  for season, length in pairs(lengths) do
    set(self, season .. "length", length)
  end
end

function followers:seasontick(tick)
  set(self, "elapseddaysinseason", tick.elapseddaysinseason)
  set(self, "remainingdaysinseason", tick.remainingdaysinseason)
  set(self, "seasonprogress", tick.progress)
  set(self, "season", tick.season)
  for _, season in pairs(SEASONS) do
    set(self, "is" .. season, season == tick.season)
  end
end
