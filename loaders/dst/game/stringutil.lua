-- The game's helpers for text. Strings are bytes, so those that count characters say `utf8`.

local CHARACTER = "[^\128-\191][\128-\191]*"

-- Splits at any of the characters in `separators`, and leaves out empty pieces.
function string.split(text, separators)
  local pieces = {}
  for piece in text:gmatch("[^" .. (separators or ":"):gsub("%p", "%%%0") .. "]+") do
    pieces[#pieces + 1] = piece
  end
  return pieces
end

function string.utf8len(text) return (select(2, text:gsub(CHARACTER, ""))) end

function string.utf8sub(text, from, to)
  local characters = {}
  for character in text:gmatch(CHARACTER) do
    characters[#characters + 1] = character
  end
  local function position(n) return n < 0 and #characters + n + 1 or n end
  return table.concat(characters, "", math.max(1, position(from)), math.min(#characters, position(to or -1)))
end

function string.utf8char(code)
  if code < 128 then return string.char(code) end
  local bytes, room = "", 64
  repeat
    bytes, code, room = string.char(128 + code % 64) .. bytes, math.floor(code / 64), room / 2
  until code < room
  return string.char(256 - 2 * room + code) .. bytes
end

string.utf8upper, string.utf8lower = string.upper, string.lower

function subfmt(text, values)
  return (text:gsub("{([%w_]+)}", function(name) return values[name] ~= nil and tostring(values[name]) end))
end

function TrimString(text) return text:match("^%s*(.-)%s*$") end
function FirstToUpper(text) return (text:gsub("^%l", string.upper)) end

function str_seconds(time) return ("%d:%02d"):format(time / 60, time % 60) end
SecondsToTimeString = str_seconds

-- What a character says. The game's lines are not here, so the line's name stands for it.
function GetString(_, name, modifier)
  local line = STRINGS.CHARACTERS.GENERIC[name]
  if type(line) == "table" then line = line[modifier] or line.GENERIC or line[1] end
  return line or require("engine/stand_in").words(name)
end
