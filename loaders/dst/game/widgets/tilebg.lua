-- The backing of a row or a column of slots.

local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local SLOT, GAP, MARGIN = 68, 8, 16

local TileBG = Class(Widget, function(self, _, _, _, _, is_horizontal)
  Widget._ctor(self, "TileBG")
  self.horizontal, self.sheet = is_horizontal, parts.image(self, "inventory_bg.tex")
  self:SetNumTiles(0)
end)

function TileBG:SetNumTiles(count)
  local along, across = count * (SLOT + GAP) + MARGIN, SLOT + GAP + MARGIN
  self.numtiles, self.w, self.h = count, self.horizontal and along or across, self.horizontal and across or along
  self.length = along
  self.sheet:SetSize(self.w, self.h)
end

function TileBG:GetSlotPos(index)
  local along = (index - (self.numtiles + 1) / 2) * (SLOT + GAP)
  return self.horizontal and Vector3(along) or Vector3(0, -along)
end

function TileBG:GetSize() return self.w, self.h end
function TileBG.GetSlotSize() return SLOT, SLOT end
function TileBG.GetSepSize() return GAP, GAP end

return TileBG
