-- A round meter, such as those for health, hunger and sanity.

local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local Badge = Class(Widget, function(self, anim, owner, tint, iconbuild)
  Widget._ctor(self, "Badge")
  self.owner, self.percent = owner, 1
  self.pulse, self.warning = parts.anim(self, "pulse"), parts.hidden(parts.anim(self, "pulse"))
  if anim then
    self.anim = parts.anim(self, anim, "anim")
  else
    parts.meter(self, iconbuild)
  end
  if tint then self.anim:GetAnimState():SetMultColour(unpack(tint)) end
  self.underNumber = parts.group(self, "undernumber")
  parts.number(self)
end)

function Badge:OnGainFocus() self.num:Show() end
function Badge:OnLoseFocus() self.num:Hide() end

function Badge:SetPercent(percent, max)
  self.percent = percent or self.percent
  self.anim:GetAnimState():SetPercent("anim", 1 - self.percent)
  -- 120 / 150 * 150 is a hair over 120.
  self.num:SetString(tostring(math.ceil(RoundBiasedUp(self.percent * (max or 100), 9))))
end

local function play(anim, loops, ...)
  anim:GetAnimState():SetMultColour(...)
  anim:GetAnimState():PlayAnimation("pulse", loops)
end

function Badge:PulseGreen() play(self.pulse, false, 0.4, 0.9, 0.4, 1) end
function Badge:PulseRed() play(self.pulse, false, 1, 0.3, 0.2, 1) end
function Badge:StopWarning() self.warning:Hide() end

function Badge:StartWarning(r, g, b, a)
  if self.warning.shown then return end
  self.warning:Show()
  play(self.warning, true, r or 1, g or 0.3, b or 0.2, a or 1)
end

return Badge
