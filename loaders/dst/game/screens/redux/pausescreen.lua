-- The game's pause menu, to which mods add buttons. Hudsmith has its own, so this one is opened from the console.

local Menu = require("widgets/menu")
local Screen = require("widgets/screen")
local TEMPLATES = require("widgets/redux/templates")
local parts = require("widgets/parts")

local PauseScreen = Class(Screen, function(self)
  Screen._ctor(self, "PauseScreen")
  self.owner, self.black = ThePlayer, self:AddChild(TEMPLATES.BackgroundTint())
  self.proot = self:AddChild(TEMPLATES.ScreenRoot())
  self.bg = self.proot:AddChild(TEMPLATES.CurlyWindow(280, 280, "Paused"))
  self.menu = parts.place(self.proot, Menu({ { text = "Continue", cb = function() self:unpause() end } }, -50), 0, 50)
end)

function PauseScreen:unpause() TheFrontEnd:PopScreen(self) end

function PauseScreen:OnControl(control, down)
  if Screen.OnControl(self, control, down) then return true end
  if control == CONTROL_CANCEL and not down then self:unpause() end
end

return PauseScreen
