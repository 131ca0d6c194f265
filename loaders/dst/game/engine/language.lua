-- Where this build of Lua differs from the game's.

local host = require("engine/host")

function print(...)
  local words = {}
  for i = 1, select("#", ...) do
    words[i] = tostring((select(i, ...)))
  end
  host.print(table.concat(words, "\t"))
end

nolineprint = print

-- A C long has 32 bits in WebAssembly, so `%d` would wrap a larger number, and a far position would miss its string.
local format, sub, LONG = string.format, string.sub, 2 ^ 31

local function is_wide(value) return type(value) == "number" and (value >= LONG or value <= -LONG) end

local function format_wide(pattern, ...)
  local values, index = { ... }, 0
  pattern = pattern:gsub("%%([-+ #0]*%d*)%.?%d*(.)", function(flags, kind)
    if kind == "%" then return nil end
    index = index + 1
    if not (kind:find("[diu]") and is_wide(values[index])) then return nil end
    values[index] = math.modf(values[index])
    return "%" .. flags .. ".0f"
  end)
  return format(pattern, unpack(values, 1, select("#", ...)))
end

function string.format(pattern, ...)
  for i = 1, select("#", ...) do
    if is_wide((select(i, ...))) then return format_wide(pattern, ...) end
  end
  return format(pattern, ...)
end

function string.sub(text, from, to)
  return sub(text, is_wide(from) and (from > 0 and LONG - 1 or 1) or from, is_wide(to) and (to > 0 and -1 or 0) or to)
end

-- Stepping through code would only slow it, and the page has a hook of its own for a mod that runs too long.
debug.sethook = function() end
debug.debug = nil

function debugstack(thread) return thread and debug.traceback(thread) or debug.traceback() end
