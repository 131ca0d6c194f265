-- The game's helpers for tables, files and saved text.

local host = require("engine/host")
local modules = require("engine/modules")

function table.reverselookup(values, wanted)
  for key, value in pairs(values or {}) do
    if value == wanted then return key end
  end
end

function table.contains(values, wanted) return table.reverselookup(values, wanted) ~= nil end
function table.containskey(values, key) return values ~= nil and values[key] ~= nil end

function table.getkeys(values)
  local keys = {}
  for key in pairs(values) do
    keys[#keys + 1] = key
  end
  return keys
end

function table.invert(values)
  local inverse = {}
  for key, value in pairs(values) do
    inverse[value] = key
  end
  return inverse
end

function table.reverse(list)
  local reversed = {}
  for i = #list, 1, -1 do
    reversed[#reversed + 1] = list[i]
  end
  return reversed
end

function table.removearrayvalue(list, wanted)
  for i, value in ipairs(list) do
    if value == wanted then return table.remove(list, i) end
  end
end

function table.getfield(values, path)
  for key in path:gmatch("[^.]+") do
    values = type(values) == "table" and values[key] or nil
  end
  return values
end

function RemoveByValue(list, wanted)
  repeat
  until list == nil or table.removearrayvalue(list, wanted) == nil
end

function GetTableSize(values) return #table.getkeys(values or {}) end
function IsTableEmpty(values) return next(values) == nil end
function GetRandomKey(values) return table.getkeys(values)[math.random(math.max(1, GetTableSize(values)))] end
function GetRandomItem(values) return values[GetRandomKey(values)] end
table.count, table.findfield = GetTableSize, table.reverselookup

function shallowcopy(from, to)
  if type(from) ~= "table" then return from end
  to = to or {}
  for key, value in pairs(from) do
    to[key] = value
  end
  return to
end

function deepcopy(original)
  local copies = {}
  local function copy(value)
    if type(value) ~= "table" or copies[value] then return copies[value] or value end
    copies[value] = {}
    for key, item in pairs(value) do
      copies[value][copy(key)] = copy(item)
    end
    return setmetatable(copies[value], getmetatable(value))
  end
  return copy(original)
end

function MergeMaps(...)
  local merged = {}
  for _, map in ipairs({ ... }) do
    shallowcopy(map, merged)
  end
  return merged
end

function ConcatArrays(list, ...)
  for _, other in ipairs({ ... }) do
    for _, value in ipairs(other) do
      list[#list + 1] = value
    end
  end
  return list
end

function JoinArrays(...) return ConcatArrays({}, ...) end

function ArrayUnion(...)
  local union = {}
  for _, value in ipairs(JoinArrays(...)) do
    if not table.contains(union, value) then union[#union + 1] = value end
  end
  return union
end

function shuffleArray(list)
  for i = #list, 2, -1 do
    local other = math.random(i)
    list[i], list[other] = list[other], list[i]
  end
  return list
end

function sorted_pairs(values, is_before)
  local keys, i = table.getkeys(values), 0
  table.sort(keys, is_before)
  return function()
    i = i + 1
    if keys[i] ~= nil then return keys[i], values[keys[i]] end
  end
end
orderedPairs = sorted_pairs

function FunctionOrValue(value, ...)
  if type(value) == "function" then return value(...) end
  return value
end

function hash(text)
  local sum = 0
  for character in tostring(text):lower():gmatch(".") do
    sum = (sum * 65599 + character:byte()) % 2 ^ 32
  end
  return sum
end

function smallhash(text) return hash(text) % 2 ^ 16 end

-- Writes a value as Lua. Unless `name` says otherwise, running the result returns the value.
function DataDumper(data, name)
  local function write(value)
    if type(value) == "string" then return ("%q"):format(value) end
    if type(value) ~= "table" then return type(value) == "function" and "nil" or tostring(value) end
    local fields = {}
    for key, item in pairs(value) do
      fields[#fields + 1] = "[" .. write(key) .. "]=" .. write(item)
    end
    return "{" .. table.concat(fields, ",") .. "}"
  end
  return (name and name:gsub("^[%w_]+$", "%0 = ") or "return ") .. write(data)
end

function dumptable(value) print(DataDumper(value, "")) end

function RunInEnvironment(fn, environment) return xpcall(setfenv(fn, environment), debug.traceback) end

function RunInSandbox(source)
  local fn, problem = loadstring(source)
  if not fn then return nil, problem end
  return RunInEnvironment(fn, {})
end
RunInSandboxSafe, RunInEnvironmentSafe = RunInSandbox, RunInEnvironment

-- Nothing else reads what these give, so it need not be compressed.
ZipAndEncodeString = DataDumper
function DecodeAndUnzipString(text) return (select(2, RunInSandbox(text))) end

function SavePersistentString(name, text, encode, on_done) TheSim:SetPersistentString(name, text, encode, on_done) end

function ErasePersistentString(name, on_done) TheSim:ErasePersistentString(name, on_done) end

-- How the names of the game's own atlases start.
local STOCK_ATLASES = ([[
  hud ui global inventoryimages avatars frontend fepanel button_icons crafting_menu scoreboard dialog servericons
  saveslot_portraits textboxes plantregistry scrapbook skilltree quagmire lavaarena bg_ names_ profileflair fx lobby
  self_inspect options serverbrowser skinsscreen tradescreen customisation worldgen_ worldsettings_ colour_cubes
]]):split(" \n")

local function is_the_games(path)
  if path:find("^scripts/") then return host.script(path:sub(#"scripts/" + 1)) ~= nil end
  for _, start in ipairs(STOCK_ATLASES) do
    if path:find("^images/" .. start) then return true end
  end
  return path:find("^minimap/minimap_data") ~= nil
end

function softresolvefilepath(path)
  return modules.find(path) or type(path) == "string" and is_the_games(path) and path or nil
end
resolvefilepath_soft = softresolvefilepath

function resolvefilepath(path)
  local folder = tostring(path):match("^(%a+)/")
  local may_be_stock = table.contains({ "anim", "bigportraits", "fonts", "fx", "levels", "shaders", "sound" }, folder)
  return softresolvefilepath(path) or may_be_stock and path or error("Could not find an asset matching " .. path, 2)
end

function kleifileexists(path) return softresolvefilepath(path) ~= nil end
