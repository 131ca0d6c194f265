-- A character's portrait in a ring.

local Image = require("widgets/image")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local ATLAS = "images/avatars.xml"

local PlayerBadge = Class(Widget, function(self, prefab, colour)
  Widget._ctor(self, "PlayerBadge")
  self.root = parts.group(self, "root")
  self.icon = parts.group(self.root, "icon")
  self.icon:SetScale(0.8)
  self.headbg = self.icon:AddChild(Image(ATLAS, "avatar_bg.tex"))
  self.head, self.headframe = self.icon:AddChild(Image()), self.icon:AddChild(Image(ATLAS, "avatar_frame_white.tex"))
  self.head_anim = parts.hidden(parts.anim(self.icon, ""))
  self.head_animstate, self.userflags = self.head_anim:GetAnimState(), 0
  self:Set(prefab, colour)
end)

function PlayerBadge:Set(prefab, colour)
  self.prefabname = prefab
  self.head:SetTexture(ATLAS, "avatar_" .. tostring(prefab) .. ".tex")
  self.headframe:SetTint(colour or DEFAULT_PLAYER_COLOUR)
end

return PlayerBadge
