local Badge = require("widgets/badge")
local parts = require("widgets/parts")

local SanityBadge = Class(Badge, function(self, owner)
  Badge._ctor(self, nil, owner, RGB(154, 95, 184), "status_sanity")
  self.anim:GetAnimState():set("theme", "sanity")
  self.topperanim = parts.anim(self.underNumber, "status_meter")
  self.topperanim:GetAnimState().is_cover = true
  self.circleframe2, self.ghostanim = parts.anim(self.underNumber, ""), parts.anim(self.underNumber, "")
  self.sanityarrow = parts.anim(self.underNumber, "sanity_arrow", "neutral")
  self.val, self.max, self.penaltypercent = 100, 100, 0
  self:StartUpdating()
end)

function SanityBadge:SetPercent(percent, max, penalty)
  self.val, self.max, self.penaltypercent = percent, max, penalty or 0
  Badge.SetPercent(self, percent, max)
  self.topperanim:GetAnimState():SetPercent("anim", 1 - self.penaltypercent)
end

return SanityBadge
