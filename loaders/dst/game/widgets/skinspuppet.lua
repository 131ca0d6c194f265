-- A character, to show an emote or an outfit.

local Button = require("widgets/button")
local parts = require("widgets/parts")
local stand_in = require("engine/stand_in")

return stand_in.tolerant(
  "SkinsPuppet",
  Class(Button, function(self)
    Button._ctor(self)
    self.anim = parts.anim(self, "wilson", "idle_loop")
    self.anim:SetScale(0.25)
    self.animstate = self.anim:GetAnimState()
  end)
)
