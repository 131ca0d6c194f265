-- The tooltip, which follows the pointer.

local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local ABOVE, MARGIN = 40, 10

local HoverText = Class(Widget, function(self, owner)
  Widget._ctor(self, "HoverText")
  self.owner, self.isFE, self.default_text_pos = owner, false, Vector3(0, ABOVE)
  self.text = parts.hidden(parts.text(self, UIFONT, 30, 0, ABOVE))
  self.secondarytext = parts.hidden(parts.text(self, UIFONT, 30, 0, -30))
  self:SetClickable(false)
  self:FollowMouse()
  self:StartUpdating()
end)

function HoverText:OnUpdate()
  local controls = self.owner.HUD.controls
  local text = controls:GetTooltip()
  if text == "" then text = nil end
  if text then
    self.text:SetString(text)
    self.text:SetColour(controls:GetTooltipColour() or NORMAL_TEXT_COLOUR)
    self.text:SetPosition(controls:GetTooltipPos() or self.default_text_pos)
    self.text:Show()
  elseif self.text.shown then
    self.text:Hide()
  end
  local is_new = text ~= self.str
  self.str = text
  if is_new then self:UpdatePosition(TheInput:GetScreenPosition():Get()) end
end

-- It keeps the text on the screen, and clear of the inventory.
function HoverText:UpdatePosition(x, y)
  if not self.text.shown then return self:SetPosition(x, y) end
  local width, height = TheSim:GetScreenSize()
  local w, h = self.text:GetRegionSize()
  local scale, offset = self:GetScale(), self.text:GetPosition()
  local across, up = w * scale.x / 2 + MARGIN, h * scale.y / 2 + MARGIN
  x = math.clamp(x + offset.x, across, width - across) - offset.x
  self:SetPosition(x, math.clamp(y + offset.y, up + ABOVE, height - up) - offset.y)
end

return HoverText
