-- Ready-made windows, buttons and rows for a mod's screens. One that is missing gives an empty widget.

local Image = require("widgets/image")
local ImageButton = require("widgets/imagebutton")
local Menu = require("widgets/menu")
local NineSlice = require("widgets/nineslice")
local Spinner = require("widgets/spinner")
local Text = require("widgets/text")
local TextEdit = require("widgets/textedit")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")
local stand_in = require("engine/stand_in")
local usage = require("engine/usage")

local ATLAS = "images/global_redux.xml"

local TEMPLATES = { ScrollingGrid = require("widgets/redux/scrollinggrid") }

function TEMPLATES.ScreenRoot(name)
  local root = Widget(name or "root")
  root:SetHAnchor(ANCHOR_MIDDLE)
  root:SetVAnchor(ANCHOR_MIDDLE)
  root:SetScaleMode(SCALEMODE_PROPORTIONAL)
  return root
end

function TEMPLATES.BackgroundTint(alpha)
  local tint = Image("images/global.xml", "square.tex")
  tint:SetHAnchor(ANCHOR_MIDDLE)
  tint:SetVAnchor(ANCHOR_MIDDLE)
  tint:SetScaleMode(SCALEMODE_FILLSCREEN)
  tint:SetTint(0, 0, 0, alpha or 0.75)
  return tint
end

function TEMPLATES.RectangleWindow(width, height, title, buttons, spacing, body)
  width, height = math.clamp(width or 200, 90, 1190), math.clamp(height or 200, 50, 620)
  local window = NineSlice("images/dialogrect_9slice.xml")
  window:SetSize(width, height)
  window.top, window.bottom = window:AddCrown(), window:AddTail()
  window.SetBackgroundTint = window.SetTint
  function window.InsertWidget(_, widget) return window:AddChild(widget) end
  function window.HideBackground() window.mid_center:Hide() end
  if title then window.title = parts.place(window, Text(HEADERFONT, 40, title, GOLD), 0, height / 2 - 20) end
  if body then
    window.body = window:AddChild(Text(CHATFONT, 28, body))
    window.body:SetRegionSize(width, height)
    window.body:EnableWordWrap(true)
  end
  if buttons then
    spacing = spacing or math.min(230, width / #buttons)
    window.actions = parts.place(window, Menu(buttons, spacing, true), spacing * (1 - #buttons) / 2, 20 - height / 2)
  end
  return window
end
TEMPLATES.CurlyWindow = TEMPLATES.RectangleWindow

function TEMPLATES.StandardButton(on_click, text, size)
  local button = ImageButton(ATLAS, "button_carny_long_normal.tex")
  button:SetOnClick(on_click)
  button:SetText(text)
  button:SetFont(CHATFONT)
  if size then
    button:ForceImageSize(unpack(size))
    button:SetTextSize(math.ceil(size[2] * 0.5))
  end
  return button
end

function TEMPLATES.IconButton(atlas, texture, label, _, _, on_click)
  local button = TEMPLATES.StandardButton(on_click, nil, { 64, 64 })
  button.icon = button:AddChild(Image(atlas, texture))
  button.icon:ScaleToSize(44, 44)
  if label then button:SetHoverText(label) end
  return button
end

function TEMPLATES.BackButton(on_click, text)
  local button = TEMPLATES.StandardButton(on_click, text or STRINGS.UI.HELP.BACK, { 140, 52 })
  button:SetPosition(BACK_BUTTON_X + 30 - RESOLUTION_X / 2, BACK_BUTTON_Y - RESOLUTION_Y / 2)
  return button
end

function TEMPLATES.ListItemBackground(width, height, on_click)
  local row = ImageButton(ATLAS, "listitem_thick_normal.tex")
  row:ForceImageSize(width, height)
  row:SetOnClick(on_click)
  return row
end
TEMPLATES.ListItemBackground_Static = TEMPLATES.ListItemBackground

function TEMPLATES.StandardSpinner(options, width, height, font, size, on_change)
  local spinner = Spinner(options, width, height, { font = font, size = size })
  spinner:SetOnChangedFn(on_change)
  return spinner
end

function TEMPLATES.StandardSingleLineTextEntry(text, width, height, font, size)
  width, height = width or 200, height or 40
  local entry = Widget("entry")
  entry.textbox_bg = entry:AddChild(Image(ATLAS, "textbox3_gold_normal.tex"))
  entry.textbox_bg:SetSize(width, height)
  entry.textbox = entry:AddChild(TextEdit(font or CHATFONT, size or 25, text))
  entry.textbox:SetRegionSize(width - 30, height)
  entry.textbox:SetHAlign(ANCHOR_LEFT)
  entry.focus_forward = entry.textbox
  function entry.OnControl(_, ...) return entry.textbox:OnControl(...) end
  return entry
end

-- A label, and to its right `control`.
local function labelled(text, control, label_width, width, spacing, font, size, offset)
  local row, total = Widget("labelled"), label_width + width + (spacing or 5)
  row.label =
    parts.place(row, Text(font or CHATFONT, size or 25, text, GOLD), (label_width - total) / 2 + (offset or 0))
  row.label:SetRegionSize(label_width, 40)
  row.label:SetHAlign(ANCHOR_RIGHT)
  row.focus_forward = parts.place(row, control, (total - width) / 2 + (offset or 0))
  return row
end

function TEMPLATES.LabelSpinner(text, options, label_width, width, height, spacing, font, size, offset, on_change)
  local spinner = TEMPLATES.StandardSpinner(options, width or 150, height, font, size, on_change)
  local row = labelled(text, spinner, label_width or 220, width or 150, spacing, font, size, offset)
  row.spinner = spinner
  return row
end

function TEMPLATES.LabelTextbox(text, value, label_width, width, height, spacing, font, size, offset)
  local entry = TEMPLATES.StandardSingleLineTextEntry(value, width, height, font, size)
  local row = labelled(text, entry, label_width, width, spacing, font, size, offset)
  row.textbox = entry.textbox
  return row
end

-- `on_click` gets the box, and has to set its `checked` and call its `Refresh`.
function TEMPLATES.LabelCheckbox(on_click, is_checked, text)
  local box = ImageButton(ATLAS, "checkbox_normal.tex")
  box.checked = is_checked
  function box.Refresh()
    box:SetTextures(ATLAS, box.checked and "checkbox_normal_check.tex" or "checkbox_normal.tex")
  end
  box:SetText(text)
  box:SetTextSize(25)
  box:SetTextColour(GOLD)
  box:SetTextFocusColour(WHITE)
  box.text:SetPosition(30 + box.text:GetRegionSize() / 2, 0)
  box:SetOnClick(function() on_click(box) end)
  box:Refresh()
  return box
end

-- `on_click` returns whether the box is now checked.
function TEMPLATES.StandardCheckbox(on_click, _, is_checked)
  return TEMPLATES.LabelCheckbox(function(box)
    box.checked = on_click()
    box:Refresh()
  end, is_checked)
end

TEMPLATES.old = TEMPLATES

return setmetatable(TEMPLATES, {
  __index = function(_, name)
    if usage.of(name, 2) ~= "call" then return nil end
    stand_in.note("template", name)
    return stand_in.tolerant(name, Class(Widget, function(self) Widget._ctor(self, name) end))
  end,
})
