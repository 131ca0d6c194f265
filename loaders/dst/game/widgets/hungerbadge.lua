local Badge = require("widgets/badge")
local parts = require("widgets/parts")

local HungerBadge = Class(Badge, function(self, owner, art)
  Badge._ctor(self, art, owner, RGB(224, 165, 38), "status_hunger")
  self.anim:GetAnimState():set("theme", "hunger")
  self.hungerarrow = parts.anim(self.underNumber, "sanity_arrow", "neutral")
  self:StartUpdating()
end)

return HungerBadge
