-- The prefabs that are here: the world, a player, and enough items and creatures to try a mod on.

local component = require("world/component")
local containers = require("containers")
local preparedfoods = require("preparedfoods")
local stand_in = require("engine/stand_in")

for _, name in ipairs({ "vitals", "items", "holders", "creatures", "worldstate" }) do
  require("world/" .. name)
end

local catalogue = { unholdable = require("world/player"), makers = shallowcopy(require("world/player")) }
local add, makers, DAY = component.add, catalogue.makers, TUNING.TOTAL_DAY_TIME

-- `parts` has the fields of each of the item's components, by the component's name.
local function make_item(parts, tags)
  local inst = component.create_entity(unpack(tags or {}))
  inst:AddComponent("inventoryitem")
  local classified = inst:SpawnChild("inventoryitem_classified")
  classified._parent, inst.replica.inventoryitem.classified = inst, classified
  for name, fields in sorted_pairs(parts) do
    local added = add(inst, name, fields)
    if added.SetPercent then added:SetPercent(1) end
  end
  return inst
end

function catalogue.item() return make_item({}) end

function makers.inventoryitem_classified()
  local inst = CreateEntity()
  for _, name in ipairs({ "percentused", "perish", "recharge" }) do
    inst[name] = net_byte(inst.GUID, name, name .. "dirty")
    inst[name]:set_local(255)
  end
  return inst
end

local function define_item(name, parts, ...)
  local tags = { ... }
  makers[name] = function() return make_item(parts, tags) end
end

for name in ("twigs cutgrass flint rocks log goldnugget rope boards silk nitre gears"):gmatch("%S+") do
  define_item(name, { stackable = {} })
end

-- Damage and uses.
for name, tool in pairs({
  axe = { 27.2, 100 },
  pickaxe = { 27.2, 33 },
  shovel = { 17, 25 },
  hammer = { 17, 75 },
  spear = { 34, 150 },
  tentaclespike = { 51, 100 },
  nightsword = { 68, 100 },
}) do
  define_item(name, { equippable = {}, weapon = { damage = tool[1] }, finiteuses = { total = tool[2] } }, "weapon")
end

-- The slot, the share of damage that it takes, and how much.
for name, armor in pairs({
  armorgrass = { "body", 0.6, 157.5 },
  armorwood = { "body", 0.8, 315 },
  armormarble = { "body", 0.95, 735 },
  footballhat = { "head", 0.8, 315 },
}) do
  define_item(
    name,
    { equippable = { equipslot = armor[1] }, armor = { absorb_percent = armor[2], maxcondition = armor[3] } }
  )
end

define_item("torch", { equippable = {}, weapon = { damage = 17 }, fueled = { maxfuel = 75 } })
define_item("umbrella", { equippable = {}, waterproofer = { effectiveness = 0.9 }, fueled = { maxfuel = 6 * DAY } })
define_item(
  "winterhat",
  { equippable = { equipslot = "head" }, insulator = { insulation = 120 }, fueled = { maxfuel = 10 * DAY } }
)
define_item("amulet", { equippable = { equipslot = "body" }, finiteuses = { total = 20 } })
define_item("armorskeleton", { equippable = { equipslot = "body" }, fueled = { maxfuel = 720 } })
define_item("healingsalve", { stackable = {}, healer = { health = 20 } })

local function define_food(name, food, ...)
  local edible =
    { foodtype = food.foodtype, healthvalue = food.health, hungervalue = food.hunger, sanityvalue = food.sanity }
  edible.oneaten = food.oneatenfn
  define_item(
    name,
    { stackable = {}, edible = edible, perishable = { perishtime = food.perishtime } },
    "show_spoilage",
    ...
  )
end

-- The kind, health, hunger, sanity, and days until it spoils.
for name, food in pairs({
  berries = { "VEGGIE", 0, 9.375, 0, 6 },
  carrot = { "VEGGIE", 1, 12.5, 0, 10 },
  meat = { "MEAT", 1, 25, -10, 6 },
  smallmeat = { "MEAT", 0, 12.5, -10, 6 },
  monstermeat = { "MEAT", -20, 18.75, -15, 6 },
  honey = { "GENERIC", 3, 9.375, 0, 40 },
  bird_egg = { "MEAT", 0, 9.375, 0, 10 },
  ice = { "GENERIC", 0.5, 2.3, 0, 3 },
}) do
  define_food(
    name,
    { foodtype = food[1], health = food[2], hunger = food[3], sanity = food[4], perishtime = food[5] * DAY }
  )
end

for name, dish in pairs(preparedfoods) do
  define_food(name, dish, "preparedfood")
end

for name, seconds in pairs({
  buff_attack = 240,
  buff_playerabsorption = 240,
  buff_workeffectiveness = 240,
  buff_moistureimmunity = 300,
  buff_electricattack = 300,
  healthregenbuff = 120,
}) do
  makers[name] = function()
    local inst = component.create_entity("CLASSIFIED")
    add(inst, "timer")
    add(inst, "debuff", { duration = seconds })
    return inst
  end
end

for name, params in pairs(containers.params) do
  makers[name] = function()
    local inst = params.issidewidget and make_item({ equippable = { equipslot = "body" } }, { "backpack" })
      or component.create_entity("structure")
    inst:SetPrefabName(name)
    inst:AddComponent("container"):WidgetSetup(name)
    if params.type == "cooker" then inst:AddComponent("stewer") end
    return inst
  end
end

function catalogue.creature(_, health, ...)
  local inst = component.create_entity("_health", "_combat", ...)
  inst:AddComponent("health"):SetMaxHealth(health or 100)
  inst:AddComponent("combat")
  inst.sg = stand_in.tolerant("sg", { currentstate = { name = "idle" } })
  return inst
end

for name, creature in pairs({
  rabbit = { 25, "animal" },
  spider = { 100, "monster", "hostile" },
  hound = { 150, "monster", "hostile" },
  pigman = { 250, "character" },
  leif = { 3000, "epic" },
  spiderqueen = { 2500, "epic" },
  deerclops = { 4000, "epic" },
  bearger = { 6000, "epic" },
  moose = { 6000, "epic" },
  dragonfly = { 27500, "epic" },
}) do
  makers[name] = function() return catalogue.creature(nil, unpack(creature)) end
end

define_item("saddle_basic", { finiteuses = { total = 5 } })

function makers.beefalo()
  local inst = catalogue.creature(nil, TUNING.BEEFALO_HEALTH, "beefalo", "animal")
  inst:AddComponent("hunger"):SetMax(TUNING.BEEFALO_HUNGER)
  inst:AddComponent("domesticatable")
  add(inst, "rideable", { saddle = SpawnPrefab("saddle_basic") })
  inst.tendency = TENDENCY.DEFAULT
  stand_in.answer(inst, { GetIsInMood = false })
  return inst
end

return catalogue
