local stand_in = require("engine/stand_in")

-- Defines a global for each word, with the prefix before it, and numbers them from `first`.
local function number(prefix, first, words)
  for i, word in ipairs(words:split(" \n")) do
    _G[prefix .. word] = first + i - 1
  end
end

BRANCH, PLATFORM, APP_VERSION, CONFIGURATION = "release", "WIN32_STEAM", "0", "PRODUCTION"
ENCODE_SAVES, CHEATS_ENABLED, CAN_USE_DBUI, MODS_ENABLED, MODS_ROOT = false, false, false, true, "../mods/"
RESOLUTION_X, RESOLUTION_Y, MAX_HUD_SCALE, MAX_FE_SCALE, TILE_SCALE, MAXITEMSLOTS = 1280, 720, 1.25, 3, 4, 15
HUD_ATLAS, UI_ATLAS, CRAFTING_ATLAS = "images/hud.xml", "images/ui.xml", "images/crafting_menu.xml"
CRAFTING_ICONS_ATLAS, CHARACTER_INGREDIENT_SEG, BACK_BUTTON_X, BACK_BUTTON_Y =
  "images/crafting_menu_icons.xml", 5, 60, 60
PLAYER_CAMERA_SEE_DISTANCE, SCREEN_FADE_TIME, FADE_IN, FADE_OUT = 40, 0.2, true, false

ANCHOR_MIDDLE, ANCHOR_LEFT, ANCHOR_RIGHT, ANCHOR_TOP, ANCHOR_BOTTOM = 0, 1, 2, 1, 2
number("SCALEMODE_", 0, "NONE FILLSCREEN PROPORTIONAL FIXEDPROPORTIONAL FIXEDSCREEN_NONDYNAMIC")
number("MOVE_", 1, "UP DOWN LEFT RIGHT")
number("FACING_", 0, "RIGHT UP LEFT DOWN UPRIGHT UPLEFT DOWNRIGHT DOWNLEFT NONE")
number("MOUSEBUTTON_", 1000, "LEFT RIGHT MIDDLE SCROLLUP SCROLLDOWN")

number("KEY_", 48, "0 1 2 3 4 5 6 7 8 9")
number("KEY_", 97, "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z")
number("KEY_KP_", 256, "0 1 2 3 4 5 6 7 8 9 PERIOD DIVIDE MULTIPLY MINUS PLUS ENTER EQUALS")
number("KEY_", 273, "UP DOWN RIGHT LEFT INSERT HOME END PAGEUP PAGEDOWN F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12")
number("KEY_", 301, "CAPSLOCK SCROLLOCK RSHIFT LSHIFT RCTRL LCTRL RALT LALT RMETA LMETA LSUPER RSUPER")
number("KEY_", 400, "ALT CTRL SHIFT")
number("KEY_", 91, "LEFTBRACKET BACKSLASH RIGHTBRACKET")
number("KEY_", 44, "COMMA MINUS PERIOD SLASH")
KEY_BACKSPACE, KEY_TAB, KEY_ENTER, KEY_PAUSE, KEY_ESCAPE, KEY_SPACE = 8, 9, 13, 19, 27, 32
KEY_SEMICOLON, KEY_EQUALS, KEY_TILDE, KEY_DELETE, KEY_PRINT = 59, 61, 96, 127, 316

number(
  "CONTROL_",
  0,
  [[
  PRIMARY SECONDARY ATTACK INSPECT ACTION MOVE_UP MOVE_DOWN MOVE_LEFT MOVE_RIGHT ZOOM_IN ZOOM_OUT ROTATE_LEFT
  ROTATE_RIGHT PAUSE MAP INV_1 INV_2 INV_3 INV_4 INV_5 INV_6 INV_7 INV_8 INV_9 INV_10 FOCUS_UP FOCUS_DOWN FOCUS_LEFT
  FOCUS_RIGHT ACCEPT CANCEL SCROLLBACK SCROLLFWD PREVVALUE NEXTVALUE SPLITSTACK TRADEITEM TRADESTACK FORCE_INSPECT
  FORCE_ATTACK FORCE_TRADE FORCE_STACK OPEN_DEBUG_CONSOLE TOGGLE_LOG TOGGLE_DEBUGRENDER OPEN_INVENTORY OPEN_CRAFTING
  INVENTORY_LEFT INVENTORY_RIGHT INVENTORY_UP INVENTORY_DOWN INVENTORY_EXAMINE INVENTORY_USEONSELF INVENTORY_USEONSCENE
  INVENTORY_DROP PUTSTACK CONTROLLER_ATTACK CONTROLLER_ACTION CONTROLLER_ALTACTION USE_ITEM_ON_ITEM MAP_ZOOM_IN
  MAP_ZOOM_OUT OPEN_DEBUG_MENU TOGGLE_SAY TOGGLE_WHISPER TOGGLE_SLASH_COMMAND TOGGLE_PLAYER_STATUS SHOW_PLAYER_STATUS
  MENU_MISC_1 MENU_MISC_2 MENU_MISC_3 MENU_MISC_4 INSPECT_SELF SERVER_PAUSE CRAFTING_MODIFIER CRAFTING_PINLEFT
  CRAFTING_PINRIGHT INV_11 INV_12 INV_13 INV_14 INV_15 MENU_L2 MENU_R2 MENU_START MENU_BACK
]]
)

