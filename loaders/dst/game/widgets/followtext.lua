-- A text that stays over an entity.

local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local FollowText = Class(Widget, function(self, font, size, text)
  Widget._ctor(self, "FollowText")
  self:SetScaleMode(SCALEMODE_PROPORTIONAL)
  self.text, self.offset, self.screen_offset = parts.text(self, font, size), Vector3(), Vector3()
  self.text:SetString(text)
  self:StartUpdating()
end)

function FollowText:SetTarget(target) self.target = target end
function FollowText:SetOffset(offset) self.offset = offset end
function FollowText:SetScreenOffset(x, y) self.screen_offset = Vector3(x, y) end
function FollowText.SetHUD() end

function FollowText:OnUpdate()
  if not (self.target and self.target:IsValid()) then return end
  self:SetPosition(Vector3(TheSim:GetScreenPos(self.target:GetPosition():Get())) + self.screen_offset)
end

return FollowText
