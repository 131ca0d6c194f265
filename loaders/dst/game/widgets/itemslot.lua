local Image = require("widgets/image")
local Widget = require("widgets/widget")
local scene = require("engine/scene")

local ItemSlot = Class(Widget, function(self, atlas, texture, owner)
  Widget._ctor(self, "ItemSlot")
  self.owner, self.base_scale, self.highlight_scale = owner, 1, 1.3
  self.bgimage = self:AddChild(Image(atlas, texture))
end)

function ItemSlot:SetTile(tile)
  if self.tile and self.tile ~= tile then self.tile:Kill() end
  self.tile = tile and self:AddChild(tile)
  -- A keyboard or a gamepad can reach an item, and a screen reader has its name.
  local node = tile and tile.item and tile.image and tile.image.inst.entity.node
  if node then
    node.button = tostring(tile.item.name)
    scene.redraw(node)
  end
  if self.ontilechangedfn then self:ontilechangedfn(tile) end
end

function ItemSlot:SetOnTileChangedFn(fn) self.ontilechangedfn = fn end
function ItemSlot:Highlight() self:ScaleTo(self.base_scale, self.highlight_scale, 0.125) end
function ItemSlot:DeHighlight() self:ScaleTo(self.highlight_scale, self.base_scale, 0.25) end
function ItemSlot:OnGainFocus() self:Highlight() end
function ItemSlot:OnLoseFocus() self:DeHighlight() end
function ItemSlot.SetBGImage2() end
function ItemSlot.SetLabel() end
ItemSlot.LockHighlight, ItemSlot.UnlockHighlight = ItemSlot.Highlight, ItemSlot.DeHighlight

return ItemSlot
