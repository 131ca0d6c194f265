-- There is no world to map, so this is an empty sheet.

local Widget = require("widgets/widget")
local parts = require("widgets/parts")
local stand_in = require("engine/stand_in")

return stand_in.tolerant(
  "MapWidget",
  Class(Widget, function(self, owner)
    Widget._ctor(self, "MapWidget")
    self.owner, self.minimap = owner, TheWorld.minimap.MiniMap
    self.bg, self.img = parts.image(self, "blank.tex"), parts.image(self, "map.tex")
  end)
)