function RGB(r, g, b) return { r / 255, g / 255, b / 255, 1 } end

WHITE, BLACK, GREY, RED = RGB(255, 255, 255), RGB(0, 0, 0), RGB(145, 145, 145), RGB(180, 25, 25)
GOLD, BROWN, BGCOLOURS = RGB(202, 174, 118), RGB(97, 73, 46), stand_in.enum("BGCOLOURS", {}, function() return GREY end)
NORMAL_TEXT_COLOUR, WET_TEXT_COLOUR, DEFAULT_PLAYER_COLOUR = WHITE, RGB(149, 191, 242), RGB(153, 153, 153)
SAY_COLOR, WHISPER_COLOR, FRONTEND_PORTAL_COLOUR = WHITE, GREY, RGB(245, 232, 204)

local COLOURS = {
  WHITE = WHITE,
  BLACK = BLACK,
  GREY = GREY,
  RED = RGB(207, 61, 61),
  GOLD = GOLD,
  BROWN = BROWN,
  GREEN = RGB(59, 222, 99),
  BLUE = RGB(149, 191, 242),
  YELLOW = RGB(222, 222, 99),
  ORANGE = RGB(255, 165, 0),
  PURPLE = RGB(184, 87, 198),
  PINK = RGB(255, 192, 203),
  TEAL = RGB(0, 150, 150),
  SILVER = RGB(192, 192, 192),
}

-- A colour that we do not know is taken to be the plain one in its name.
local function colour_like(name)
  for plain, colour in pairs(COLOURS) do
    if name:find(plain) then return colour end
  end
  return RGB(235, 225, 200)
end

UICOLOURS = stand_in.enum("UICOLOURS", shallowcopy(COLOURS), colour_like)
WEBCOLOURS = stand_in.enum("WEBCOLOURS", shallowcopy(COLOURS), colour_like)
PLAYERCOLOURS = stand_in.enum("PLAYERCOLOURS", shallowcopy(COLOURS), colour_like)

-- Defines a table in which each word has itself as its value, or what `make` makes of it.
local function enum(name, words, make)
  local known = {}
  for word in words:gmatch("%S+") do
    known[word] = make and make(word) or word
  end
  _G[name] = stand_in.enum(name, known, make)
end

local count = 0
local function next_number()
  count = count + 1
  return count
end

EQUIPSLOTS = { HANDS = "hands", HEAD = "head", BODY = "body" }
SEASONS = { AUTUMN = "autumn", WINTER = "winter", SPRING = "spring", SUMMER = "summer" }
enum(
  "FOODTYPE",
  "GENERIC MEAT WOOD VEGGIE ELEMENTAL GEARS HORRIBLE INSECT SEEDS BERRY RAW BURNT ROUGHAGE GOODIES MONSTER"
)
enum("FUELTYPE", "BURNABLE USAGE MAGIC CAVE NIGHTMARE ONEMANBAND PIGTORCH CHEMICAL WORMLIGHT")
enum("TENDENCY", "DEFAULT ORNERY RIDER PUDGY")
enum("MATERIALS", "WOOD STONE HAY THULECITE GEM GEARS MOONROCK ICE", string.lower)
enum("TOOLACTIONS", "CHOP DIG HAMMER MINE NET PLAY UNSADDLE", function() return true end)
enum("BLENDMODE", "Disabled AlphaBlended Additive Premultiplied InverseAlpha AlphaAdditive", next_number)
enum("GROUND", "IMPASSABLE ROAD ROCKY DIRT SAVANNA GRASS FOREST MARSH", next_number)
enum("RPC", "LeftClick RightClick ActionButton AttackButton UseItemFromInvTile", next_number)
enum("USERFLAGS", "IS_GHOST IS_AFK CHARACTER_STATE_1 CHARACTER_STATE_2 IS_LOADING", next_number)
enum(
  "RATE_SCALE",
  "NEUTRAL INCREASE_HIGH INCREASE_MED INCREASE_LOW DECREASE_HIGH DECREASE_MED DECREASE_LOW",
  next_number
)
enum("LANGUAGE", "ENGLISH", next_number)
enum("COMMAND_PERMISSION", "ADMIN MODERATOR USER")
enum("FOODGROUP", "OMNI", function(name) return { name = name, types = table.getkeys(FOODTYPE) } end)
enum("TECH", "NONE", function() return {} end)
enum("RECIPETABS", "TOOLS LIGHT SURVIVAL", function(name) return { str = name, sort = 0, icon = "tab.tex" } end)
WORLD_TILES = GROUND
CHARACTER_INGREDIENT = { HEALTH = "decrease_health", MAX_HEALTH = "half_health", SANITY = "decrease_sanity" }
TECH_INGREDIENT = { SCULPTING = "sculpting_material" }

DST_CHARACTERLIST = ([[
  wilson willow wolfgang wendy wx78 wickerbottom woodie wes waxwell wathgrithr webber winona warly wortox wormwood wurt
  walter wanda
]]):split(" \n")
MODCHARACTERLIST, MODCHARACTEREXCEPTIONS_DST, MOD_AVATAR_LOCATIONS = {}, {}, { Default = "images/avatars/" }
