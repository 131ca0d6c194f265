-- A choice among options, each of which is `{ text, data }`, with an arrow on either side.

local ImageButton = require("widgets/imagebutton")
local Widget = require("widgets/widget")
local blame = require("engine/blame")
local parts = require("widgets/parts")

local Spinner = Class(Widget, function(self, options, width, height, textinfo)
  Widget._ctor(self, "Spinner")
  self.width, self.height, self.selectedIndex, self.textcolour = width or 150, height or 40, 1, WHITE
  self.background, self.fgimage = parts.image(self, "blank.tex"), parts.hidden(parts.image(self, "blank.tex"))
  self.background:SetSize(self.width, self.height)
  local arrow = math.min(self.height, 32)
  for side, way in pairs({ left = -1, right = 1 }) do
    local button = parts.place(self, ImageButton(UI_ATLAS, "arrow_" .. side .. ".tex"), way * (self.width - arrow) / 2)
    button:ForceImageSize(arrow, arrow)
    button:SetOnClick(function() self[way < 0 and "Prev" or "Next"](self) end)
    self[side .. "image"] = button
  end
  self.text = parts.text(self, textinfo and textinfo.font or CHATFONT, textinfo and textinfo.size or 25)
  self.text:SetRegionSize(self.width - 2 * arrow, self.height)
  self:SetOptions(options or {})
end)

function Spinner:SetSelectedIndex(index)
  self.selectedIndex = math.max(1, math.min(#self.options, index))
  local option = self:GetSelected() or {}
  self:UpdateText(option.text)
  self.text:SetColour(option.colour or self.textcolour)
end

function Spinner:SetOptions(options)
  self.options = options
  self:SetSelectedIndex(self.selectedIndex)
end

function Spinner:SetSelected(data)
  for i, option in ipairs(self.options) do
    if option.data == data then return self:SetSelectedIndex(i) end
  end
end

local function step(self, by)
  local old, index = self:GetSelectedData(), self.selectedIndex + by
  if self.enableWrap then index = (index - 1) % #self.options + 1 end
  if not self.options[index] then return end
  self:SetSelectedIndex(index)
  self:Changed(old)
end

function Spinner:SetTextColour(r, g, b, a)
  self.textcolour = type(r) == "table" and r or { r, g, b, a }
  self.text:SetColour(self.textcolour)
end

function Spinner:Next() step(self, 1) end
function Spinner:Prev() step(self, -1) end
function Spinner:Changed(old) self:OnChanged(self:GetSelectedData(), old) end
function Spinner:OnChanged(new, old) return self.onchangedfn and blame.call(self.onchangedfn, new, old) end
function Spinner:SetOnChangedFn(fn) self.onchangedfn = fn end
function Spinner:SetWrapEnabled(wraps) self.enableWrap = wraps end
function Spinner:UpdateText(text) self.text:SetString(text) end
function Spinner:GetSelected() return self.options[self.selectedIndex] end
function Spinner:GetSelectedIndex() return self.selectedIndex end
function Spinner:GetSelectedData() return (self:GetSelected() or {}).data end
function Spinner:GetSelectedText() return (self:GetSelected() or {}).text end
function Spinner:SetFont(font) self.text:SetFont(font) end
function Spinner:SetTextSize(size) self.text:SetSize(size) end
function Spinner.EnablePendingModificationBackground() end
function Spinner.SetHasModification() end
function Spinner.Layout() end

return Spinner
