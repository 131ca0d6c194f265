-- `TheFrontEnd`: the stack of screens, whose lowest is the HUD. Input goes to the top one.

local blame = require("engine/blame")
local host = require("engine/host")
local scene = require("engine/scene")
local schedule = require("engine/scheduler")
local stand_in = require("engine/stand_in")

FrontEnd = stand_in.tolerant(
  "TheFrontEnd",
  Class(function(self)
    self.screenstack, self.updating_widgets, self.tracking_mouse = {}, {}, true
    self.sound = stand_in.ignore(stand_in.tolerant("sound", {}), "sound", "PlaySound KillSound")
    self.overlayroot = require("widgets/widget")("overlayroot")
    schedule.set_updating(self, function(_, dt) self:Update(dt) end)
  end)
)

function FrontEnd:GetActiveScreen() return self.screenstack[#self.screenstack] end
function FrontEnd:GetScreenStackSize() return #self.screenstack end
function FrontEnd:IsScreenInStack(screen) return table.contains(self.screenstack, screen) end
function FrontEnd:GetSound() return self.sound end
function FrontEnd:StartUpdatingWidget(widget) self.updating_widgets[widget] = true end
function FrontEnd:StopUpdatingWidget(widget) self.updating_widgets[widget] = nil end
function FrontEnd.Fade(_, _, _, on_done) return on_done and on_done() end
stand_in.answer(
  FrontEnd,
  { GetHUDScale = 0.925, GetCraftingMenuScale = 0.925, GetFadeLevel = 0, IsControlsDisabled = false }
)

function FrontEnd:GetOpenScreenOfType(name)
  for _, screen in ipairs(table.reverse(self.screenstack)) do
    if screen.name == name then return screen end
  end
end

function FrontEnd:GetFocusWidget() return self:GetActiveScreen() and self:GetActiveScreen():GetDeepestFocus() end

function FrontEnd:PushScreen(screen)
  if self:IsScreenInStack(screen) then return end
  local below = self:GetActiveScreen()
  if below then
    below:OnBecomeInactive()
    below:ClearFocus()
  end
  table.insert(self.screenstack, screen)
  scene.attach(screen.inst.entity.node, below and scene.screens or scene.hud, not below)
  host.screens(#self.screenstack - 1)
  screen:OnBecomeActive()
  screen:SetFocus()
end

function FrontEnd:PopScreen(screen)
  local top = self:GetActiveScreen()
  screen = screen or top
  -- The HUD stays, whatever a mod pops.
  if screen == self.screenstack[1] or not table.removearrayvalue(self.screenstack, screen) then return end
  host.screens(#self.screenstack - 1)
  if screen == top then screen:OnBecomeInactive() end
  screen:OnDestroy()
  if screen ~= top then return end
  self:GetActiveScreen():SetFocus()
  self:GetActiveScreen():OnBecomeActive()
end

for _, name in ipairs({ "OnControl", "OnRawKey", "OnMouseButton", "OnTextInput" }) do
  FrontEnd[name] = function(self, ...)
    local screen = self:GetActiveScreen()
    return screen and blame.call(screen[name], screen, ...)
  end
end

-- `inst` is the entity under the pointer, or nil. The widget that it belongs to and all its ancestors get the focus.
function FrontEnd:OnHover(inst)
  local screen, widget = self:GetActiveScreen(), inst and inst.widget
  TheInput.hoverinst = inst
  if widget then widget:SetFocus() end
  if not widget and screen then screen:SetFocus() end
end

function FrontEnd:Update(dt)
  local screen = self:GetActiveScreen()
  if TheInput.hoverinst and not TheInput.hoverinst:IsValid() then self:OnHover(nil) end
  if screen and screen.OnUpdate then blame.call(screen.OnUpdate, screen, dt) end
  for _, widget in ipairs(table.getkeys(self.updating_widgets)) do
    if self.updating_widgets[widget] and widget.enabled and widget.OnUpdate then
      blame.call(widget.OnUpdate, widget, dt)
    end
  end
end
