-- Notes whose callback ran last. An error names its mod through the stack, but a tail call leaves nothing there.

local blame = {}

local folders = setmetatable({}, { __mode = "k" })

function blame.call(fn, ...)
  if folders[fn] == nil and type(fn) == "function" then
    folders[fn] = debug.getinfo(fn, "S").source:match("^@%.%./mods/([^/]+)") or false
  end
  blame.suspect = folders[fn] or blame.suspect
  return fn(...)
end

-- Refuses a wrong argument at once, while the mod that gave it is still on the stack.
function blame.expect(value, kind, what)
  if kind == "number" then value = tonumber(value) or value end
  if type(value) == kind or kind == "function" and getmetatable(value) then return value end
  error(what .. " has to be a " .. kind .. ", not " .. tostring(value), 0)
end

return blame
