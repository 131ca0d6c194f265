local InvSlot = require("widgets/invslot")
local ItemSlot = require("widgets/itemslot")
local host = require("engine/host")

local EquipSlot = Class(ItemSlot, function(self, equipslot, atlas, texture, owner)
  ItemSlot._ctor(self, atlas, texture, owner)
  self.equipslot = equipslot
end)

function EquipSlot:Click() host.press_slot(self.equipslot) end
EquipSlot.UseItem, EquipSlot.Inspect, EquipSlot.OnControl = EquipSlot.Click, InvSlot.Inspect, InvSlot.OnControl

-- The emblem of an empty slot would show through an item.
function EquipSlot:SetTile(tile)
  self.empty = self.empty or { self.bgimage.atlas, self.bgimage.texture }
  if self.empty[1] == HUD_ATLAS then self.bgimage:SetTexture(HUD_ATLAS, tile and "inv_slot.tex" or self.empty[2]) end
  ItemSlot.SetTile(self, tile)
end

return EquipSlot
