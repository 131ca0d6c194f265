-- `TheInput`: what is held, where the pointer is, and the mods' handlers.

local bindings = require("engine/bindings")
local stand_in = require("engine/stand_in")

Input = stand_in.tolerant(
  "TheInput",
  Class(function(self)
    for name in ("onkey onkeyup onkeydown onmousebutton position oncontrol ontextinput ongesture"):gmatch("%S+") do
      self[name] = EventProcessor()
    end
    self.held_keys, self.held_controls, self.pointer, self.entitiesundermouse = {}, {}, Vector3(), {}
  end)
)

function Input:AddKeyDownHandler(key, fn) return self.onkeydown:AddEventHandler(key, fn) end
function Input:AddKeyUpHandler(key, fn) return self.onkeyup:AddEventHandler(key, fn) end
function Input:AddKeyHandler(fn) return self.onkey:AddEventHandler("onkey", fn) end
function Input:AddMouseButtonHandler(fn) return self.onmousebutton:AddEventHandler("onmousebutton", fn) end
function Input:AddMoveHandler(fn) return self.position:AddEventHandler("move", fn) end
function Input:AddControlHandler(control, fn) return self.oncontrol:AddEventHandler(control, fn) end
function Input:AddGeneralControlHandler(fn) return self.oncontrol:AddEventHandler("oncontrol", fn) end
function Input:AddTextInputHandler(fn) return self.ontextinput:AddEventHandler("text", fn) end
function Input:AddGestureHandler(gesture, fn) return self.ongesture:AddEventHandler(gesture, fn) end

-- Each of these three tells whether a widget took the press.
function Input:OnRawKey(key, down)
  local is_taken = TheFrontEnd:OnRawKey(key, down)
  self.onkey:HandleEvent("onkey", key, down)
  self[down and "onkeydown" or "onkeyup"]:HandleEvent(key)
  return is_taken
end

function Input:OnMouseButton(button, down, x, y)
  local is_taken = TheFrontEnd:OnMouseButton(button, down, x, y)
  self.onmousebutton:HandleEvent("onmousebutton", button, down, x, y)
  return is_taken
end

function Input:OnControl(control, down)
  if TheFrontEnd:OnControl(control, down) then return true end
  self.oncontrol:HandleEvent(control, down, down and 1 or 0)
  self.oncontrol:HandleEvent("oncontrol", control, down, down and 1 or 0)
end

function Input:OnPosition(x, y)
  self.pointer = Vector3(x, y)
  self.position:HandleEvent("move", x, y)
end

function Input:IsKeyDown(key) return self.held_keys[key] == true end
function Input:IsControlPressed(control) return self.held_controls[control] == true end
function Input:GetAnalogControlValue(control) return self.held_controls[control] and 1 or 0 end
function Input:GetScreenPosition() return Vector3(self.pointer:Get()) end
function Input:GetWorldPosition() return Vector3(TheSim:ProjectScreenPos(self.pointer:Get())) end
function Input:ControllerAttached() return self.device == "gamepad" end
function Input:GetControllerID() return self:ControllerAttached() and 1 or 0 end
function Input:GetHUDEntityUnderMouse() return self.hoverinst end
function Input.GetLocalizedControl(_, _, control) return bindings.name_of(control) end
function Input.ResolveVirtualControls(_, control) return control end
Input.IsMouseDown, Input.ControllerConnected = Input.IsKeyDown, Input.ControllerAttached

-- How near the pointer has to be to an entity, in the world's units.
local REACH = 2

function Input:GetAllEntitiesUnderMouse()
  local x, y, z = self:GetWorldPosition():Get()
  return self.hoverinst and { self.hoverinst } or TheSim:FindEntities(x, y, z, REACH, nil, { "INLIMBO", "CLASSIFIED" })
end

function Input:GetWorldEntityUnderMouse() return not self.hoverinst and self:GetAllEntitiesUnderMouse()[1] or nil end

TheInput = Input()

TheInputProxy = stand_in.tolerant("TheInputProxy", {})

function TheInputProxy.GetOSCursorPos() return TheInput.pointer.x, TheInput.pointer.y end
