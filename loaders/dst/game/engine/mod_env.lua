-- The table that a mod's `modmain.lua` runs in. It does not fall back on the globals, which are in its `GLOBAL`.

local blame = require("engine/blame")
local cooking = require("cooking")
local hooks = require("engine/hooks")
local host = require("engine/host")
local modules = require("engine/modules")
local stand_in = require("engine/stand_in")

local GLOBALS = [[
  pairs ipairs print math table type string tostring require Class TUNING Asset Prefab Ingredient GROUND WORLD_TILES
  MODCHARACTERLIST LEVELTYPE RegisterInventoryItemAtlas AddReplicableComponent AddUserCommand MOD_RPC AddModRPCHandler
  GetModRPC GetModRPCHandler SendModRPCToServer CLIENT_MOD_RPC AddClientModRPCHandler GetClientModRPC
  GetClientModRPCHandler SendModRPCToClient SHARD_MOD_RPC AddShardModRPCHandler GetShardModRPC GetShardModRPCHandler
  SendModRPCToShard
]]

-- These are for the parts of the game that are no part of a HUD.
local IGNORED = [[
  AddStategraphActionHandler AddStategraphEvent AddStategraphState AddStategraphPostInit AddBrainPostInit
  AddComponentAction AddMinimapAtlas AddModCharacter RemoveDefaultCharacter AddVoteCommand AddLevel AddLevelPreInit
  AddLevelPreInitAny AddTask AddTaskPreInit AddTaskSet AddTaskSetPreInit AddTaskSetPreInitAny AddRoom AddRoomPreInit
  AddLocation AddStartLocation AddGameMode AddTile AddRecipeTab AddRecipeFilter AddRecipeToFilter RemoveRecipeFromFilter
  AddRecipePostInit AddRecipePostInitAny AddDeconstructRecipe AddPrototyperDef AddLoadingTip RemoveLoadingTip AddPopup
  AddModShadersInit AddModShadersSortAndEnable AddCustomizeGroup AddCustomizeItem RemapSoundEvent
  ExcludeClothingSymbolForModCharacter RegisterScrapbookIconAtlas RegisterSkilltreeIconsAtlas
  RegisterSkilltreeBGForCharacter ReloadFrontEndAssets ReloadPreloadAssets
]]

local api = { modassert = assert, moderror = error }

local function add_post_construct(class, fn, name)
  if type(class) ~= "table" then error(name .. " is not a class, so it cannot be hooked", 0) end
  blame.expect(fn, "function", "a hook")
  local construct = rawget(class, "_ctor")
  class._ctor = function(self, ...)
    if construct then construct(self, ...) end
    blame.call(fn, self, ...)
  end
end

function api.AddClassPostConstruct(path, fn) add_post_construct(require(path), fn, path) end

function api.AddGlobalClassPostConstruct(path, name, fn)
  local script = require(path)
  add_post_construct(rawget(_G, name) or script, fn, name)
end

function api.AddGamePostInit(fn) hooks.add("game", fn) end
function api.AddSimPostInit(fn) hooks.add("sim", fn) end
function api.AddPrefabPostInit(name, fn) hooks.add("prefab " .. name, fn) end
function api.AddPrefabPostInitAny(fn) hooks.add("any prefab", fn) end
function api.AddComponentPostInit(name, fn) hooks.add("component " .. name, fn) end

function api.AddPlayerPostInit(fn)
  api.AddPrefabPostInitAny(function(inst)
    if inst:HasTag("player") then blame.call(fn, inst) end
  end)
end

function api.AddAction(id, text, fn)
  local action = type(id) == "table" and id or shallowcopy({ id = id, str = text, fn = fn }, Action())
  ACTIONS[action.id], STRINGS.ACTIONS[action.id] = action, action.str
  return action
end

function api.SetModHUDFocus(name, has_focus)
  if ThePlayer and ThePlayer.HUD then ThePlayer.HUD:SetModFocus(name, has_focus) end
end

function api.LoadPOFile(path, language) LanguageTranslator:LoadPOFile(path, language) end
api.AddRecipe, api.AddRecipe2, api.AddCharacterRecipe = Recipe, Recipe2, Recipe2
api.AddIngredientValues, api.AddCookerRecipe = AddIngredientValues, AddCookerRecipe
api.IsModCookingIngredient = cooking.IsCookingIngredient

local function create(mod, root)
  local env = shallowcopy(api, { GLOBAL = _G, modname = mod.folder, MODROOT = root, modinfo = mod.modinfo })
  env.env = env
  for name in GLOBALS:gmatch("%S+") do
    env[name] = _G[name]
  end
  for name in IGNORED:gmatch("%S+") do
    env[name] = stand_in.call(name)
  end

  function env.GetModConfigData(option) return mod.options[option] end

  function env.modimport(path) setfenv(modules.load(root .. path:gsub("%.lua$", "") .. ".lua"), env)() end

  return env
end

local function register(assets)
  for _, asset in pairs(type(assets) == "table" and assets or {}) do
    local found = type(asset) == "table" and asset.type == "ANIM" and modules.find(asset.file)
    if found then host.add_animations(found) end
  end
end

local mod_env = {}

function mod_env.load(mod)
  local root = MODS_ROOT .. mod.folder .. "/"
  local env = create(mod, root)
  blame.suspect = mod.folder
  table.insert(modules.roots, 1, root)
  table.insert(ModManager.mods, env)
  for _, name in ipairs({ "modworldgenmain.lua", "modmain.lua" }) do
    if modules.find(root .. name) then env.modimport(name) end
  end
end

-- What the game does for a mod once all have loaded.
function mod_env.finish(env)
  blame.suspect = env.modname
  env.TheFrontEnd, env.TheSim, env.Point = TheFrontEnd, TheSim, Point
  register(rawget(env, "Assets"))
  for _, name in ipairs(rawget(env, "PrefabFiles") or {}) do
    for _, prefab in ipairs({ dofile(env.MODROOT .. "scripts/prefabs/" .. name .. ".lua") }) do
      if Prefab.is_instance(prefab) then
        RegisterPrefabs(prefab)
        register(prefab.assets)
      end
    end
  end
end

return mod_env
