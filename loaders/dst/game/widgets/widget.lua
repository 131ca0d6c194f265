-- The base of every widget: a point in the tree, with children, a place and perhaps the focus.
--
-- Focus follows the pointer. The widget under it has the focus, and so do all its ancestors. Input comes down from the
-- top screen through the focused children, until one of them returns true.

local blame = require("engine/blame")
local scene = require("engine/scene")
local stand_in = require("engine/stand_in")

local Widget = Class(function(self, name)
  self.name, self.children, self.focus_flow, self.callbacks = name or "widget", {}, {}, {}
  self.shown, self.enabled, self.focus, self.can_fade_alpha = true, true, false, true
  self.inst = CreateEntity()
  self.inst.widget = self
  self.inst:AddTag("widget")
  self.inst.entity:AddUITransform()
  self.inst:AddComponent("uianim")
end)

function Widget:__tostring() return tostring(self.name) end

-- The tree

function Widget:AddChild(child)
  if type(child) ~= "table" or not child.inst then error("AddChild takes a widget, not " .. tostring(child), 2) end
  child.inst.entity:SetParent(self.inst.entity)
  if child.parent then child.parent.children[child] = nil end
  self.children[child], child.parent = child, self
  return child
end

function Widget:RemoveChild(child)
  if not child then return end
  self.children[child], child.parent = nil, nil
  child.inst.entity:SetParent(nil)
end

function Widget:KillAllChildren()
  for _, child in ipairs(table.getkeys(self.children)) do
    child:Kill()
  end
end

function Widget:Kill()
  self:StopUpdating()
  self:KillAllChildren()
  self:StopFollowMouse()
  if self.parent then self.parent.children[self] = nil end
  self.inst.widget = nil
  self.inst:Remove()
end

function Widget:GetParent() return self.parent end
function Widget:GetChildren() return self.children end
function Widget:GetParentScreen() return self.is_screen and self or self.parent and self.parent:GetParentScreen() end
function Widget:MoveToFront() self.inst.entity:MoveToFront() end
function Widget:MoveToBack() self.inst.entity:MoveToBack() end

-- Showing and enabling

function Widget:Show()
  local was_hidden = not self.shown
  self.shown = true
  self.inst.entity:Show()
  self:OnShow(was_hidden)
end

function Widget:Hide()
  local was_shown = self.shown
  self.shown = false
  self.inst.entity:Hide()
  self:OnHide(was_shown)
end

function Widget:Enable()
  self.enabled = true
  self:OnEnable()
end

function Widget:Disable()
  self.enabled = false
  self:OnDisable()
end

function Widget:IsVisible() return self.shown and (not self.parent or self.parent:IsVisible()) end
function Widget:IsEnabled() return self.enabled and (not self.parent or self.parent:IsEnabled()) end
function Widget:SetClickable(is_clickable) self.inst.entity:SetClickable(is_clickable) end
function Widget:StartUpdating() return TheFrontEnd and TheFrontEnd:StartUpdatingWidget(self) end
function Widget:StopUpdating() return TheFrontEnd and TheFrontEnd:StopUpdatingWidget(self) end
Widget.ForceStartWallUpdating, Widget.ForceStopWallUpdating = Widget.StartUpdating, Widget.StopUpdating
function Widget:SetCanFadeAlpha(can_fade) self.can_fade_alpha = can_fade end

function Widget:SetFadeAlpha(alpha, skips_children)
  if not self.can_fade_alpha or skips_children then return end
  for child in pairs(self.children) do
    child:SetFadeAlpha(alpha)
  end
end

for name in
  ("OnShow OnHide OnEnable OnDisable OnGainFocus OnLoseFocus OnUpdate UpdateWhilePaused SetParentScrollList"):gmatch(
    "%S+"
  )
do
  Widget[name] = function() end
end

-- Place

function Widget:SetPosition(x, y, z)
  if type(x) == "table" then
    x, y, z = x.x, x.y, x.z
  end
  self.inst.UITransform:SetPosition(x, y or 0, z)
end

function Widget:SetScale(x, y, z)
  if type(x) == "table" then
    x, y, z = x.x, x.y, x.z
  end
  self.inst.UITransform:SetScale(x, y or x, z or x)
end

function Widget:GetScale()
  local x, y, z = self:GetLooseScale()
  local above = self.parent and self.parent:GetScale() or Vector3(1, 1, 1)
  return Vector3(x * above.x, y * above.y, z * above.z)
end

Widget.GetWorldScale = Widget.GetScale
function Widget:GetLooseScale() return self.inst.UITransform:GetScale() end
function Widget:GetPositionXYZ() return self.inst.UITransform:GetLocalPosition() end
function Widget:GetPosition() return Vector3(self:GetPositionXYZ()) end
function Widget:GetWorldPosition() return Vector3(self.inst.UITransform:GetWorldPosition()) end
function Widget:Nudge(offset) self:SetPosition(self:GetPosition() + offset) end
function Widget:UpdatePosition(x, y) self:SetPosition(x, y) end
Widget.GetLocalPosition = Widget.GetPosition

