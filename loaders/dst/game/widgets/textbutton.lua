local Button = require("widgets/button")
local Image = require("widgets/image")

local TextButton = Class(Button, function(self)
  Button._ctor(self)
  self.image = self:AddChild(Image("images/ui.xml", "blank.tex"))
  self:SetFont(DEFAULTFONT)
  self:SetTextSize(30)
  self:SetTextColour(GOLD)
  self:SetTextFocusColour(WHITE)
end)

function TextButton:SetText(text)
  Button.SetText(self, text)
  self.image:SetSize(self.text:GetRegionSize())
end

function TextButton:GetSize() return self.image:GetSize() end
TextButton.SetColour, TextButton.SetOverColour = Button.SetTextColour, Button.SetTextFocusColour

return TextButton
