-- Makes it an error to read a global that was never set, or to first set one inside a function.

local absent = require("engine/absent")

local declared = { ThePlayer = true, TheWorld = true, TheFrontEnd = true, TheFocalPoint = true }

function global(...)
  for _, name in ipairs({ ... }) do
    declared[name] = true
  end
end

-- Our own scripts and C functions are let off.
local function caller_is_held_to_it()
  local caller = debug.getinfo(3, "S")
  return caller and caller.source:byte(1) ~= ("="):byte(), caller and caller.what
end

setmetatable(_G, {
  __declared = declared,
  __newindex = function(globals, name, value)
    local is_held, what = caller_is_held_to_it()
    if is_held and what == "Lua" and not declared[name] then
      error("assign to undeclared variable '" .. tostring(name) .. "'", 2)
    end
    declared[name] = true
    rawset(globals, name, value)
  end,
  __index = function(_, name)
    if declared[name] or not caller_is_held_to_it() then return nil end
    return absent.global(name) or error("variable '" .. tostring(name) .. "' is not declared", 2)
  end,
})
