-- A panel of any size, made of nine pictures. Its size is that of the middle one, and the others go around that.

local Image = require("widgets/image")
local Widget = require("widgets/widget")
local modules = require("engine/modules")
local parts = require("widgets/parts")

-- In the order of the constructor's arguments: each piece's usual name, and its place across and up.
local PIECES = {
  { "topleft", -1, 1 },
  { "top", 0, 1 },
  { "topright", 1, 1 },
  { "left", -1, 0 },
  { "center", 0, 0 },
  { "right", 1, 0 },
  { "bottomleft", -1, -1 },
  { "bottom", 0, -1 },
  { "bottomright", 1, -1 },
}

-- One stand-in takes the place of all nine of the game's, with this much for their border.
local BORDER = 40

local NineSlice = Class(Widget, function(self, atlas, ...)
  Widget._ctor(self, "NineSlice")
  local is_a_mods = modules.find(atlas) ~= nil
  self.atlas, self.elements, self.border = atlas, {}, is_a_mods and 4 or BORDER
  self.is_own = is_a_mods and TheSim:AtlasContains(atlas, (select(5, ...)) or "center.tex")
  for i, piece in ipairs(self.is_own and PIECES or {}) do
    self.elements[i] = self:AddChild(Image(atlas, (select(i, ...)) or piece[1] .. ".tex"))
  end
  self.elements[1] = self.elements[1] or parts.image(self, is_a_mods and "square.tex" or "dialog.tex")
  self.mid_center = self.elements[5] or self.elements[1]
end)

function NineSlice:SetSize(w, h)
  self.w, self.h = w, h
  if not self.is_own then return self.mid_center:SetSize(w + self.border, h + self.border) end
  for i, image in ipairs(self.elements) do
    local across, up = PIECES[i][2], PIECES[i][3]
    local own_w, own_h = image:GetSize()
    image:SetSize(across == 0 and w or own_w, up == 0 and h or own_h)
    image:SetPosition(across * (w + own_w) / 2, up * (h + own_h) / 2)
  end
end

function NineSlice:SetTint(r, g, b, a)
  for _, image in ipairs(self.elements) do
    image:SetTint(r, g, b, a)
  end
end

function NineSlice:GetSize() return self.w or 0, self.h or 0 end
function NineSlice:AddCrown() return parts.image(self, "blank.tex") end
NineSlice.AddTail = NineSlice.AddCrown

return NineSlice
