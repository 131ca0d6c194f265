local Widget = require("widgets/widget")

UIAnim = Class(Widget, function(self)
  Widget._ctor(self, "UIAnim")
  self.inst.entity:AddAnimState()
end)

function UIAnim:GetAnimState() return self.inst.AnimState end
function UIAnim.SetFacing() end

function UIAnim:GetBoundingBoxSize()
  local look = self.inst.AnimState:look()
  return look.w or 100, look.h or 100
end

return UIAnim
