-- Translations from gettext's `.po` files. Each entry's context is the path of a string, such as `STRINGS.NAMES.AXE`.

local stand_in = require("engine/stand_in")

Translator = Class(function(self) self.languages = {} end)

local ESCAPES = { n = "\n", t = "\t", r = "\r" }

function Translator:LoadPOFile(path, language)
  local texts, entry, field = self.languages[language] or {}, {}, nil
  for line in io.lines(resolvefilepath(path)) do
    local keyword, quoted = line:match('^%s*(%a*)%s*"(.*)"')
    if keyword == "msgctxt" then entry = {} end
    if quoted then
      field = keyword ~= "" and keyword or field
      entry[field] = (keyword == "" and entry[field] or "")
        .. quoted:gsub("\\(.)", function(c) return ESCAPES[c] or c end)
      if field == "msgstr" and entry.msgctxt and entry.msgstr ~= "" then texts[entry.msgctxt] = entry.msgstr end
    end
  end
  self.languages[language], self.defaultlang = texts, language
end

function Translator:GetTranslatedString(path, language)
  local texts = self.languages[language or self.defaultlang]
  return texts and texts[path]
end

LanguageTranslator = Translator()

function TranslateStringTable(strings)
  for path, text in pairs(LanguageTranslator.languages[LanguageTranslator.defaultlang] or {}) do
    local holder, keys = strings, path:split(".")
    for i = 2, #keys do
      local key = tonumber(keys[i]) or keys[i]
      if i == #keys then
        holder[key] = text
      elseif type(rawget(holder, key)) ~= "table" then
        holder[key] = {}
      end
      holder = holder[key]
    end
  end
end

LOC = stand_in.tolerant(
  "LOC",
  stand_in.answer({}, { GetTextScale = 1, GetLanguage = LANGUAGE.ENGLISH, IsLocalized = false })
)

function LOC.GetLocaleCode() return LOC.code end
