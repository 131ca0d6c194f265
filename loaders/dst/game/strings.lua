-- The game's texts. Only a few plain labels are here. One that a mod takes for granted, and we lack, is made of its
-- name.

local stand_in = require("engine/stand_in")
local usage = require("engine/usage")

local function named(words)
  local texts = {}
  for word in words:gmatch("%S+") do
    texts[word] = stand_in.words(word)
  end
  return texts
end

local SEASON_NAMES = "AUTUMN WINTER SPRING SUMMER"

STRINGS = {
  LMB = "\238\132\128",
  RMB = "\238\132\129",
  NAMES = {},
  RECIPE_DESC = {},
  CHARACTER_NAMES = {},
  ACTIONS = {},
  CHARACTERS = { GENERIC = { DESCRIBE = {} } },
  UI = {
    HUD = {
      CLOCKDAY = "Day",
      CLOCKDAYS = "Days",
      CLOCKSURVIVED = "Survived",
      WORLD = "World",
      WORLD_CLOCKDAY = "Day",
      WORLD_CLOCKDAY_V2 = "Day {day_count}",
      MAP = "Map",
      STALE = "Stale",
      SPOILED = "Spoiled",
    },
    SERVERLISTINGSCREEN = { SEASONS = named(SEASON_NAMES) },
    SANDBOXMENU = named(SEASON_NAMES),
    HELP = named("BACK SELECT ACCEPT CANCEL"),
    OPTIONS = named("ENABLED DISABLED APPLY CANCEL CLOSE"),
    CONTROLSSCREEN = { INPUTS = { {} }, CONTROLS = {} },
  },
}

for name, key in pairs(_G) do
  if name:find("^KEY_") then STRINGS.UI.CONTROLSSCREEN.INPUTS[1][key] = stand_in.words(name:sub(#"KEY_" + 1)) end
end

local function stand_in_texts(name, texts)
  for key, value in pairs(texts) do
    if type(value) == "table" then stand_in_texts(name .. "." .. key, value) end
  end
  return setmetatable(texts, {
    __index = function(_, key)
      local use = usage.of(key, 2)
      -- Mods look a prefab's name up by a key that they work out.
      if name == "STRINGS.NAMES" and type(key) == "string" and not key:find("%l") then
        use = select(2, usage.of("NAMES", 2)) or use or "text"
      end
      if not use or use == "test" then return nil end
      stand_in.note("string", name .. "." .. key)
      local is_section = use == "table" or use == "read" and (name == "STRINGS" or name == "STRINGS.UI")
      texts[key] = is_section and stand_in_texts(name .. "." .. key, {}) or stand_in.words(key)
      return texts[key]
    end,
  })
end

stand_in_texts("STRINGS", STRINGS)
