-- The base of the buttons. One is pressed by `CONTROL_ACCEPT`, and fires when that is let go.

local Text = require("widgets/text")
local Widget = require("widgets/widget")
local blame = require("engine/blame")
local scene = require("engine/scene")

local Button = Class(Widget, function(self)
  Widget._ctor(self, "Button")
  self.font, self.size, self.control, self.clickoffset, self.selected =
    NEWFONT, 40, CONTROL_ACCEPT, Vector3(0, -3), false
  self.textcolour, self.textfocuscolour, self.textdisabledcolour, self.textselectedcolour = BLACK, BLACK, GREY, BLACK
  self.text = self:AddChild(Text(self.font, self.size, nil, self.textcolour))
  self.text:Hide()
end)

-- `normal`, `focus`, `disabled` or `selected`.
function Button:get_state()
  return not self:IsEnabled() and "disabled" or self.selected and "selected" or self.focus and "focus" or "normal"
end

-- Brings the look in line with the state.
function Button:restyle()
  local state = self:get_state()
  self.text:SetColour(self["text" .. state:gsub("normal", "") .. "colour"] or self.textcolour)
  -- A keyboard or a gamepad reaches the button through its picture, and a screen reader has its name from there.
  local node = (self.image or self.text).inst.entity.node
  local name = self.text.string or self.tooltip or self.hovertext and self.hovertext.string
  node.button = tostring(name and name ~= "" and name or self.image and self.image.texture or self.name)
  scene.redraw(node)
end

function Button:OnControl(control, down)
  if Button._base.OnControl(self, control, down) then return true end
  if not self:IsEnabled() or not self.focus or control ~= self.control then return false end
  if self.selected and not self.AllowOnControlWhenSelected then return false end
  local was_down = self.down
  self.down = down
  if down and not was_down and self.ondown then blame.call(self.ondown) end
  if was_down and not down and self.onclick then blame.call(self.onclick) end
  return true
end

function Button:OnLoseFocus()
  self.down = false
  self:restyle()
end

function Button:SetText(text)
  self.name = text or "Button"
  self.text:SetString(text)
  self.text[text and "Show" or "Hide"](self.text)
  self:restyle()
end

function Button:SetFont(font)
  self.font = font
  self.text:SetFont(font)
end

function Button:SetTextSize(size)
  self.size = size
  self.text:SetSize(size)
end

function Button:Select()
  self.selected = true
  self:OnSelect()
end

function Button:Unselect()
  self.selected = false
  self:OnUnselect()
end

function Button:SetEnabled(is_enabled) self[is_enabled and "Enable" or "Disable"](self) end
function Button:GetText() return self.text:GetString() end
function Button:IsSelected() return self.selected end
function Button:IsFocusedState() return self:get_state() == "focus" end
function Button:IsDisabledState() return self:get_state() == "disabled" end
function Button:IsNormalState() return self:get_state() == "normal" end

for name in ("OnGainFocus OnEnable OnDisable OnSelect OnUnselect"):gmatch("%S+") do
  Button[name] = function(self) self:restyle() end
end

for state in ("Focus Disabled Selected "):gmatch("(%a*) ?") do
  Button["SetText" .. state .. "Colour"] = function(self, r, g, b, a)
    self["text" .. state:lower() .. "colour"] = type(r) == "table" and r or { r, g, b, a }
    self:restyle()
  end
end

for method, field in pairs({
  SetOnClick = "onclick",
  SetOnDown = "ondown",
  SetWhileDown = "whiledown",
  SetOnSelect = "onselect",
  SetOnUnSelect = "onunselect",
  SetControl = "control",
  SetDisabledFont = "fontdisabled",
  SetHelpTextMessage = "help_message",
}) do
  Button[method] = function(self, value) self[field] = value end
end

return Button
