-- Makes the player and the world follow the HUD's state, as `state.ts` describes it.
--
-- Only what has changed in the state is applied. What the console or a mod has set therefore stays until the game
-- changes that same thing.

local catalogue = require("world/catalogue")
local hooks = require("engine/hooks")

local follow = {}

local METERS = {
  health = { "currenthealth", "maxhealth" },
  hunger = { "current", "max" },
  sanity = { "current", "max" },
  moisture = { "moisture", "maxmoisture" },
}

local latest = {}
local is_stock
-- What was last applied, by a name for it.
local applied = {}

local NOTHING = {}

-- A value is plain, or a table of plain ones.
local function is_same(a, b)
  if type(a) ~= "table" or type(b) ~= "table" then return a == b end
  for key, value in pairs(a) do
    if b[key] ~= value then return false end
  end
  for key in pairs(b) do
    if a[key] == nil then return false end
  end
  return true
end

local function has_changed(name, value)
  if value == nil then value = NOTHING end
  if is_same(value, applied[name]) then return false end
  applied[name] = shallowcopy(value)
  return true
end

-- The stock HUD shows everything. Another game's shows only the parts that it has state for.
local function show_parts()
  local controls = ThePlayer and ThePlayer.HUD and ThePlayer.HUD.controls
  if not controls or is_stock then return end
  local player, status = latest.player, controls.status
  for widget, is_shown in pairs({
    [controls.clock] = latest.world.shown,
    [controls.inv] = latest.items.shown,
    [controls.mapcontrols] = false,
    [status.heart] = player.health ~= nil,
    [status.stomach] = player.hunger ~= nil,
    [status.brain] = player.sanity ~= nil,
  }) do
    if has_changed(widget, is_shown) then widget[is_shown and "Show" or "Hide"](widget) end
  end
end

local function apply_player(inst)
  local player = latest.player
  if has_changed("name", player.name) then inst.name = player.name or "Player" end
  TheNet.ping = player.ping
  for name, fields in pairs(METERS) do
    local meter, given = inst.components[name], player[name]
    if has_changed(name, given) and given then
      meter[fields[2]] = given.max and given.max > 0 and given.max or math.max(meter[fields[2]], given.current)
      local amount = given.current - meter[fields[1]]
      -- A small change is a drift, which the badges do not pulse for.
      meter:DoDelta(amount, math.abs(amount) < 1)
    end
  end
  if has_changed("temperature", player.temperature) and player.temperature then
    inst.components.temperature:SetTemperature(player.temperature)
  end
end

local function update_item(item, given)
  local parts = item.components
  local is_renamed = given.name and given.name ~= item.name
  item.name = given.name or item.name
  if given.name then STRINGS.NAMES[item.prefab:upper()] = given.name end
  if is_renamed or given.image ~= (parts.inventoryitem.imagename or item.prefab) then
    parts.inventoryitem:ChangeImageName(given.image)
  end
  if given.count or parts.stackable then item:AddComponent("stackable"):SetStackSize(given.count or 1) end
  if not given.durability then return end
  local wear = parts.perishable or parts.fueled or parts.armor or item:AddComponent("finiteuses")
  wear:SetPercent(math.clamp(given.durability, 0, 1))
end

local function make_item(prefab)
  if not PrefabExists(prefab) then RegisterPrefabs(Prefab(prefab, catalogue.item)) end
  -- An item may happen to be called "World".
  local item = not catalogue.unholdable[prefab] and SpawnPrefab(prefab) or catalogue.item()
  item:SetPrefabName(prefab)
  item:AddComponent("inventoryitem")
  return item
end

-- An item cannot lose its count or its wear, so one that has is another item.
local function is_same_item(old, given)
  return old.prefab == given.prefab and (given.count or not old.count) and (given.durability or not old.durability)
end

-- `put` places a new item in the slot.
local function apply_slot(name, item, given, put)
  local old = applied[name] or NOTHING
  if not has_changed(name, given) then return end
  if item and given and is_same_item(old, given) then return update_item(item, given) end
  if item then item:Remove() end
  if not given then return end
  item = make_item(given.prefab)
  update_item(item, given)
  put(item)
end

