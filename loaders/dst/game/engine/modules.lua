-- `require`, and the other ways of loading a script.
--
-- A name is looked for among the mods' scripts, and then among ours. Last, `engine/absent.lua` may stand in for it.

local host = ...
local compile = loadstring

local modules = {
  -- The `MODROOT` of each mod that has begun to load, the latest first.
  roots = {},
}

package = { loaded = { _G = _G, string = string, table = table, math = math, debug = debug }, preload = {}, path = "" }

local loaded = package.loaded
local LOADING = {}

function modules.provide(name, value) loaded[name] = value end

-- The full path of a mod's file, such as `../mods/a/images/b.xml`. A short path is looked for in every mod.
function modules.find(path)
  if type(path) ~= "string" then return nil end
  local inside = path:match("^[./\\]*(mods[/\\].*)")
  if inside then return host.find("../" .. inside) end
  for _, root in ipairs(modules.roots) do
    local found = host.find(root .. path)
    if found then return found end
  end
end

-- Lua would run compiled code without checking it, so only source is taken.
function loadstring(source, name)
  if type(source) == "string" and source:byte(1) == 27 then return nil, "compiled Lua cannot be loaded" end
  return compile(source, name)
end

function load(read, name)
  local pieces = {}
  for piece in read do
    if piece == "" then break end
    pieces[#pieces + 1] = piece
  end
  return loadstring(table.concat(pieces), name or "=(load)")
end

function loadfile(path)
  local found = modules.find(path)
  if not found then return nil, "cannot open " .. tostring(path) end
  local chunk, problem = loadstring(host.read(found), "@" .. found)
  -- Lua cuts a long name short, and blame needs all of it.
  return chunk, problem and found .. (problem:match("^.-(:%d+: .*)") or ":1: " .. problem)
end

-- Like `loadfile`, but it raises its error.
function modules.load(path)
  local chunk, problem = loadfile(path)
  return chunk or error(problem, 0)
end

function dofile(path) return modules.load(path)() end

-- It gives a message for a file that does not compile, and nil for one that is not there.
function kleiloadlua(path)
  if not modules.find(path) then return nil end
  local chunk, problem = loadfile(path)
  return chunk or problem
end

local compiled = {}

local function find_ours(path)
  if compiled[path] then return compiled[path] end
  local source = host.script(path .. ".lua")
  return source and assert(compile(source, "=" .. path .. ".lua"))
end

-- Compiles one of our scripts and all that it requires, without running them, since a mod may yet replace any.
function modules.prepare(path)
  if loaded[path] or compiled[path] then return end
  compiled[path] = find_ours(path)
  for other in host.script(path .. ".lua"):gmatch('require%("([%w_/]+)"%)') do
    modules.prepare(other)
  end
end

local function find_a_mods(path)
  local found = modules.find("scripts/" .. path .. ".lua")
  for template in package.path:gmatch("[^;]+") do
    found = found or modules.find((template:gsub("%?", (path:gsub("%%", "%%%%")))))
  end
  return found and modules.load(found)
end

function require(name)
  if type(name) ~= "string" then error("require takes the name of a script, not " .. tostring(name), 2) end
  local path = name:gsub("[.\\]", "/")
  local known = loaded[path] or loaded[name]
  if known == LOADING then error("loop or previous error loading module '" .. name .. "'", 2) end
  if known then return known end

  local is_private = path:find("^engine/") or path:find("^world/")
  local chunk = is_private and find_ours(path)
    or package.preload[name]
    or find_a_mods(path)
    or find_ours(path)
    or modules.stand_in_for(path)
  if not chunk then error("module '" .. name .. "' not found", 2) end
  loaded[path] = LOADING
  local result = chunk(name)
  if result ~= nil or loaded[path] == LOADING then loaded[path] = result == nil or result end
  return loaded[path]
end

function module(name, ...)
  local own = rawget(_G, name) or {}
  rawset(_G, name, own)
  loaded[name], own._NAME, own._M = own, name, own
  setfenv(2, own)
  for _, prepare in ipairs({ ... }) do
    prepare(own)
  end
end

function package.seeall(own) setmetatable(own, { __index = _G }) end

return modules
