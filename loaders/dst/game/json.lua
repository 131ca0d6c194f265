json = {}

local ESCAPES = { ['"'] = '"', ["\\"] = "\\", b = "\b", f = "\f", n = "\n", r = "\r", t = "\t" }
local LETTERS = table.invert(ESCAPES)

-- It stands for null in a table, which cannot hold nil.
function json.null() return json.null end

local function escape(character) return "\\" .. (LETTERS[character] or ("u%04x"):format(character:byte())) end

-- The length of a table whose keys are all small whole numbers, or else nil.
local function length_of(value)
  local length = 0
  for key in pairs(value) do
    if type(key) ~= "number" or key < 1 or key % 1 ~= 0 or key > 1e5 then return nil end
    length = math.max(length, key)
  end
  return length
end

function json.encode(value)
  if type(value) == "string" then return '"' .. value:gsub('[%c"\\]', escape) .. '"' end
  if type(value) == "number" or type(value) == "boolean" then return tostring(value) end
  if type(value) ~= "table" then return "null" end
  local parts, length = {}, length_of(value)
  for i = 1, length or 0 do
    parts[i] = json.encode(value[i])
  end
  if length then return "[" .. table.concat(parts, ",") .. "]" end
  for key, item in pairs(value) do
    if type(item) ~= "function" then parts[#parts + 1] = json.encode(tostring(key)) .. ":" .. json.encode(item) end
  end
  return "{" .. table.concat(parts, ",") .. "}"
end
json.encode_compliant = json.encode

local function refuse(at) error("this is not JSON, at character " .. at, 0) end

local function read_string(text, at)
  local pieces = {}
  while true do
    local plain, mark, after = text:match('^([^"\\]*)(.)()', at)
    if not mark then refuse(at) end
    pieces[#pieces + 1] = plain
    if mark == '"' then return table.concat(pieces), after end
    local letter, code = text:sub(after, after), tonumber(text:match("^u(%x%x%x%x)", after) or "", 16)
    local low = code and code >= 0xd800 and code < 0xdc00 and text:match("^\\u([dD]%x%x%x)", after + 5)
    if low then
      code, after = 0x10000 + (code - 0xd800) * 0x400 + tonumber(low, 16) - 0xdc00, after + 6
    end
    pieces[#pieces + 1], at = code and string.utf8char(code) or ESCAPES[letter] or letter, after + (code and 5 or 1)
  end
end

-- It returns a value, and the position after it.
local function read(text, from)
  local first, at = text:match("^%s*(.?)()", from)
  if first == '"' then return read_string(text, at) end
  if first ~= "[" and first ~= "{" then
    local word, after = text:match("^%s*([%w.+-]*)()", from)
    if word == "true" or word == "false" then return word == "true", after end
    return word ~= "null" and (tonumber(word) or refuse(from)) or nil, after
  end
  local result, count, closing = {}, 0, first == "[" and "^%s*%]()" or "^%s*}()"
  while not text:match(closing, at) do
    if count > 0 then at = text:match("^%s*,()", at) or refuse(at) end
    count = count + 1
    local key = count
    if first == "{" then
      key, at = read(text, at)
      at = text:match("^%s*:()", at) or refuse(at)
    end
    result[key], at = read(text, at)
  end
  return result, text:match(closing, at)
end

function json.decode(text) return (read(text, 1)) end

return json
