-- What the page can tell Lua. `run.ts` and `runtime.ts` send these.

local bindings = require("engine/bindings")
local blame = require("engine/blame")
local follow = require("world/follow")
local hooks = require("engine/hooks")
local mod_env = require("engine/mod_env")
local obstacles = require("engine/obstacles")
local scene = require("engine/scene")
local schedule = require("engine/scheduler")
local typing = require("engine/typing")
local usage = require("engine/usage")

local messages = {
  player = follow.player,
  items = follow.items,
  world = follow.world,
  press = bindings.press,
  typed = typing.typed,
  stop_typing = typing.stop,
}

local setup

function messages.prepare(given)
  math.randomseed(os.time() % 2 ^ 31)
  setup, LOC.code = given, given.locale:match("^%a*")
  if given.width then scene.resize(given.width, given.height) end
  for _, mod in ipairs(given.mods) do
    KnownModIndex:add(mod)
  end
  -- The game has loaded these by now, and they set globals that mods rely on.
  require("widgets/image")
  require("widgets/text")
end

function messages.load_mod(index) mod_env.load(setup.mods[index]) end

function messages.begin(player, items, world)
  TranslateStringTable(STRINGS)
  TheCamera, TheFrontEnd = require("cameras/followcamera")(), FrontEnd()
  for _, env in ipairs(ModManager.mods) do
    mod_env.finish(env)
  end
  hooks.run("game")
  follow.begin(player, items, world, setup.isStock)
end

-- Mods wait a tick or two for the player to be ready. Running those ticks now puts a finished HUD on screen.
function messages.warm_up()
  schedule.advance(FRAMES)
  follow.announce()
  for _ = 1, 2 do
    schedule.advance(FRAMES)
  end
end

function messages.frame(seconds)
  schedule.advance(seconds)
  obstacles.update()
end

function messages.resize(size)
  scene.resize(size.width, size.height)
  ThePlayer.HUD.controls:SetHUDSize()
end

function messages.focus(id, is_gained)
  local node = scene.node_of(id)
  local inst = node and node.inst
  if is_gained or inst == TheInput.hoverinst then TheFrontEnd:OnHover(is_gained and inst or nil) end
end

function messages.device(name) TheInput.device = name end
function messages.point(x, y) TheInput:OnPosition(x, y) end
function messages.close_screen() TheFrontEnd:PopScreen() end
function messages.suspect() return blame.suspect end

-- Only plain data can go to the page. An entity or a widget leads to all the others, so it goes as its name.
local function plain(value, depth)
  if type(value) ~= "table" then return value end
  if depth > 20 or (getmetatable(value) or {}).__tostring and not Vector3.is_instance(value) then
    return tostring(value)
  end
  local copy = {}
  for key, item in pairs(value) do
    copy[key] = plain(item, depth + 1)
  end
  return copy
end

-- A bare expression gives its value.
function messages.console(code)
  local chunk, problem = loadstring("return " .. code, "@console")
  if not chunk then
    chunk, problem = loadstring(code, "@console")
  end
  usage.set_source("console", code)
  return plain((chunk or error(problem, 0))(), 0)
end

return function(name, ...)
  local answer = messages[name](...)
  if name ~= "suspect" then scene.flush() end
  return answer
end