for name in ("SetRotation GetRotation SetHAnchor SetVAnchor SetScaleMode SetMaxPropUpscale"):gmatch("%S+") do
  Widget[name] = function(self, value) return self.inst.UITransform[name](self.inst.UITransform, value) end
end

for name in ("MoveTo ScaleTo RotateTo TintTo CancelMoveTo CancelScaleTo CancelRotateTo CancelTintTo"):gmatch("%S+") do
  Widget[name] = function(self, ...) self.inst.components.uianim[name](self.inst.components.uianim, ...) end
end

function Widget:SetScissor(x, y, w, h)
  scene.set(self.inst.entity.node, "clip", { x = tonumber(x), y = tonumber(y), w = tonumber(w), h = tonumber(h) })
end

function Widget:FollowMouse()
  self.followhandler = self.followhandler or TheInput:AddMoveHandler(function(x, y) self:UpdatePosition(x, y) end)
  self:SetPosition(TheInput:GetScreenPosition())
end

function Widget:StopFollowMouse()
  if self.followhandler then self.followhandler:Remove() end
  self.followhandler = nil
end

-- Focus and input

function Widget:GetFocusChild()
  for child in pairs(self.children) do
    if child.focus then return child end
  end
end

function Widget:GetDeepestFocus()
  local child = self:GetFocusChild()
  return self.focus and (child and child:GetDeepestFocus() or self) or nil
end

function Widget:ClearFocus()
  if not self.focus then return end
  self.focus = false
  blame.call(self.OnLoseFocus, self)
  if self.onlosefocusfn then blame.call(self.onlosefocusfn) end
  for _, child in ipairs(table.getkeys(self.children)) do
    child:ClearFocus()
  end
end

-- Takes the focus, and leaves it with no child but `keeper`.
function Widget:SetFocusFromChild(keeper)
  for _, child in ipairs(table.getkeys(self.children)) do
    if child ~= keeper and child.focus then child:ClearFocus() end
  end
  if self.focus then return end
  self.focus = true
  if self.parent then self.parent:SetFocusFromChild(self) end
  blame.call(self.OnGainFocus, self)
  if self.ongainfocusfn then blame.call(self.ongainfocusfn) end
end

function Widget:SetFocus()
  local target = FunctionOrValue(self.focus_forward)
  if target then return target:SetFocus() end
  self:SetFocusFromChild(nil)
end

function Widget:IsDeepestFocus() return self:GetDeepestFocus() == self end
function Widget:SetOnGainFocus(fn) self.ongainfocusfn = fn end
function Widget:SetOnLoseFocus(fn) self.onlosefocusfn = fn end
function Widget:SetFocusChangeDir(direction, widget) self.focus_flow[direction] = widget end
function Widget:ClearFocusDirs() self.focus_flow = {} end
stand_in.answer(Widget, { OnFocusMove = false, GetHelpText = "", IsEditing = false })

for name in ("OnControl OnMouseButton OnRawKey OnTextInput"):gmatch("%S+") do
  Widget[name] = function(self, ...)
    local child = self.focus and self:GetFocusChild()
    return child and blame.call(child[name], child, ...) or false
  end
end

-- Tooltips. The deepest focused widget that has one gives it.

local TOOLTIP_FIELDS = { GetTooltip = "tooltip", GetTooltipPos = "tooltip_pos", GetTooltipColour = "tooltipcolour" }

for method, field in pairs(TOOLTIP_FIELDS) do
  Widget[method] = function(self)
    local child = self.focus and self:GetFocusChild()
    return child and child[method](child) or self.focus and self[field] or nil
  end
end

function Widget:SetTooltip(text) self.tooltip = text end
function Widget:SetTooltipPos(x, y, z) self.tooltip_pos = ToVector3(x, y, z) end
function Widget:SetTooltipColour(r, g, b, a) self.tooltipcolour = { r, g, b, a } end

-- Shows a text over the widget while it has the focus.
function Widget:SetHoverText(text, options)
  if self.hovertext then return self.hovertext:SetString(text) end
  options = options or {}
  self.hovertext_root = self:AddChild(Widget("hovertext_root"))
  self.hovertext_root:SetPosition(options.offset_x or 0, options.offset_y or 26)
  self.hovertext_root:SetClickable(false)
  self.hovertext_root:Hide()
  self.hovertext = self.hovertext_root:AddChild(require("widgets/text")(NEWFONT_OUTLINE, options.font_size or 22, text))
  for name, verb in pairs({ OnGainFocus = "Show", OnLoseFocus = "Hide" }) do
    local own = self[name]
    self[name] = function(...)
      if self.hovertext_root then self.hovertext_root[verb](self.hovertext_root) end
      return own(...)
    end
  end
end

function Widget:ClearHoverText()
  if self.hovertext_root then self.hovertext_root:Kill() end
  self.hovertext, self.hovertext_root = nil, nil
end

return Widget
