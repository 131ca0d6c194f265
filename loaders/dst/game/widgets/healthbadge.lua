local Badge = require("widgets/badge")
local parts = require("widgets/parts")

local HealthBadge = Class(Badge, function(self, owner, art)
  Badge._ctor(self, art, owner, RGB(200, 56, 46), "status_health")
  self.anim:GetAnimState():set("theme", "health")
  self.topperanim = parts.anim(self.underNumber, "status_meter")
  self.topperanim:GetAnimState().is_cover = true
  self.circleframe2 = parts.anim(self.underNumber, "")
  self.sanityarrow = parts.anim(self.underNumber, "sanity_arrow", "neutral")
  self.effigyanim = parts.hidden(parts.anim(self.underNumber, "effigy"))
  self:StartUpdating()
end)

function HealthBadge:SetPercent(percent, max, penalty)
  Badge.SetPercent(self, percent, max)
  self.topperanim:GetAnimState():SetPercent("anim", 1 - (penalty or 0))
end

function HealthBadge:ShowEffigy() self.effigyanim:Show() end
function HealthBadge:HideEffigy() self.effigyanim:Hide() end

return HealthBadge