local function apply_items(inst)
  local items, inventory = latest.items, inst.components.inventory
  local count = math.max(MAXITEMSLOTS, items.count or 0)
  if has_changed("slots", count) and count ~= inventory.maxslots then
    inventory.maxslots = count
    if inst.HUD then inst.HUD.controls.inv.rebuild_pending = true end
  end
  for slot in pairs(MergeMaps(inventory.itemslots, items.slots)) do
    apply_slot(slot, inventory.itemslots[slot], items.slots[slot], function(item) inventory:GiveItem(item, slot) end)
  end
  for slot in pairs(MergeMaps(inventory.equipslots, items.equipped)) do
    apply_slot("worn " .. slot, inventory.equipslots[slot], items.equipped[slot], function(item)
      item:AddComponent("equippable").equipslot = slot
      inventory:Equip(item)
    end)
  end
end

-- Each event is raised if its data has changed, or if it is in the set `again`.
local function apply_world(again)
  local world = latest.world
  local season = world.season or SEASONS.AUTUMN
  local lengths = world.lengths
  for _, name in pairs(next(lengths) and SEASONS or {}) do
    lengths[name] = lengths[name] or 0
  end
  local length = lengths[season] or TheWorld.state[season .. "length"] or TUNING.AUTUMN_LENGTH
  lengths[season] = length
  TheWorld:AddOrRemoveTag("cave", world.cave)
  TheWorld:AddOrRemoveTag("forest", not world.cave)
  for _, event in ipairs({
    { "seasonlengthschanged", lengths },
    {
      "seasontick",
      {
        season = season,
        elapseddaysinseason = world.elapsed,
        remainingdaysinseason = math.max(0, length - world.elapsed),
        progress = math.min(1, world.elapsed / math.max(1, length)),
      },
    },
    { "clocksegschanged", world.segments },
    { "cycleschanged", world.cycles },
    { "phasechanged", world.phase },
    { "moonphasechanged2", { moonphase = world.moonphase or "new", waxing = world.waxing ~= false } },
    { "clocktick", { phase = world.phase, time = world.time, timeinphase = world.timeinphase } },
    { "temperaturetick", world.temperature or TUNING.STARTING_TEMP },
  }) do
    if has_changed(event[1], event[2]) or again == true or again and again[event[1]] then
      TheWorld:PushEvent(unpack(event))
    end
  end
end

function follow.player(player)
  latest.player = player
  apply_player(ThePlayer)
  show_parts()
end

function follow.items(items)
  latest.items = items
  apply_items(ThePlayer)
  show_parts()
end

function follow.world(world)
  latest.world = world
  apply_world()
  show_parts()
end

-- These two give a new world or player its figures, before any mod's hook sees it.
follow.fill_world, follow.fill_player = apply_world, apply_player

function follow.begin(player, items, world, has_stock_hud)
  latest, is_stock = { player = player, items = items, world = world }, has_stock_hud
  SpawnPrefab("world")
  hooks.run("prefab " .. (world.cave and "cave" or "forest"), TheWorld)
  hooks.run("prefab " .. (world.cave and "cave" or "forest") .. "_network", TheWorld.net)
  TheFocalPoint = require("world/component").create_entity("CLASSIFIED")
  hooks.run("sim")
  ThePlayer = SpawnPrefab("wilson")
  apply_items(ThePlayer)
  local hud = require("screens/playerhud")()
  TheFrontEnd:PushScreen(hud)
  hud:SetMainCharacter(ThePlayer)
  show_parts()
end

-- In the game, figures drift all the time, and so many mods draw only when they hear of a change.
local function drift()
  for name in pairs(METERS) do
    ThePlayer.components[name]:DoDelta(0, true)
  end
  ThePlayer.components.temperature:DoDelta(0)
  apply_world({ clocktick = true, temperaturetick = true })
end

-- The first round of events, a tick after the HUD is built.
function follow.announce()
  ThePlayer:PushEvent("playeractivated")
  TheWorld:PushEvent("playeractivated", ThePlayer)
  apply_world(true)
  -- A watcher hears only of a change, and the world's temperature would have had one by now.
  TheWorld.state.temperature = nil
  drift()
  TheWorld:DoPeriodicTask(1, drift)
end

return follow
