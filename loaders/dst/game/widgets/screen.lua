local Widget = require("widgets/widget")

local Screen = Class(Widget, function(self, name)
  Widget._ctor(self, name)
  self.is_screen, self.handlers = true, {}
end)

function Screen:OnDestroy() self:Kill() end
function Screen:SetDefaultFocus() return self.default_focus and self.default_focus:SetFocus() end
function Screen.OnUpdate() return true end
function Screen.OnCreate() end
function Screen.OnBecomeActive() end
function Screen.OnBecomeInactive() end

return Screen
