local Widget = require("widgets/widget")
local stand_in = require("engine/stand_in")

Image = Class(Widget, function(self, atlas, texture)
  Widget._ctor(self, "Image")
  self.inst.entity:AddImageWidget()
  self.tint = { 1, 1, 1, 1 }
  if atlas and texture then self:SetTexture(atlas, texture) end
end)

function Image:SetTexture(atlas, texture)
  self.atlas, self.texture = softresolvefilepath(atlas) or atlas, texture
  self.inst.ImageWidget:SetTexture(self.atlas, texture)
end

function Image:SetSize(w, h)
  if type(w) == "table" then
    w, h = w[1], w[2]
  end
  self.inst.ImageWidget:SetSize(w, h)
end

function Image:GetSize() return self.inst.ImageWidget:GetSize() end

function Image:GetScaledSize()
  local x, y = self:GetLooseScale()
  local w, h = self:GetSize()
  return w * x, h * y
end

function Image:ScaleToSize(w, h)
  local own_w, own_h = self:GetSize()
  if own_w > 0 and own_h > 0 then self:SetScale(w / own_w, h / own_h, 1) end
end

function Image:SetTint(r, g, b, a)
  self.tint = type(r) == "table" and { unpack(r) } or { r, g, b, a }
  self.inst.ImageWidget:SetTint(unpack(self.tint))
end

function Image:SetFadeAlpha(alpha, skips_children)
  local r, g, b, a = unpack(self.tint)
  if self.can_fade_alpha then self.inst.ImageWidget:SetTint(r, g, b, (a or 1) * alpha) end
  Widget.SetFadeAlpha(self, alpha, skips_children)
end

function Image:SetHRegPoint(anchor) self.inst.ImageWidget:SetHAnchor(anchor) end
function Image:SetVRegPoint(anchor) self.inst.ImageWidget:SetVAnchor(anchor) end

return stand_in.ignore(
  Image,
  "Image",
  [[
  SetBlendMode SetUVScale SetUVMode SetEffect SetEffectParams SetEffectParams2 EnableEffectParams EnableEffectParams2
  SetAlphaRange SetMouseOverTexture SetDisabledTexture SetRadiusForRayTraces
]]
)
