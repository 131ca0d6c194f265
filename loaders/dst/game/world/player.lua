-- The prefabs of the world and of a player.

local component = require("world/component")
local stand_in = require("engine/stand_in")

AllPlayers = {}

local makers = {}

local function service(name, answers) return stand_in.tolerant(name, stand_in.answer({}, answers)) end

function makers.world()
  local inst = component.create_entity("forest")
  TheWorld, inst.ismastersim, inst.ismastershard, inst.worldprefab = inst, true, true, "forest"
  inst.meta = { session_identifier = TheNet:GetSessionIdentifier(), seed = 1 }
  inst.topology = { ids = {}, nodes = {}, overrides = {} }
  inst.Map = service(
    "Map",
    { GetTileAtPoint = GROUND.GRASS, GetTile = GROUND.GRASS, IsVisualGroundAtPoint = true, IsPassableAtPoint = true }
  )
  function inst.Map.GetSize() return 425, 425 end
  inst.minimap = { MiniMap = service("MiniMap", { GetZoom = 1, IsVisible = false }) }
  inst.state = inst:AddComponent("worldstate").data
  inst.net, inst.shard = component.create_entity("CLASSIFIED"), component.create_entity("CLASSIFIED")
  inst.net:SetPrefabName("forest_network")
  require("world/follow").fill_world()
  return inst
end

function makers.player_classified()
  local inst = component.create_entity("CLASSIFIED")
  for _, meter in ipairs({ "health", "hunger", "sanity", "moisture" }) do
    inst[meter == "moisture" and meter or "current" .. meter] = net_ushortint(inst.GUID, meter, meter .. "dirty")
    inst["max" .. meter] = net_ushortint(inst.GUID, "max" .. meter, meter .. "dirty")
  end
  for name in ("isghostmode iscontrollerenabled isweremode issleephealing istakingfiredamage"):gmatch("%S+") do
    inst[name] = net_bool(inst.GUID, name, name .. "dirty")
  end
  for name in ("healthpenalty sanitypenalty sanityratescale moistureratescale"):gmatch("%S+") do
    inst[name] = net_byte(inst.GUID, name, name .. "dirty")
  end
  inst.currenttemperature = net_float(inst.GUID, "temperature", "temperaturedirty")
  inst.ridermount, inst.MapExplorer = net_entity(inst.GUID, "ridermount"), stand_in.object("MapExplorer")
  return inst
end

local COMPONENTS = [[
  health hunger sanity moisture temperature inventory builder rider talker combat eater locomotor debuffable timer age
  playercontroller playeractionpicker
]]

-- The player's own methods, each of which asks a component.
local SHORTCUTS = {
  GetTemperature = "temperature GetCurrent",
  IsFreezing = "temperature IsFreezing",
  IsOverheating = "temperature IsOverheating",
  GetMoisture = "moisture GetMoisture",
  GetMaxMoisture = "moisture GetMaxMoisture",
  GetMoistureRateScale = "moisture GetRateScale",
}

local function make_player()
  local inst = component.create_entity("player", "character", "_health", "_combat")
  inst.userid = #AllPlayers == 0 and TheNet:GetUserID() or "KU_player" .. #AllPlayers + 1
  inst.playercolour, inst.isplayer = PLAYERCOLOURS.BLUE, true
  inst.sg = stand_in.tolerant("sg", { currentstate = { name = "idle" } })
  inst.player_classified = inst:SpawnChild("player_classified")
  inst.player_classified._parent = inst
  for name in COMPONENTS:gmatch("%S+") do
    inst:AddComponent(name)
  end
  inst.components.health:SetMaxHealth(TUNING.WILSON_HEALTH)
  inst.components.moisture.moisture = 0
  for _, replica in pairs(inst.replica) do
    replica.classified = inst.player_classified
  end
  for method, target in pairs(SHORTCUTS) do
    local name, asked = unpack(target:split(" "))
    inst[method] = function() return inst.components[name][asked](inst.components[name]) end
  end
  inst.Network.GetPlayerAge = inst.components.age.GetDisplayAgeInDays
  stand_in.ignore(
    inst,
    "player",
    "EnableMovementPrediction ShakeCamera ScreenFade ScreenFlash ShowHUD SetCameraDistance"
  )

  table.insert(AllPlayers, inst)
  inst:ListenForEvent("onremove", function()
    table.removearrayvalue(AllPlayers, inst)
    TheWorld:PushEvent("playerexited", inst)
  end)
  inst:DoTaskInTime(0, function()
    TheWorld:PushEvent("playerentered", inst)
    TheWorld:PushEvent("ms_playerjoined", inst)
  end)
  if not ThePlayer then require("world/follow").fill_player(inst) end
  return inst
end

for _, name in ipairs(DST_CHARACTERLIST) do
  makers[name] = make_player
end

return makers
