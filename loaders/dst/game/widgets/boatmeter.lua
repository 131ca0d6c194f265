-- There are no boats here, so it draws nothing. Mods move it, and add to it.

local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local BoatMeter = Class(Widget, function(self, owner)
  Widget._ctor(self, "BoatMeter")
  self.owner = owner
  for _, name in ipairs({ "backing", "badge", "icon", "anim", "leak_anim" }) do
    self[name] = parts.anim(self, "")
  end
  parts.number(self)
end)

function BoatMeter.RefreshHealth() end

return BoatMeter
