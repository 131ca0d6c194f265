-- A row or a column of buttons. Each item is `{ text, cb }`.

local ImageButton = require("widgets/imagebutton")
local Widget = require("widgets/widget")

local Menu = Class(Widget, function(self, items, offset, is_horizontal)
  Widget._ctor(self, "Menu")
  self.items, self.offset, self.horizontal = {}, offset or -60, is_horizontal
  for _, item in ipairs(items or {}) do
    if item.widget then
      self:AddCustomItem(item.widget, item.offset)
    else
      self:AddItem(item.text, item.cb, item.offset)
    end
  end
end)

function Menu:AddCustomItem(widget, nudge)
  local along = #self.items * self.offset
  self:AddChild(widget):SetPosition((self.horizontal and Vector3(along) or Vector3(0, along)) + (nudge or Vector3()))
  table.insert(self.items, widget)
  return widget
end

function Menu:AddItem(text, on_click, nudge)
  local room = math.abs(self.offset) - 6
  local button = ImageButton()
  button:ForceImageSize(self.horizontal and room or 240, self.horizontal and 48 or room)
  button:SetText(text)
  button:SetTextSize(30)
  button:SetOnClick(on_click)
  return self:AddCustomItem(button, nudge)
end

function Menu:Clear()
  self:KillAllChildren()
  self.items = {}
end

function Menu:SetTextSize(size)
  for _, item in ipairs(self.items) do
    item:SetTextSize(size)
  end
end

function Menu:GetNumberOfItems() return #self.items end
function Menu:EnableItem(index) self.items[index]:Enable() end
function Menu:DisableItem(index) self.items[index]:Disable() end
function Menu:EditItem(index, text) self.items[index]:SetText(text) end

return Menu
