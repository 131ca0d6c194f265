-- Turns the page's codes for keys and buttons into the game's keys and controls, as the game binds them by default.

local bindings = {}

-- The codes whose name is not that of their constant.
local KEYS = {
  Mouse0 = MOUSEBUTTON_LEFT,
  Mouse1 = MOUSEBUTTON_MIDDLE,
  Mouse2 = MOUSEBUTTON_RIGHT,
  WheelUp = MOUSEBUTTON_SCROLLUP,
  WheelDown = MOUSEBUTTON_SCROLLDOWN,
  ShiftLeft = KEY_LSHIFT,
  ShiftRight = KEY_RSHIFT,
  ControlLeft = KEY_LCTRL,
  ControlRight = KEY_RCTRL,
  AltLeft = KEY_LALT,
  AltRight = KEY_RALT,
  Equal = KEY_EQUALS,
  Backquote = KEY_TILDE,
  BracketLeft = KEY_LEFTBRACKET,
  BracketRight = KEY_RIGHTBRACKET,
  NumpadAdd = KEY_KP_PLUS,
  NumpadSubtract = KEY_KP_MINUS,
  NumpadDecimal = KEY_KP_PERIOD,
  ScrollLock = KEY_SCROLLOCK,
}

local CONTROLS = {
  Mouse0 = "ACCEPT PRIMARY",
  Mouse2 = "SECONDARY",
  WheelUp = "SCROLLBACK ZOOM_IN MAP_ZOOM_IN",
  WheelDown = "SCROLLFWD ZOOM_OUT MAP_ZOOM_OUT",
  Enter = "ACCEPT",
  NumpadEnter = "ACCEPT",
  Escape = "CANCEL",
  Space = "ACTION",
  KeyF = "ATTACK",
  KeyW = "MOVE_UP",
  KeyS = "MOVE_DOWN",
  KeyA = "MOVE_LEFT",
  KeyD = "MOVE_RIGHT",
  KeyQ = "ROTATE_LEFT",
  KeyE = "ROTATE_RIGHT",
  KeyM = "MAP",
  KeyY = "TOGGLE_SAY",
  KeyU = "TOGGLE_WHISPER",
  Tab = "SHOW_PLAYER_STATUS",
  ArrowUp = "FOCUS_UP",
  ArrowDown = "FOCUS_DOWN",
  ArrowLeft = "FOCUS_LEFT",
  ArrowRight = "FOCUS_RIGHT",
  Alt = "FORCE_INSPECT",
  Control = "FORCE_ATTACK FORCE_STACK",
  Shift = "FORCE_TRADE",
  PadA = "ACCEPT CONTROLLER_ACTION",
  PadB = "CANCEL CONTROLLER_ALTACTION",
  PadX = "MENU_MISC_1",
  PadY = "MENU_MISC_2",
  PadLB = "SCROLLBACK",
  PadRB = "SCROLLFWD",
  PadUp = "FOCUS_UP",
  PadDown = "FOCUS_DOWN",
  PadLeft = "FOCUS_LEFT",
  PadRight = "FOCUS_RIGHT",
}

local MODIFIERS = { Alt = KEY_ALT, Control = KEY_CTRL, Shift = KEY_SHIFT }

local function key_of(code)
  local name = code:gsub("^Key", ""):gsub("^Digit", ""):gsub("^Arrow", ""):gsub("^Numpad", "KP_")
  return KEYS[code] or rawget(_G, "KEY_" .. name:upper())
end

local function controls_of(code)
  local controls = {}
  for name in (CONTROLS[code] or ""):gmatch("%S+") do
    controls[#controls + 1] = _G["CONTROL_" .. name]
  end
  return controls
end

function bindings.name_of(control)
  if control == CONTROL_PRIMARY or control == CONTROL_ACCEPT then return STRINGS.LMB end
  if control == CONTROL_SECONDARY then return STRINGS.RMB end
  for code in sorted_pairs(CONTROLS) do
    if table.contains(controls_of(code), control) then return (code:gsub("^Key", "")) end
  end
  return "Unbound"
end

local function send_controls(code, down)
  local controls, is_taken = controls_of(code), false
  for _, control in ipairs(controls) do
    TheInput.held_controls[control] = down
  end
  for _, control in ipairs(controls) do
    is_taken = is_taken or TheInput:OnControl(control, down)
  end
  return is_taken
end

-- The page may have missed a modifier going down or up, so each press says which are held.
local function follow_modifiers(held)
  for name, key in pairs(MODIFIERS) do
    local down = table.contains(held, name)
    if down ~= TheInput:IsKeyDown(key) then
      TheInput.held_keys[key] = down
      send_controls(name, down)
    end
  end
end

-- Tells whether a widget took the press.
function bindings.press(code, down, modifiers)
  local own = code:match("^(%a+)Left$") or code:match("^(%a+)Right$")
  RemoveByValue(modifiers, own)
  if down then table.insert(modifiers, own) end
  follow_modifiers(modifiers)

  local key, is_taken = key_of(code), false
  if key then
    TheInput.held_keys[key] = down
    if key < MOUSEBUTTON_LEFT then
      is_taken = TheInput:OnRawKey(key, down)
    else
      is_taken = TheInput:OnMouseButton(key, down, TheInput.pointer:Get())
    end
  end
  return not not (send_controls(code, down) or is_taken)
end

return bindings
