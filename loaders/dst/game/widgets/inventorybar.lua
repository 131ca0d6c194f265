-- The bar of items and equipment at the bottom of the screen.

local EquipSlot = require("widgets/equipslot")
local InvSlot = require("widgets/invslot")
local ItemTile = require("widgets/itemtile")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")
local stand_in = require("engine/stand_in")

local SLOT, GAP, GROUP_GAP, GROUP, MARGIN = 68, 12, 16, 5, 40

local Inv = Class(Widget, function(self, owner)
  Widget._ctor(self, "Inventory")
  self.owner, self.base_scale, self.selected_scale, self.open = owner, 0.6, 0.8, false
  self.inv, self.equip, self.backpackinv, self.equipslotinfo = {}, {}, {}, {}
  self:SetScale(self.base_scale)
  self:SetPosition(0, -16)
  self.out_pos, self.in_pos = Vector3(0, SLOT), Vector3(0, SLOT * 1.5)
  self.root = parts.group(self, "root", self.out_pos:Get())
  self.hudcompass, self.hand_inv = parts.group(self.root, "HudCompass"), parts.group(self.root, "hand_inv")
  self.bg, self.bgcover =
    parts.image(self.root, "inventory_bg.tex", 0, -6), parts.image(self.root, "inventory_bg_cover.tex")
  self.bgcover:SetClickable(false)
  self.toprow, self.bottomrow = parts.group(self.root, "toprow", 0, 12), parts.group(self.root, "bottomrow")
  self.actionstring = parts.hidden(parts.group(self.root, "actionstring"))
  self.actionstringtitle = parts.text(self.actionstring, TALKINGFONT, 35)
  self.actionstringbody = parts.text(self.actionstring, TALKINGFONT, 25)
  self.openhint = parts.hidden(parts.text(self.root, UIFONT, 52))
  self:AddEquipSlot(EQUIPSLOTS.HANDS, HUD_ATLAS, "equip_slot.tex")
  self:AddEquipSlot(EQUIPSLOTS.BODY, HUD_ATLAS, "equip_slot_body.tex")
  self:AddEquipSlot(EQUIPSLOTS.HEAD, HUD_ATLAS, "equip_slot_head.tex")

  local function listen(event, fn)
    self.inst:ListenForEvent(event, function(_, data) fn(data) end, owner)
  end
  listen("itemget", function(data) self:OnItemGet(data.item, self.inv[data.slot]) end)
  listen("itemlose", function(data) self:OnItemLose(self.inv[data.slot]) end)
  listen("equip", function(data) self:OnItemEquip(data.item, data.eslot) end)
  listen("unequip", function(data) self:OnItemUnequip(data.item, data.eslot) end)
  self:StartUpdating()
end)

function Inv:AddEquipSlot(slot, atlas, image, sortkey)
  table.insert(
    self.equipslotinfo,
    { slot = slot, atlas = atlas, image = image, sortkey = sortkey or #self.equipslotinfo }
  )
  table.sort(self.equipslotinfo, function(a, b) return a.sortkey < b.sortkey end)
  self.rebuild_pending = true
end

function Inv:Rebuild()
  local inventory, x = self.owner.replica.inventory, 0
  self.rebuild_pending, self.inv, self.equip = false, {}, {}
  self.toprow:KillAllChildren()
  local function append(slot, starts_group)
    x = x + (x > 0 and GAP + (starts_group and GROUP_GAP or 0) or 0) + SLOT
    return parts.place(self.toprow, slot, x - SLOT / 2)
  end
  for i = 1, inventory:GetNumSlots() do
    self.inv[i] = append(InvSlot(i, HUD_ATLAS, "inv_slot.tex", self.owner, inventory), i % GROUP == 1)
  end
  for i, info in ipairs(self.equipslotinfo) do
    self.equip[info.slot] = append(EquipSlot(info.slot, info.atlas, info.image, self.owner), i == 1)
  end
  -- The page's game may have slots that DST lacks.
  for name in sorted_pairs(inventory:GetEquips()) do
    self.equip[name] = self.equip[name] or append(EquipSlot(name, HUD_ATLAS, "inv_slot.tex", self.owner))
  end
  for slot in pairs(self.toprow.children) do
    slot:Nudge(Vector3(-x / 2))
  end
  self.bg:SetScale((x + MARGIN) / self.bg:GetSize(), 1, 1)
  self.width = x + MARGIN
  self:fit()
  self:Refresh()
end

-- A page can be narrower than the game's window ever is.
function Inv:fit()
  local room = TheSim:GetScreenSize() / (self.parent and self.parent:GetScale().x or 1) / self.base_scale
  self.root:SetScale(math.min(1, room / (self.width or room)))
end

function Inv:Refresh()
  local inventory = self.owner.replica.inventory
  for i, slot in ipairs(self.inv) do
    local item = inventory:GetItemInSlot(i)
    slot:SetTile(item and ItemTile(item))
  end
  for name, slot in pairs(self.equip) do
    local item = inventory:GetEquippedItem(name)
    slot:SetTile(item and ItemTile(item))
  end
end

function Inv:OnUpdate()
  if self.rebuild_pending then self:Rebuild() end
end

function Inv.OnItemGet(_, item, slot) return slot and slot:SetTile(ItemTile(item)) end
function Inv.OnItemLose(_, slot) return slot and slot:SetTile(nil) end

function Inv:OnItemEquip(item, name)
  if self.equip[name] then return self.equip[name]:SetTile(ItemTile(item)) end
  self:Rebuild()
end

function Inv:OnItemUnequip(_, name) return self.equip[name] and self.equip[name]:SetTile(nil) end
function Inv:GetCursorItem() return self.active_slot and self.active_slot.tile and self.active_slot.tile.item end
function Inv.GetDescriptionString(_, item) return item and item:GetDisplayName() or "" end

return stand_in.ignore(
  Inv,
  "Inv",
  [[
  UpdateCursorText UpdateCursor UpdatePosition OpenControllerInventory CloseControllerInventory SelectSlot
  SelectDefaultSlot OnNewActiveItem SetTooltipColour CursorUp CursorDown CursorLeft CursorRight GetCursorSlot Cancel
]]
)
