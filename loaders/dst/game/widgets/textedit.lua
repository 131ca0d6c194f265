-- A text that the player can edit, after a click.

local Text = require("widgets/text")
local stand_in = require("engine/stand_in")
local typing = require("engine/typing")

local TextEdit = Class(Text, function(self, font, size, text, colour)
  Text._ctor(self, font, size, text, colour or BLACK)
  self.inst.entity:AddTextEditWidget()
  self.editing, self.idle_text_color, self.edit_text_color = false, BLACK, BLACK
  self.inst:ListenForEvent("onremove", function() typing.release(self) end)
end)

function TextEdit:SetEditing(is_editing)
  if self.editing == is_editing then return end
  self.editing = is_editing
  if is_editing then return typing.start(self) end
  typing.release(self)
  if self.OnStopForceEdit then self:OnStopForceEdit() end
end

function TextEdit:OnControl(control, down)
  if control ~= CONTROL_ACCEPT or not self:IsEnabled() then return false end
  if not down then self:SetEditing(true) end
  return true
end

function TextEdit:OnTyped(text)
  local function keep(character)
    local is_refused = self.validchars and not self.validchars:find(character, 1, true)
      or self.invalidchars and self.invalidchars:find(character, 1, true)
    return is_refused and "" or character
  end
  self:SetString(text:gsub("[^\128-\191][\128-\191]*", keep):utf8sub(1, self.limit))
  if self.OnTextInputted then self.OnTextInputted() end
end

function TextEdit:OnProcess()
  self:SetEditing(false)
  if self.OnTextEntered then self.OnTextEntered(self:GetString()) end
end

function TextEdit:IsEditing() return self.editing end
function TextEdit:SetTextLengthLimit(limit) self.limit = limit end
function TextEdit:SetCharacterFilter(allowed) self.validchars = allowed end
function TextEdit:SetInvalidCharacterFilter(refused) self.invalidchars = refused end
TextEdit.GetLineEditString, TextEdit.SetIdleTextColour = Text.GetString, Text.SetColour

return stand_in.ignore(
  TextEdit,
  "TextEdit",
  [[
  SetForceEdit SetEditTextColour SetEditCursorColour SetFocusedImage SetHelpTextEdit SetHelpTextApply SetHelpTextCancel
  SetTextPrompt SetPassControlToScreen SetAllowNewline EnableScrollEditWindow EnableRegionSizeLimit SetPassword
  EnableWordPrediction AddWordPredictionDictionary SetForceUpperCase SetAllowClipboardPaste
]]
)
