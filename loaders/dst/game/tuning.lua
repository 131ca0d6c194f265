-- The game's figures. Only the common ones are here. One that a mod takes for granted, and we lack, is 1.

local stand_in = require("engine/stand_in")
local usage = require("engine/usage")

local SEG, DAY = 30, 480

TUNING = {
  SEG_TIME = SEG,
  TOTAL_DAY_TIME = DAY,
  DAY_SEGS_DEFAULT = 10,
  DUSK_SEGS_DEFAULT = 4,
  NIGHT_SEGS_DEFAULT = 2,
  AUTUMN_LENGTH = 20,
  WINTER_LENGTH = 15,
  SPRING_LENGTH = 20,
  SUMMER_LENGTH = 15,
  MAX_SERVER_SIZE = 6,
  WILSON_HEALTH = 150,
  WILSON_HUNGER = 150,
  WILSON_SANITY = 200,
  WILSON_HUNGER_RATE = 75 / DAY,
  WILSON_RUN_SPEED = 6,
  STARTING_TEMP = 35,
  OVERHEAT_TEMP = 70,
  MIN_ENTITY_TEMP = -20,
  MAX_ENTITY_TEMP = 90,
  MAX_WETNESS = 100,
  STACK_SIZE_LARGEITEM = 10,
  STACK_SIZE_MEDITEM = 20,
  STACK_SIZE_SMALLITEM = 40,
  STACK_SIZE_TINYITEM = 60,
  PERISH_GROUND_MULT = 1.5,
  PERISH_FRIDGE_MULT = 0.5,
  PERISH_WINTER_MULT = 0.75,
  PERISH_SUMMER_MULT = 1.25,
  PERISH_GLOBAL_MULT = 1,
  PERISH_WET_MULT = 1.3,
  PERISH_FOOD_PRESERVER_MULT = 0.75,
  PERISH_SALTBOX_MULT = 0.25,
  PERISH_ONE_DAY = DAY,
  PERISH_TWO_DAY = 2 * DAY,
  PERISH_SUPERFAST = 3 * DAY,
  PERISH_FAST = 6 * DAY,
  PERISH_MED = 10 * DAY,
  PERISH_SLOW = 15 * DAY,
  PERISH_PRESERVED = 20 * DAY,
  PERISH_SUPERSLOW = 40 * DAY,
  STALE_FOOD_HUNGER = 0.667,
  SPOILED_FOOD_HUNGER = 0.5,
  STALE_FOOD_HEALTH = 0.333,
  SPOILED_FOOD_HEALTH = 0,
  CALORIES_TINY = 9.375,
  CALORIES_SMALL = 12.5,
  CALORIES_MEDSMALL = 18.75,
  CALORIES_MED = 25,
  CALORIES_LARGE = 37.5,
  CALORIES_HUGE = 75,
  CALORIES_SUPERHUGE = 150,
  BASE_COOK_TIME = 20,
  HEALING_TINY = 1,
  HEALING_SMALL = 3,
  HEALING_MEDSMALL = 8,
  HEALING_MED = 20,
  HEALING_MEDLARGE = 30,
  HEALING_LARGE = 40,
  HEALING_HUGE = 60,
  HEALING_SUPERHUGE = 100,
  SANITY_SUPERTINY = 1,
  SANITY_TINY = 5,
  SANITY_SMALL = 10,
  SANITY_MED = 15,
  SANITY_MEDLARGE = 20,
  SANITY_LARGE = 33,
  SANITY_HUGE = 50,
  INSULATION_TINY = SEG,
  INSULATION_SMALL = 2 * SEG,
  INSULATION_MED = 4 * SEG,
  INSULATION_LARGE = 8 * SEG,
  UNARMED_DAMAGE = 10,
  SPEAR_DAMAGE = 34,
  SPEAR_USES = 150,
  AXE_DAMAGE = 27.2,
  AXE_USES = 100,
  BUFF_ATTACK_DURATION = 8 * SEG,
  BUFF_PLAYERABSORPTION_DURATION = 8 * SEG,
  BUFF_WORKEFFECTIVENESS_DURATION = 8 * SEG,
  BUFF_MOISTUREIMMUNITY_DURATION = 10 * SEG,
  BUFF_ELECTRICATTACK_DURATION = 10 * SEG,
  JELLYBEAN_DURATION = 4 * SEG,
  MIN_INDICATOR_RANGE = 20,
  MAX_INDICATOR_RANGE = 50,
  BEEFALO_MIN_BUCK_TIME = 60,
  BEEFALO_MAX_BUCK_TIME = 800,
  ARMOR_SKELETON_COOLDOWN = 5,
  BEEFALO_HEALTH = 1000,
  BEEFALO_HUNGER = 375,
  WARLY_SAME_OLD_COOLDOWN = 2 * DAY,
  WANDA_MAX_YEARS_OLD = 80,
}

-- A figure that is only copied, for later use, is told by its name from something that another mod may have put here.
local FIGURE_WORDS = table.invert(([[
  DAMAGE USES TIME DURATION RATE HEALTH HUNGER SANITY MULT MULTIPLIER MODIFIER PERISH PERISHTIME CALORIES HEALING FUEL
  ARMOR ABSORPTION SPEED RANGE DIST PERIOD COOLDOWN BONUS TEMP DAPPERNESS INSULATION WATERPROOFNESS PERCENT THRESH INDEX
  RADIUS
]]):split(" \n"))

local function sounds_like_a_figure(key)
  for word in key:gmatch("[^_]+") do
    if FIGURE_WORDS[word] then return true end
  end
end

local function stand_in_figures(name, figures)
  return setmetatable(figures, {
    __index = function(_, key)
      local use = usage.of(key, 2)
      -- A table that is itself a stand-in has a figure for any key.
      if name ~= "TUNING" and use ~= "table" then return use ~= "test" and 1 or nil end
      local is_figure = use == "number" or use == "text" or use == "read" and sounds_like_a_figure(key)
      if not is_figure and use ~= "table" then return nil end
      stand_in.note("tuning", name .. "." .. key)
      figures[key] = is_figure and 1 or stand_in_figures(name .. "." .. key, {})
      return figures[key]
    end,
  })
end

stand_in_figures("TUNING", TUNING)
