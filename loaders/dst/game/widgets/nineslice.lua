-- A panel of any size.

local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local NineSlice = Class(Widget, function(self, atlas)
  Widget._ctor(self, "NineSlice")
  self.atlas, self.mid_center = atlas, parts.image(self, "dialog.tex")
  self.elements = { self.mid_center }
end)

-- The size is that of the middle, and the border goes around it.
local BORDER = 40

function NineSlice:SetSize(w, h)
  self.w, self.h = w, h
  self.mid_center:SetSize(w + BORDER, h + BORDER)
end

function NineSlice:GetSize() return self.w or 0, self.h or 0 end
function NineSlice:SetTint(_, _, _, alpha) self.mid_center:SetTint(1, 1, 1, alpha) end
function NineSlice:AddCrown() return parts.image(self, "blank.tex") end
NineSlice.AddTail = NineSlice.AddCrown

return NineSlice
