local Button = require("widgets/button")
local UIAnim = require("widgets/uianim")

local UIAnimButton = Class(Button, function(self, bank, build, idle, focus, disabled, _, selected)
  Button._ctor(self)
  self.uianim = self:AddChild(UIAnim())
  self.uianim:MoveToBack()
  self.animstate, self.animations = self.uianim:GetAnimState(), {}
  self.animstate:SetBank(bank)
  self.animstate:SetBuild(build)
  self.animations = { normal = idle, focus = focus, disabled = disabled, selected = selected }
  self:restyle()
end)

function UIAnimButton:restyle()
  Button.restyle(self)
  local name = self.animations[self:get_state()] or self.animations.normal
  if name then self.animstate:PlayAnimation(name, true) end
end

for method, state in pairs({
  Idle = "normal",
  Focus = "focus",
  Disabled = "disabled",
  Selected = "selected",
  Down = "down",
}) do
  UIAnimButton["Set" .. method .. "Anim"] = function(self, name)
    self.animations[state] = name
    self:restyle()
  end
end

function UIAnimButton.SetLoop() end

return UIAnimButton
