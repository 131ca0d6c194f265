-- The components of items.

local component = require("world/component")
local stand_in = require("engine/stand_in")

local InventoryItem = component.define("inventoryitem", { canbepickedup = true, cangoincontainer = true })
function InventoryItem:IsHeld() return self.owner ~= nil end
function InventoryItem:IsHeldBy(holder) return self.owner == holder end
function InventoryItem:IsGrandOwner(holder) return self:GetGrandOwner() == holder end
function InventoryItem:GetImage() return (self.imagename or self.inst.prefab) .. ".tex" end
function InventoryItem:GetAtlas() return self.atlasname or GetInventoryItemAtlas(self:GetImage()) end
stand_in.answer(InventoryItem, { IsWet = false, GetMoisture = 0, CanGoInContainer = true, CanBePickedUp = true })

function InventoryItem:GetGrandOwner()
  local held = self.owner and self.owner.components.inventoryitem
  return held and held:GetGrandOwner() or self.owner
end

function InventoryItem:SetOwner(owner)
  self.owner = owner
  self.inst:AddOrRemoveTag("INLIMBO", owner)
  self.inst:PushEvent(owner and "onputininventory" or "ondropped", owner)
end

function InventoryItem:ChangeImageName(name)
  self.imagename = name
  self.inst:PushEvent("imagechange")
end

function InventoryItem:RemoveFromOwner()
  local parts = self.owner and self.owner.components
  return parts and (parts.inventory or parts.container):RemoveItem(self.inst)
end
InventoryItem.OnRemoveEntity = InventoryItem.RemoveFromOwner

local ItemReplica = component.replica(
  "inventoryitem",
  [[
  GetImage GetAtlas IsHeld IsHeldBy IsGrandOwner IsWet GetMoisture CanGoInContainer CanBePickedUp
]]
)
stand_in.answer(
  ItemReplica,
  { DeserializeUsage = false, SerializeUsage = false, IsDeployable = false, GetWalkSpeedMult = 1 }
)

-- Sets a netvar of the item's `inventoryitem_classified`, in which `full` means all.
local function publish(inst, name, percent, full)
  local classified = inst.replica.inventoryitem and inst.replica.inventoryitem.classified
  if classified then classified[name]:set(math.ceil(percent * full)) end
end

local Stackable = component.define("stackable", { stacksize = 1, maxsize = TUNING.STACK_SIZE_SMALLITEM })
component.access(Stackable, { StackSize = "stacksize", MaxSize = "maxsize" })
function Stackable:IsStack() return self.stacksize > 1 end
function Stackable:IsFull() return self.stacksize >= self.maxsize end
component.replica("stackable", "StackSize MaxSize IsStack IsFull")

function Stackable:SetStackSize(size)
  local old = self.stacksize
  self.stacksize = size
  self.inst:PushEvent("stacksizechange", { stacksize = size, oldstacksize = old })
end

local Equippable = component.define("equippable", { equipslot = EQUIPSLOTS.HANDS, isequipped = false, dapperness = 0 })
component.access(Equippable, {
  EquipSlot = "equipslot",
  IsEquipped = "isequipped",
  GetDapperness = "dapperness",
  SetOnEquip = "onequipfn",
  SetOnUnequip = "onunequipfn",
})
function Equippable:GetWalkSpeedMult() return self.walkspeedmult or 1 end
stand_in.answer(Equippable, { IsRestricted = false, IsInsulated = false })
component.replica("equippable", "EquipSlot IsEquipped IsRestricted")

-- Something that wears out. `left` and `whole` are the names of its two fields.
local function define_wear(name, left, whole, defaults, on_change)
  local Wear = component.define(name, MergeMaps({ [left] = 100, [whole] = 100 }, defaults))
  function Wear:GetPercent() return self[left] / self[whole] end

  function Wear:SetPercent(percent)
    self[left] = self[whole] * percent
    if on_change then return on_change(self.inst, percent) end
    publish(self.inst, "percentused", percent, 100)
    self.inst:PushEvent("percentusedchange", { percent = percent })
  end

  return Wear
end

local FiniteUses = define_wear("finiteuses", "current", "total", { consumption = {} })
component.access(FiniteUses, { GetUses = "current", SetMaxUses = "total" })
function FiniteUses:SetUses(uses) self:SetPercent(uses / self.total) end
function FiniteUses:Use(uses) self:SetUses(self.current - (uses or 1)) end

local Armor = define_wear("armor", "condition", "maxcondition", { absorb_percent = 0.8 })
stand_in.answer(Armor, { IsIndestructible = false })

local Fueled = define_wear("fueled", "currentfuel", "maxfuel", { rate = 1, fueltype = FUELTYPE.BURNABLE })
function Fueled:IsEmpty() return self.currentfuel <= 0 end
function Fueled:DoDelta(amount) self:SetPercent((self.currentfuel + amount) / self.maxfuel) end

local Perishable = define_wear("perishable", "perishremainingtime", "perishtime", {}, function(inst, percent)
  inst:AddOrRemoveTag("fresh", percent >= 0.5)
  inst:AddOrRemoveTag("stale", percent < 0.5 and percent > 0.2)
  inst:AddOrRemoveTag("spoiled", percent <= 0.2)
  publish(inst, "perish", percent, 62)
  inst:PushEvent("perishchange", { percent = percent })
end)
function Perishable:IsFresh() return self.inst:HasTag("fresh") end
function Perishable:IsStale() return self.inst:HasTag("stale") end
function Perishable:IsSpoiled() return self.inst:HasTag("spoiled") end

local Edible = component.define("edible", {
  healthvalue = 0,
  hungervalue = 0,
  sanityvalue = 0,
  foodtype = FOODTYPE.GENERIC,
  temperaturedelta = 0,
  temperatureduration = 0,
  degrades_with_spoilage = true,
})
component.access(Edible, { GetHealth = "healthvalue", GetHunger = "hungervalue", GetSanity = "sanityvalue" })

function Edible:OnEaten(eater)
  if self.oneaten then self.oneaten(self.inst, eater) end
  self.inst:PushEvent("oneaten", { eater = eater })
end

component.access(component.define("weapon", { damage = 10 }), { GetDamage = "damage", SetDamage = "damage" })
component.access(component.define("waterproofer", { effectiveness = 1 }), { GetEffectiveness = "effectiveness" })
component.define("healer", { health = TUNING.HEALING_SMALL })
component.define("fuel", { fuelvalue = 45, fueltype = FUELTYPE.BURNABLE })
component.define("tool", { actions = {} })

local Insulator = component.define("insulator", { insulation = 0, type = SEASONS.WINTER })
function Insulator:GetInsulation() return self.insulation, self.type end
function Insulator:IsType(season) return self.type == season end
component.access(Insulator, { GetType = "type" })
