-- An example mod for Don't Starve Together. `hudsmith dev examples/badge-numbers` previews it.

local Text = require("widgets/text")

AddClassPostConstruct("widgets/badge", function(self)
  self.num:SetSize(24)
  self.num:SetPosition(0, -24)
  self.num:Show()
  function self.OnLoseFocus() end

  local SetPercent = self.SetPercent
  function self:SetPercent(percent, max, ...)
    SetPercent(self, percent, max, ...)
    if GetModConfigData("SHOW_MAX") then self.num:SetString(self.num:GetString() .. "/" .. (max or 100)) end
  end
end)

AddClassPostConstruct("widgets/statusdisplays", function(self)
  local label = self:AddChild(Text(GLOBAL.UIFONT, 28))
  label:SetPosition(0, -165)

  local function update()
    local state = GLOBAL.TheWorld.state
    label:SetString(GLOBAL.FirstToUpper(state.season) .. " " .. state.elapseddaysinseason + 1)
  end

  self.inst:WatchWorldState("season", update)
  self.inst:WatchWorldState("elapseddaysinseason", update)
  update()
end)
