local Widget = require("widgets/widget")

Text = Class(Widget, function(self, font, size, text, colour)
  Widget._ctor(self, "Text")
  self.inst.entity:AddTextWidget()
  self:SetFont(font)
  self:SetSize(size or 30)
  self:SetColour(colour or WHITE)
  if text then self:SetString(text) end
end)

function Text:SetColour(r, g, b, a)
  self.colour = type(r) == "table" and { unpack(r) } or { r, g, b, a }
  self.inst.TextWidget:SetColour(unpack(self.colour))
end

function Text:SetAlpha(alpha) self.inst.TextWidget:SetColour(self.colour[1], self.colour[2], self.colour[3], alpha) end

function Text:SetFadeAlpha(alpha, skips_children)
  if self.can_fade_alpha then self:SetAlpha((self.colour[4] or 1) * alpha) end
  Widget.SetFadeAlpha(self, alpha, skips_children)
end

for method, field in pairs({ SetFont = "font", SetSize = "size", SetString = "string" }) do
  Text[method] = function(self, value)
    self[field] = value
    self.inst.TextWidget[method](self.inst.TextWidget, value)
  end
end

for own, theirs in pairs({
  GetString = "GetString",
  GetRegionSize = "GetRegionSize",
  SetRegionSize = "SetRegionSize",
  ResetRegionSize = "ResetRegionSize",
  SetHAlign = "SetHAnchor",
  SetVAlign = "SetVAnchor",
  EnableWordWrap = "EnableWordWrap",
}) do
  Text[own] = function(self, ...) return self.inst.TextWidget[theirs](self.inst.TextWidget, ...) end
end

function Text:GetSize() return self.size end
function Text:GetColour() return { unpack(self.colour) } end
function Text.EnableWhitespaceWrap() end
function Text.SetHorizontalSqueeze() end
Text.UpdateAlpha = Text.SetAlpha

local function fits(self, text, width, length)
  self:SetString(text)
  return (not length or text:utf8len() <= length) and (not width or self:GetRegionSize() <= width)
end

-- Cuts a text to a width and a number of characters. It tells whether all of it fitted.
function Text:SetTruncatedString(text, width, length, ellipsis)
  text = tostring(text or ""):match("^[^\n]*")
  if fits(self, text, width, length) then return true end
  ellipsis = type(ellipsis) == "string" and ellipsis or ellipsis and "..." or ""
  for count = math.min(text:utf8len(), length or 300), 0, -1 do
    if fits(self, text:utf8sub(1, count) .. ellipsis, width, length) then break end
  end
  return false
end

-- Breaks a text into lines of a width, and returns how many there are. `width` and `length` may be lists, by line.
function Text:SetMultilineTruncatedString(text, most_lines, width, length, ellipsis)
  local lines = { "" }
  local function limit(given) return type(given) == "table" and (given[#lines] or given[#given]) or given end
  for word, gap in tostring(text or ""):gmatch("([^ \n]*)([ \n]?)") do
    local is_full = lines[#lines] ~= "" and not fits(self, lines[#lines] .. word, limit(width), limit(length))
    if is_full then lines[#lines + 1] = "" end
    lines[#lines] = lines[#lines] .. word .. gap:gsub("\n", "")
    if gap == "\n" then lines[#lines + 1] = "" end
  end
  local count = math.min(#lines, most_lines or #lines)
  local ending = count < #lines and ellipsis and (ellipsis == true and "..." or ellipsis) or ""
  self:SetString(table.concat(lines, "\n", 1, count):gsub(" \n", "\n") .. ending)
  return count
end

function Text:SetAutoSizingString(text, width)
  self.original_size = self.original_size or self.size
  self:SetSize(self.original_size)
  if not fits(self, text, width) then self:SetSize(self.size * width / self:GetRegionSize()) end
end

return Text
