-- The game's globals and scripts that we lack. A name that looks like one of them is stood in for. Any other is an
-- error, so a modder still hears of a misspelling.

local modules = require("engine/modules")
local stand_in = require("engine/stand_in")
local usage = require("engine/usage")

local absent = {}

-- These exist from the start, since mods often look globals up with `rawget`.
local GLOBALS = [[
  TheItems TheMixer TheGameService TheSystemService TheCookbook ThePlantRegistry TheScrapbookPartitions TheSkillTree
  TheRecipeBook TheCraftingMenuProfile TheGenericKV TheHaptics TheLog TheGlobalInstance PostProcessor MapLayerManager
  EnvelopeManager ShadowManager RoadManager VisualRPC ChatHistory SaveGameIndex ShardGameIndex Morgue PlayerHistory
  Stats Settings GAME_MODES PREFAB_SKINS PREFAB_SKINS_IDS CLOTHING MISC_ITEMS EMOTE_ITEMS EMOJI_ITEMS SKIN_RARITY_COLORS
  CHARACTER_GENDERS GROUND_NAMES GROUND_FLOORING PROTOTYPER_DEFS POPUPS SPECIAL_EVENTS FESTIVAL_EVENTS LEVELTYPE
  COLLISION LAYER_BACKGROUND LAYER_WORLD ANIM_ORIENTATION State StateGraph EventHandler ActionHandler TimeEvent
  FrameEvent CommonStates CommonHandlers Brain BT BehaviourNode SourceModifierList ShowLoading SetPause SetAutopaused
  SetSimPause SetServerPaused SetDebugEntity DoRecipeClick ConsoleWorldPosition
  ConsoleWorldEntityUnderMouse ConsoleRemote ConsoleScreenSettings ExecuteConsoleCommand Networking_Say
  Networking_Announcement Networking_SystemMessage Networking_Talk UserToName UserToPlayer UserToClientID SimReset
  StartNextInstance DoRestart RequestShutdown VisitURL LoadFonts ProfileStatsSet ProfileStatsAdd AwardPlayerAchievement
  RemovePhysicsColliders ErodeAway LaunchAt PlayFootstep ShakeAllCameras AddUserCommand AddModUserCommand
  ToggleDebugMenu DumpEntity JapaneseOnPS4 IsSteamDeck IsRail IsPS4 IsXB1 IsSwitch IsConsole IsLinux
  IsSpecialEventActive IsFestivalEventActive GetGameModeProperty GetSkinName GetSkinData GetBuildForItem GetSkinModes
  GetActiveCharacterList GetDescription MigrateToServer JoinServer Shutdown SaveGame SaveAndShutdown Networking_SlashCmd
  Networking_JoinAnnouncement Networking_DeathAnnouncement Networking_RollAnnouncement Networking_LeaveAnnouncement
  DisplayError UnloadFonts ApplyLocalWordFilter ReplacePrefab LoadPrefabFile DynamicPosition PREFABDEFINITIONS
  BEEFALO_CLOTHING LEVELCATEGORY STORM_TYPES SANITY_MODE_INSANITY SANITY_MODE_LUNACY DEPLOYMODE DEPLOYSPACING TechTree
  CLIENT_RPC EQUIPSLOT_IDS SKIN_TYPES_THAT_RECEIVE_CLOTHING IsDLCEnabled c_reset c_save c_rollback
]]

for name in GLOBALS:gmatch("%S+") do
  assert(_G[name] == nil, name .. " exists, and needs no stand-in")
  _G[name] = stand_in.object(name)
end

-- The game has hundreds of functions whose names start so, and as many constants whose names fit the patterns.
local VERBS = ([[
  Add Apply Can Change Check Create Debug Default Disable Do Dump Enable Find Get Has Is Load Make Register Remove Set
  Should Show Spawn Toggle Try
]]):split(" \n")
local CONSTANTS = { "^CONTROL_", "^KEY_", "^LAYER_", "^FACING_", "^MAX_", "^NUM_", "^ZOOM_", "^INPUT_", "^LANGUAGE_" }
-- These belong to the game for one player, and mods tell the two games apart by them.
local SINGLE_PLAYER = { GetClock = true, GetSeasonManager = true }

local last_number = 5000

local function make_global(name, use)
  if use == "table" and name:find("^%u[%u%d_]+$") then return stand_in.object(name) end
  if name:find("^[%u_]*FONT[%u_]*$") then return UIFONT end
  for _, pattern in ipairs(CONSTANTS) do
    if name:find(pattern) then
      last_number = last_number + 1
      return last_number
    end
  end
  if table.contains(VERBS, name:match("^(%u%l+)%u")) and not SINGLE_PLAYER[name] then return stand_in.object(name) end
end

-- The globals' `__index` calls it.
function absent.global(name)
  local value = type(name) == "string" and make_global(name, usage.of(name, 3))
  if not value then return nil end
  stand_in.note("global", name)
  rawset(_G, name, value)
  return value
end

local function class_on(base_name)
  return function(path)
    local Base = require(base_name)
    return stand_in.tolerant(
      path,
      Class(Base, function(self, owner)
        if path:find("badge$") then
          Base._ctor(self, nil, owner)
        else
          Base._ctor(self, path)
        end
      end)
    )
  end
end

local function plain_class(path)
  return stand_in.tolerant(path, Class(function(self, inst) self.inst = inst end))
end

-- A pattern for a script's path, and what makes its stand-in.
local FOLDERS = {
  { "^widgets/.*badge$", class_on("widgets/badge") },
  { "^widgets/", class_on("widgets/widget") },
  { "^screens/", class_on("widgets/screen") },
  { "^components/", plain_class },
  { "^cameras/", plain_class },
  { "^brains/", plain_class },
}

for folder in ("prefabs stategraphs behaviours map util languages"):gmatch("%S+") do
  table.insert(FOLDERS, { "^" .. folder .. "/", stand_in.object })
end

local SCRIPTS = table.invert(([[
  behaviourtree brain bufferedaction builtinusercommands characterutil chathistory componentactions componentutil
  consolecommands cookbookdata craftingmenuprofile debugcommands debughelpers debugkeys debugtools dlcsupport dumper
  emote_items emoji_items emotes fx gamelogic gamemodes klump knownerrors mainfunctions messagebottletreasures metaclass
  modindex mods modutil networkclientrpc networking netvars ocean_util perfutil physics playerprofile popupmanager
  prefabskin prefabskins prefabutil preparedfoods_warly preparednonfoods recipes recipes_filter saveindex scheduler
  screens simutil skilltreedata skinsutils spicedfoods standardcomponents stategraph stats techtree tiledefs tilemanager
  upgrade usercommands vecutil worldsettingsutil worldtiledefs writeables wx78_moduledefs clothing crafting_sorting
  debugmenu debugprint emitters entityreplica equipslotutil fileutil fonthelper math2d misc_items prefablist skin_assets
  skinsfiltersutils splitscreenutils_pc stacktrace vec3util voteutil wxputils
]]):split(" \n"))

-- A chunk that gives the stand-in for a script of the game's, or nil if the game would have none.
function modules.stand_in_for(path)
  local make = (SCRIPTS[path] or path:find("^speech_")) and stand_in.object
  for _, folder in ipairs(FOLDERS) do
    make = make or path:find(folder[1]) and folder[2]
  end
  return make and function()
    stand_in.note("script", path)
    return make(path)
  end
end

return absent
