local ItemSlot = require("widgets/itemslot")
local host = require("engine/host")
local stand_in = require("engine/stand_in")

local InvSlot = Class(ItemSlot, function(self, num, atlas, texture, owner, container)
  ItemSlot._ctor(self, atlas, texture, owner)
  self.num, self.container = num, container
end)

function InvSlot:OnControl(control, down)
  if InvSlot._base.OnControl(self, control, down) then return true end
  if not down or control ~= CONTROL_ACCEPT and control ~= CONTROL_SECONDARY then return false end
  if control == CONTROL_SECONDARY then
    self:UseItem()
  elseif TheInput:IsControlPressed(CONTROL_FORCE_INSPECT) then
    self:Inspect()
  else
    self:Click()
  end
  return true
end

-- What a press does is up to the page's game.
function InvSlot:Click()
  if self.container == self.owner.replica.inventory then host.press_slot(self.num) end
end
InvSlot.UseItem = InvSlot.Click

return stand_in.ignore(InvSlot, "InvSlot", "Inspect DropItem TradeItem CanTradeItem")
