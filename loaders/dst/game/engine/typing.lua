-- Lends the keyboard to one text field at a time. The browser does the editing, and tells us the text as it changes.

local host = require("engine/host")

local typing = {}

local field

function typing.start(edit)
  if field and field ~= edit then field:SetEditing(false) end
  field = edit
  host.edit(edit:GetString())
end

function typing.release(edit)
  if field ~= edit then return end
  field = nil
  host.edit(nil)
end

function typing.typed(text)
  if not field then return end
  field:OnTyped(text)
  if field and field:GetString() ~= text then host.edit(field:GetString()) end
end

function typing.stop(is_entered)
  if field and is_entered then field:OnProcess() end
  if field then field:SetEditing(false) end
end

return typing
