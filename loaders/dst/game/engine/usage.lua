-- Tells how a mod is about to use a name that we lack, by reading the line of its source that is running.
--
-- Mods do two things with the game's fields. They test for them, as in `if TheNet.Foo then`, and there a stand-in would
-- send them down the wrong branch. Or they take them for granted, as in `TheNet:Foo()`, and there nil would be an
-- error. The source tells the two apart.

local host = require("engine/host")

local usage = {}

local sources = {}
local answers = {}

local function lines_of(text)
  local lines = {}
  for line in text:gmatch("([^\n]*)\n?") do
    lines[#lines + 1] = line
  end
  return lines
end

-- Code that is in no file has to be made known.
function usage.set_source(name, text)
  sources[name], answers[name] = lines_of(text), nil
end

-- `before` ends where an expression starts, and `after` starts where it ends.
local function classify(before, after)
  if after:find("^%s*%.%.") then return "text" end
  if after:find("^%s*[.:%[]") then return "table" end
  if after:find("^%s*[(\"'{]") then return "call" end
  if before:find("%.%.%s*$") then return "text" end
  if after:find("^%s*[-+*/%%^<>]") or before:find("[-+*/%%^<>]%s*$") or before:find("[<>]=%s*$") then
    return "number"
  end
  if before:find("pairs%s*%(%s*$") or before:find("#%s*$") then return "table" end
  local next_word = after:match("^[%s)]*(%a+)")
  if next_word == "and" or next_word == "or" or next_word == "then" or after:find("^[%s)]*[=~]=") then return "test" end
  if before:find("%f[%w]not%s+$") or before:find("%f[%w]type%s*%(%s*$") then return "test" end
  return "read"
end

local STRENGTH = { read = 1, text = 2, number = 2, table = 2, call = 2, test = 3 }

-- How many lines on a variable is followed.
local HORIZON = 8

local read_line

-- A value that is only put in a variable is used as that variable next is.
local function follow(before, after, lines, number)
  local use = classify(before, after)
  local variable = use == "read" and lines and before:match("([%a_][%w_]*)%s*,?%s*[%w_]*%s*=%s*$")
  if variable == "local" then variable = before:match("([%w_]+)%s*=%s*$") end
  for later = number, variable and number + HORIZON or 0 do
    local found = read_line(later == number and after or lines[later] or "", variable, nil, later)[1]
    if found then return found end
  end
  return use
end

function read_line(line, key, lines, number)
  local use, result
  line = line:gsub("%-%-.*", "")
  for from, to in line:gmatch("()%f[%w_]" .. key .. "%f[^%w_]()") do
    local before, after =
      line:sub(1, from - 1):gsub("[%w_.:]*[.:]$", function(path) return path:match("^.*%.%.") or "" end), line:sub(to)
    local found = follow(before, after, lines, number)
    if not use or STRENGTH[found] > STRENGTH[use] then
      local rest = after:match("^%s*%b()(.*)") or after:match("^%s*%b[](.*)")
      use, result = found, rest and follow(before, rest, lines, number)
    end
  end
  return { use, result }
end

-- How the function that is `level` calls up uses `key`: as a `call`, `table`, `number` or `text`; in a `test`; or in a
-- plain `read`. It is nil if the line does not name the key. For a call or an index in brackets, the use of its result
-- comes second.
function usage.of(key, level)
  if type(key) ~= "string" or not key:find("^[%a_][%w_]*$") then return nil end
  local caller = debug.getinfo(level + 1, "Sl")
  local name = caller and caller.source:match("^@(.*)")
  if not name then return nil end
  sources[name] = sources[name] or lines_of(host.read(name) or "")
  answers[name] = answers[name] or {}
  local place = caller.currentline .. key
  local lines, number = sources[name], caller.currentline
  local answer = answers[name][place] or read_line(lines[number] or "", key, lines, number)
  answers[name][place] = answer
  return answer[1], answer[2]
end

return usage
