-- An ingredient of a recipe: its picture, and how many the player has of how many it takes.

local Image = require("widgets/image")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")

return Class(Widget, function(self, atlas, image, needed, owned, has_enough, name)
  Widget._ctor(self, "IngredientUI")
  self.bg, self.ing = parts.image(self, "inv_slot.tex"), self:AddChild(Image(atlas, image))
  self.quant = parts.text(self, SMALLNUMBERFONT, 30, 4, -32)
  self.quant:SetString(needed and (owned and owned .. "/" or "") .. needed)
  if not has_enough then self.quant:SetColour(UICOLOURS.RED) end
  self:SetTooltip(name)
end)
