-- It shows only while the player is wet.

local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local function set_active(self, is_active)
  for _, part in ipairs({ self.backing, self.anim, self.circleframe }) do
    part[is_active and "Show" or "Hide"](part)
  end
end

local MoistureMeter = Class(Widget, function(self, owner)
  Widget._ctor(self, "MoistureMeter")
  self.owner, self.moisture, self.active = owner, 0, false
  parts.meter(self, "status_wet")
  self.anim:GetAnimState():SetMultColour(unpack(RGB(63, 143, 208)))
  self.anim:GetAnimState():set("theme", "moisture")
  self.arrow = parts.anim(self, "sanity_arrow", "neutral")
  parts.number(self)
  set_active(self, false)
end)

function MoistureMeter:Activate() set_active(self, true) end
function MoistureMeter:Deactivate() set_active(self, false) end
function MoistureMeter:OnGainFocus() self.num:Show() end
function MoistureMeter:OnLoseFocus() self.num:Hide() end

function MoistureMeter:SetValue(moisture, max)
  self.moisture = moisture
  if self.active ~= (moisture > 0) then
    self.active = moisture > 0
    self[self.active and "Activate" or "Deactivate"](self)
  end
  self.anim:GetAnimState():SetPercent("anim", 1 - moisture / max)
  self.num:SetString(tostring(math.ceil(moisture)))
end

return MoistureMeter
