-- There is no map to open, so its buttons are there for mods to move, and are not drawn.

local ImageButton = require("widgets/imagebutton")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")

return Class(Widget, function(self)
  Widget._ctor(self, "Map Controls")
  for _, name in ipairs({ "minimapBtn", "pauseBtn", "rotleft", "rotright" }) do
    self[name] = parts.hidden(self:AddChild(ImageButton(HUD_ATLAS, "blank.tex")))
  end
end)
