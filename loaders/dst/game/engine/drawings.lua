-- The parts of an entity that place and draw a widget: `UITransform`, `TextWidget` and `ImageWidget`.

local blame = require("engine/blame")
local host = require("engine/host")
local modules = require("engine/modules")
local scene = require("engine/scene")
local stand_in = require("engine/stand_in")
local stock_art = require("engine/stock_art")

local function number(value, what) return type(value) == "number" and value or blame.expect(value, "number", what) end

local UITransform = stand_in.tolerant("UITransform", Class(function(self, node) self.node = node end))

function UITransform:SetPosition(x, y, z)
  scene.set(self.node, "x", number(x, "x"))
  scene.set(self.node, "y", number(y, "y"))
  self.node.z = tonumber(z) or 0
end

function UITransform:SetScale(x, y, z)
  scene.set(self.node, "sx", number(x, "a scale"))
  scene.set(self.node, "sy", number(y, "a scale"))
  self.node.sz = tonumber(z) or 1
end

function UITransform:GetScale()
  local node = self.node
  local x, y = scene.fit_of(node)
  return node.sx * x, node.sy * y, node.sz
end

function UITransform:GetWorldPosition()
  local x, y = scene.world_of(self.node)
  return x, y, 0
end

function UITransform:GetLocalPosition() return self.node.x, self.node.y, self.node.z end
function UITransform:SetRotation(angle) scene.set(self.node, "angle", number(angle, "an angle")) end
function UITransform:GetRotation() return self.node.angle end
function UITransform:SetHAnchor(anchor) scene.set(self.node, "across", anchor) end
function UITransform:SetVAnchor(anchor) scene.set(self.node, "up", anchor) end
function UITransform:SetScaleMode(mode) scene.set(self.node, "scale_mode", mode ~= SCALEMODE_NONE and mode or nil) end
function UITransform:SetMaxPropUpscale(most) scene.set(self.node, "most_scale", number(most, "a scale")) end
function UITransform.UpdateTransform() end

-- The base of what gives a node its look. An entity in the world has no node, and draws nothing.
local Drawing = Class(function(self, node)
  self.node, self.r, self.g, self.b, self.a = node, 1, 1, 1, 1
  if not node then return end
  node.drawing = self
  scene.redraw(node)
end)

function Drawing:set(field, value)
  if self[field] == value then return end
  self[field] = value
  if self.node then scene.redraw(self.node) end
end

function Drawing:set_colour(r, g, b, a)
  self:set("r", number(r, "red"))
  self:set("g", number(g, "green"))
  self:set("b", number(b, "blue"))
  self:set("a", number(a or 1, "alpha"))
end

function Drawing:coloured(look)
  look.r, look.g, look.b, look.a = self.r, self.g, self.b, self.a * (look.a or 1)
  return look
end

local TextWidget = stand_in.tolerant(
  "TextWidget",
  Class(Drawing, function(self, node)
    Drawing._ctor(self, node)
    self.text, self.font, self.size = "", DEFAULTFONT, 30
  end)
)

-- The game's fonts for dark ink have no outline.
local PLAIN = { [BUTTONFONT] = true, [NEWFONT] = true, [NEWFONT_SMALL] = true, [CHATFONT] = true, [HEADERFONT] = true }
local ACROSS, UP = { -1, 1 }, { 1, -1 }

function TextWidget:look()
  local is_dark = self.r + self.g + self.b < 0.7
  return self:coloured({
    kind = "text",
    text = self.text,
    font = self.font,
    size = self.size,
    outline = not (PLAIN[self.font] or is_dark),
    w = self.w,
    h = self.h,
    wrap = self.wraps,
    across = ACROSS[self.across],
    up = UP[self.up],
  })
end

function TextWidget:GetRegionSize()
  if self.w then return self.w, self.h end
  return host.measure({ text = self.text, font = self.font, size = self.size })
end

function TextWidget:SetRegionSize(w, h)
  self:set("w", w and number(w, "a width"))
  self:set("h", w and number(h, "a height"))
end

function TextWidget:ResetRegionSize() self:SetRegionSize() end
function TextWidget:SetString(text) self:set("text", tostring(text or "")) end
function TextWidget:GetString() return self.text end
function TextWidget:SetFont(font) self:set("font", tostring(font)) end
function TextWidget:SetSize(size) self:set("size", number(size, "a text's size")) end
function TextWidget:SetHAnchor(anchor) self:set("across", anchor) end
function TextWidget:SetVAnchor(anchor) self:set("up", anchor) end
function TextWidget:EnableWordWrap(is_on) self:set("wraps", not not is_on) end
TextWidget.SetColour = Drawing.set_colour

local ImageWidget = stand_in.tolerant(
  "ImageWidget",
  Class(Drawing, function(self, node)
    Drawing._ctor(self, node)
    self.art = { kind = "shape", shape = "none", w = 0, h = 0 }
  end)
)

local known_art = {}

local function art_of(atlas, name)
  local found = modules.find(atlas)
  local w, h
  if found then
    w, h = host.region(found, name)
  end
  return w and { kind = "image", atlas = found, region = name, w = w, h = h } or stock_art.image(atlas, name)
end

function ImageWidget:SetTexture(atlas, name)
  atlas, name = tostring(atlas), tostring(name)
  local key = atlas .. "\n" .. name
  known_art[key] = known_art[key] or art_of(atlas, name)
  self:set("art", known_art[key])
  self:SetSize()
end

function ImageWidget:SetSize(w, h)
  self:set("w", w and number(w, "a width"))
  self:set("h", w and number(h, "a height"))
end

function ImageWidget:GetSize() return self.w or self.art.w, self.h or self.art.h end

function ImageWidget:look()
  local look = shallowcopy(self.art)
  look.caption, look.w, look.h = self.caption or look.caption, self:GetSize()
  look.x, look.y = (ACROSS[self.across] or 0) * -look.w / 2, (UP[self.up] or 0) * -look.h / 2
  return self:coloured(look)
end

ImageWidget.SetHAnchor, ImageWidget.SetVAnchor = TextWidget.SetHAnchor, TextWidget.SetVAnchor
ImageWidget.SetTint = Drawing.set_colour

return { Drawing = Drawing, UITransform = UITransform, TextWidget = TextWidget, ImageWidget = ImageWidget }
