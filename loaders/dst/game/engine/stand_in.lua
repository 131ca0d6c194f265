-- Stand-ins: what a mod gets when it takes for granted something that the game has and we lack. Each is listed for the
-- modder. Widgets and entities have none, so a misspelt method on one is an error, as it is in the game.

local host = require("engine/host")
local usage = require("engine/usage")

local stand_in = {}

local noted = {}

function stand_in.note(kind, name)
  local key = kind .. name
  if noted[key] then return end
  noted[key] = true
  host.stand_in(kind, name)
end

local function value_for(use, name)
  if use == "table" or use == "call" then return stand_in.object(name) end
  return use == "number" and 0 or use == "text" and "" or nil
end

-- A function that does nothing. `use` is what its caller does with the result.
function stand_in.call(name, use)
  return function()
    stand_in.note("call", name)
    if use == "number" then return 0, 0, 0 end
    return value_for(use, name .. "()")
  end
end

-- An `__index` for the thing of that name. `defaults` has fields that it has in any case.
function stand_in.index(name, defaults)
  return function(_, key)
    if defaults and defaults[key] then return defaults[key] end
    local use, result = usage.of(key, 2)
    -- A name in capitals and small letters is a method's, which a mod may keep in order to wrap it.
    if use == "call" or use == "read" and key:find("^%u%l") then return stand_in.call(name .. ":" .. key, result) end
    local value = use and value_for(use, name .. "." .. key)
    if value then stand_in.note("field", name .. "." .. key) end
    return value
  end
end

-- Makes a table or a class tolerant of what it lacks.
function stand_in.tolerant(name, thing)
  local meta = getmetatable(thing) or {}
  meta.__index = stand_in.index(name)
  return setmetatable(thing, meta)
end

local COORDINATES = { x = 0, y = 0, z = 0 }

local function zero() return 0 end

local function join(a, b) return (type(a) == "table" and "" or a) .. (type(b) == "table" and "" or b) end

-- Something of no known type. It can be called, indexed, counted with and joined to text.
function stand_in.object(name)
  local function call()
    local _, result = usage.of(name:match("[%w_]*$"), 2)
    return stand_in.call(name, result)()
  end
  return setmetatable({}, {
    __index = stand_in.index(name, COORDINATES),
    __call = call,
    __concat = join,
    __add = zero,
    __sub = zero,
    __mul = zero,
    __div = zero,
    __unm = zero,
  })
end

-- A table of constants, in which any name in capitals has a value. `make` gives it.
function stand_in.enum(name, known, make)
  return setmetatable(known, {
    __index = function(_, key)
      local use = usage.of(key, 2)
      if not use or not key:find("^%u") then return nil end
      stand_in.note("constant", name .. "." .. key)
      known[key] = make and make(key) or key
      return known[key]
    end,
  })
end

-- Gives `target` functions that do nothing, for each of the words in `names`. They are for what has no effect on a HUD.
function stand_in.ignore(target, owner, names)
  for name in names:gmatch("%S+") do
    target[name] = stand_in.call(owner .. ":" .. name)
  end
  return target
end

-- Gives `target` functions that always give the same answers.
function stand_in.answer(target, answers_by_name)
  for name, answer in pairs(answers_by_name) do
    target[name] = function() return answer end
  end
  return target
end

-- Makes words of a name: `GOLDEN_AXE` gives "Golden Axe".
function stand_in.words(name) return (tostring(name):lower():gsub("_", " "):gsub("%f[%a]%a", string.upper)) end

return stand_in
