-- Short ways to add the children that the stock widgets are made of.

local Image = require("widgets/image")
local Text = require("widgets/text")
local UIAnim = require("widgets/uianim")
local Widget = require("widgets/widget")
local stand_in = require("engine/stand_in")

local parts = {}

function parts.place(parent, child, x, y)
  parent:AddChild(child):SetPosition(x or 0, y or 0)
  return child
end

function parts.hidden(widget)
  widget:Hide()
  return widget
end

function parts.group(parent, name, x, y) return parts.place(parent, Widget(name), x, y) end

local Inert = stand_in.tolerant("an inert widget", Class(Widget, Widget._ctor))

-- A part of the game's HUD that has nothing to show here. Mods add to it, move it and call it.
function parts.inert(parent, name) return parent:AddChild(Inert(name)) end

function parts.text(parent, font, size, x, y) return parts.place(parent, Text(font, size), x, y) end

function parts.image(parent, texture, x, y) return parts.place(parent, Image(HUD_ATLAS, texture), x, y) end

function parts.anim(parent, bank, animation, build)
  local anim = parent:AddChild(UIAnim())
  anim:GetAnimState():SetBank(bank)
  anim:GetAnimState():SetBuild(build or bank)
  if animation then anim:GetAnimState():SetPercent(animation, 0) end
  return anim
end

-- The layers of a round meter. `icon` is the build that has its emblem.
function parts.meter(self, icon)
  self.backing = parts.anim(self, "status_meter", "bg")
  self.anim = parts.anim(self, "status_meter", "anim")
  self.circleframe = parts.anim(self, "status_meter", "frame")
  if icon then self.circleframe:GetAnimState():OverrideSymbol("icon", icon, "icon") end
end

-- A meter's number shows only while it has the focus.
function parts.number(self)
  self.num = parts.hidden(parts.text(self, BODYTEXTFONT, 33, 3, 0))
  self.num:SetClickable(false)
end

return parts
