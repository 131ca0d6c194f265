local Button = require("widgets/button")
local Image = require("widgets/image")

ImageButton = Class(Button, function(self, atlas, normal, focus, disabled, down, selected, scale, offset)
  Button._ctor(self)
  self.image = self:AddChild(Image())
  self.image:MoveToBack()
  self.scale_on_focus, self.move_on_click, self.normal_scale, self.focus_scale =
    true, true, { 1, 1, 1 }, { 1.2, 1.2, 1.2 }
  self:SetTextures(atlas, normal, focus, disabled, down, selected, scale, offset)
end)

function ImageButton:SetTextures(atlas, normal, focus, disabled, down, selected, scale, offset)
  self.atlas, self.image_normal = atlas or "images/frontend.xml", normal or "button_long.tex"
  self.image_focus, self.image_disabled = focus or self.image_normal, disabled or self.image_normal
  self.image_down, self.image_selected = down or self.image_focus, selected or self.image_disabled
  self.image_scale, self.image_offset = scale, offset
  if scale then self.image:SetScale(scale[1], scale[2]) end
  if offset then self.image:SetPosition(offset[1], offset[2]) end
  self:restyle()
end

function ImageButton:restyle()
  Button.restyle(self)
  if not self.atlas then return end
  local state = self:get_state()
  self.image:SetTexture(self.atlas, self["image_" .. state])
  local colour = self["image" .. state .. "colour"] or self.imagenormalcolour
  if colour then self.image:SetTint(colour) end
  if self.size_x then self.image:ScaleToSize(self.size_x, self.size_y) end
  -- A button with one picture shows its focus by growing.
  local grows = self.scale_on_focus and self.image_focus == self.image_normal and not self.size_x
  if grows and (state == "focus" or self.has_grown) then
    self.has_grown = state == "focus"
    self.image:SetScale(unpack(self.has_grown and self.focus_scale or self.normal_scale))
  end
end

function ImageButton:ForceImageSize(w, h)
  self.size_x, self.size_y = w, h
  self:restyle()
end

local function scale_of(x, y, z) return type(x) == "table" and x or { x, y or x, z or x } end

function ImageButton:SetNormalScale(...)
  self.normal_scale = scale_of(...)
  if self.scale_on_focus and not self.focus then self.image:SetScale(unpack(self.normal_scale)) end
end

function ImageButton:SetFocusScale(...) self.focus_scale = scale_of(...) end
function ImageButton:GetSize() return self.image:GetSize() end
function ImageButton.UseFocusOverlay() end
function ImageButton.SetFocusSound() end

for state in ("Normal Focus Disabled Selected"):gmatch("%a+") do
  ImageButton["SetImage" .. state .. "Colour"] = function(self, r, g, b, a)
    self["image" .. state:lower() .. "colour"] = type(r) == "table" and r or { r, g, b, a }
    self:restyle()
  end
end

return ImageButton
