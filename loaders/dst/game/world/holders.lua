-- What holds items: a player's inventory, and containers.

local component = require("world/component")
local containers = require("containers")
local stand_in = require("engine/stand_in")

-- `slots` and `size` are the names of the component's two fields.
local function define_holder(name, slots, size, defaults)
  local Holder = component.define(name, MergeMaps({ [slots] = {} }, defaults))
  component.access(Holder, { GetNumSlots = size, SetNumSlots = size, GetItems = slots })
  stand_in.answer(Holder, { IsBusy = false, CanTakeItemInSlot = true, IsReadOnlyContainer = false })

  function Holder:GetItemInSlot(slot) return self[slots][slot] end
  function Holder:GetItemSlot(item) return table.reverselookup(self[slots], item) end
  function Holder:IsHolding(item) return item.components.inventoryitem.owner == self.inst end
  function Holder:NumItems() return GetTableSize(self[slots]) end
  function Holder:IsEmpty() return self:NumItems() == 0 end
  function Holder:IsFull() return self:NumItems() >= self[size] end
  function Holder:FindItem(is_wanted) return self:FindItems(is_wanted)[1] end
  function Holder:RemoveItemBySlot(slot) return self[slots][slot] and self:RemoveItem(self[slots][slot]) end

  function Holder:FindItems(is_wanted)
    local found = {}
    for _, item in sorted_pairs(self[slots]) do
      found[#found + 1] = is_wanted(item) and item or nil
    end
    return found
  end

  function Holder:Has(prefab, amount)
    local count = 0
    for _, item in ipairs(self:FindItems(function(item) return item.prefab == prefab end)) do
      count = count + (item.components.stackable and item.components.stackable:StackSize() or 1)
    end
    return count >= (amount or 1), count
  end

  function Holder:GiveItem(item, slot)
    for i = 1, self[size] do
      slot = slot or not self[slots][i] and i
    end
    if not slot then return false end
    item.components.inventoryitem:RemoveFromOwner()
    self:RemoveItemBySlot(slot)
    self[slots][slot] = item
    item.components.inventoryitem:SetOwner(self.inst)
    self.inst:PushEvent("itemget", { item = item, slot = slot })
    return true
  end

  function Holder:RemoveItem(item)
    local slot, worn_in = self:GetItemSlot(item), table.reverselookup(self.equipslots, item)
    if worn_in then return self:Unequip(worn_in) end
    if not slot then return nil end
    self[slots][slot] = nil
    item.components.inventoryitem:SetOwner(nil)
    self.inst:PushEvent("itemlose", { slot = slot, prev_item = item })
    return item
  end

  return Holder
end

local SHARED = "GetItems GetNumSlots GetItemInSlot Has IsHolding IsFull IsEmpty IsBusy CanTakeItemInSlot FindItem "

local Inventory = define_holder("inventory", "itemslots", "maxslots", {
  maxslots = MAXITEMSLOTS,
  equipslots = {},
  opencontainers = {},
  isopen = true,
  isvisible = true,
})
component.access(
  Inventory,
  { GetActiveItem = "activeitem", GetEquips = "equipslots", GetOpenContainers = "opencontainers" }
)
stand_in.answer(Inventory, { IsHeavyLifting = false, IsVisible = true, IsOpenedBy = true, GetWaterproofness = 0 })
function Inventory:GetEquippedItem(slot) return self.equipslots[slot] end
component.replica("inventory", SHARED .. [[
  GetActiveItem GetEquips GetEquippedItem GetOpenContainers GetOverflowContainer:GetOverflowReplica EquipHasTag
  IsHeavyLifting IsVisible IsOpenedBy
]])

function Inventory:EquipHasTag(tag)
  for _, item in pairs(self.equipslots) do
    if item:HasTag(tag) then return true end
  end
  return false
end

function Inventory:GetOverflowContainer()
  local worn = self.equipslots[EQUIPSLOTS.BODY]
  return worn and worn.components.container
end

function Inventory:GetOverflowReplica()
  local container = self:GetOverflowContainer()
  return container and container.inst.replica.container
end

function Inventory:Equip(item)
  local equippable = item.components.equippable
  item.components.inventoryitem:RemoveFromOwner()
  self:Unequip(equippable.equipslot)
  self.equipslots[equippable.equipslot], equippable.isequipped = item, true
  item.components.inventoryitem:SetOwner(self.inst)
  if equippable.onequipfn then equippable.onequipfn(item, self.inst) end
  if item.components.container then item.components.container:Open(self.inst) end
  item:PushEvent("equipped", { owner = self.inst })
  self.inst:PushEvent("equip", { item = item, eslot = equippable.equipslot })
end

function Inventory:Unequip(slot)
  local item = self.equipslots[slot]
  if not item then return nil end
  self.equipslots[slot], item.components.equippable.isequipped = nil, false
  item.components.inventoryitem:SetOwner(nil)
  if item.components.container then item.components.container:Close() end
  item:PushEvent("unequipped", { owner = self.inst })
  self.inst:PushEvent("unequip", { item = item, eslot = slot })
  return item
end

local Stewer = component.define("stewer", {}, function(_, inst) inst:AddTag("stewer") end)
stand_in.answer(Stewer, { IsCooking = false, IsDone = false, GetTimeToCook = 0 })

local Container =
  define_holder("container", "slots", "numslots", { numslots = 0, canbeopened = true, acceptsstacks = true })
component.access(Container, {
  GetWidget = "widget",
  IsSideWidget = "issidewidget",
  CanBeOpened = "canbeopened",
  AcceptsStacks = "acceptsstacks",
})
function Container:IsOpen() return self.opener ~= nil end
function Container:IsOpenedBy(player) return self.opener == player end

local Replica = component.replica("container", SHARED .. "GetWidget IsSideWidget CanBeOpened AcceptsStacks IsOpenedBy")
function Replica:Open(player) player.HUD:OpenContainer(self.inst, self:IsSideWidget()) end
function Replica:Close() ThePlayer.HUD:CloseContainer(self.inst, self:IsSideWidget()) end

function Container:WidgetSetup(prefab, data)
  containers.widgetsetup(self, prefab, data)
  shallowcopy({ type = self.type, widget = self.widget }, self.inst.replica.container)
end

function Container:Open(player)
  if self.opener or not player.HUD then return end
  self.opener, player.components.inventory.opencontainers[self.inst] = player, true
  self.inst.replica.container:Open(player)
  self.inst:PushEvent("onopen", { doer = player })
end

function Container:Close()
  local player = self.opener
  if not player then return end
  self.opener, player.components.inventory.opencontainers[self.inst] = nil, nil
  self.inst.replica.container:Close()
  self.inst:PushEvent("onclose", { doer = player })
end
Container.OnRemoveEntity = Container.Close
