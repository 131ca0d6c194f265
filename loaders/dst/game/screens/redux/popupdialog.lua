-- A question, with a button for each answer. Each button is `{ text, cb }`, and Escape presses the last.

local Screen = require("widgets/screen")
local TEMPLATES = require("widgets/redux/templates")

local PopupDialogScreen = Class(Screen, function(self, title, text, buttons)
  Screen._ctor(self, "PopupDialogScreen")
  self.buttons, self.black = buttons or {}, self:AddChild(TEMPLATES.BackgroundTint())
  self.proot = self:AddChild(TEMPLATES.ScreenRoot())
  self.dialog = self.proot:AddChild(TEMPLATES.CurlyWindow(560, 240, title, buttons, nil, text))
  self.default_focus = self.dialog.actions
end)

function PopupDialogScreen:OnControl(control, down)
  if Screen.OnControl(self, control, down) then return true end
  local last = control == CONTROL_CANCEL and not down and self.buttons[#self.buttons]
  if last and last.cb then last.cb() end
  return last and true
end

function PopupDialogScreen:Close() TheFrontEnd:PopScreen(self) end

return PopupDialogScreen
