/**
 * Lua that runs before a file. It is given the folder's name and the locale, or nothing, and returns the file's
 * environment. Its own globals, which the file cannot reach, hold only the string library.
 */
export const PRELUDE = `
local folder_name, locale = ...
local format, gsub, match, rep, sub = string.format, string.gsub, string.match, string.rep, string.sub

-- A C long has 32 bits in WebAssembly. What follows gives larger whole numbers the results that they have with 64.
local function position(n)
  n = n and n + 0
  return n and (n > 2^30 and n < 2^63 and 2^30 or n < -2^30 and -2^30 or n)
end

function string.sub(text, from, to) return sub(text, position(from), position(to)) end

local function wide(flags, width, kind, n)
  local sign = n < 0 and "-" or match(flags, "%+") or match(flags, " ") or ""
  n = n < 0 and -n or n
  n = n - n % 1
  local digits = ""
  if kind == "d" or kind == "i" or kind == "u" then
    digits = format("%.0f", n)
  else
    local base = kind == "o" and 8 or 16
    local high, low = (n - n % 2^32) / 2^32, n % 2^32
    if sign == "-" then high, low = 2^32 - high - (low > 0 and 1 or 0), (2^32 - low) % 2^32 end
    while high > 0 or low > 0 do
      local digit, carry = low % base, high % base
      high, low = (high - carry) / base, (carry * 2^32 + low - digit) / base
      digits = format("%" .. kind, digit) .. digits
    end
    sign = match(flags, "#") and (kind == "o" and "0" or "0" .. kind) or ""
  end
  local room = (width == "" and 0 or width) - #sign - #digits
  if match(flags, "%-") then return sign .. digits .. rep(" ", room) end
  return match(flags, "0") and sign .. rep("0", room) .. digits or rep(" ", room) .. sign .. digits
end

function string.format(pattern, ...)
  local values, index = { ... }, 0
  return (gsub(pattern, "(%%([-+ #0]*)(%d*)%.?%d*(.?))", function(spec, flags, width, kind)
    if spec == "%%" then return "%" end
    index = index + 1
    local value = values[index]
    if value and match(kind, "[diuoxX]") then
      local n = value + 0
      if n >= 2^31 and n < 2^63 or n > -2^63 and n <= (match(kind, "[oxX]") and -1 or -2^31) then
        return wide(flags, width, kind, n)
      end
    end
    return format(spec, value)
  end))
end

if not locale then return {} end
return {
  folder_name = folder_name,
  locale = locale,
  ChooseTranslationTable = function(translations) return translations[locale] or translations[1] end,
}
`;
