-- A widget's tweens. Each takes its first and last value, its seconds and a function to call at its end.

local blame = require("engine/blame")
local easing = require("easing")

local UIAnim = Class(function(self, inst)
  self.inst, self.running = inst, {}
end)

local function between(from, to, t)
  if type(from) ~= "table" then return Lerp(from, to, t) end
  local value = {}
  for key, start in pairs(from) do
    value[key] = Lerp(start, to[key] or start, t)
  end
  return value
end

local function tint(widget, colour)
  (widget.SetTint or widget.SetColour)(widget, colour.r, colour.g, colour.b, colour.a)
end

for name, apply in pairs({
  MoveTo = function(widget, position) widget:SetPosition(position) end,
  ScaleTo = function(widget, scale) widget:SetScale(scale) end,
  RotateTo = function(widget, angle) widget:SetRotation(angle) end,
  TintTo = tint,
}) do
  UIAnim[name] = function(self, from, to, seconds, on_done)
    if not self.inst.widget then return end
    apply(self.inst.widget, between(from, to, 0))
    seconds = blame.expect(seconds, "number", "a tween's time")
    self.running[name] = { apply = apply, from = from, to = to, seconds = seconds, on_done = on_done, time = 0 }
    self.inst:StartWallUpdatingComponent(self)
  end

  UIAnim["Cancel" .. name] = function(self, calls_on_done)
    local tween = self.running[name]
    self.running[name] = nil
    if calls_on_done and tween and tween.on_done then tween.on_done() end
  end
end

function UIAnim:OnWallUpdate(dt)
  for name, tween in pairs(shallowcopy(self.running)) do
    if not self.inst.widget then return end
    tween.time = tween.time + dt
    local is_done = tween.time >= tween.seconds
    tween.apply(
      self.inst.widget,
      between(tween.from, tween.to, is_done and 1 or easing.outCubic(tween.time, 0, 1, tween.seconds))
    )
    if is_done and self.running[name] == tween then self.running[name] = nil end
    if is_done and tween.on_done then blame.call(tween.on_done) end
  end
  if not next(self.running) then self.inst:StopWallUpdatingComponent(self) end
end

return UIAnim
