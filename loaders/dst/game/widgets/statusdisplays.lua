-- The group of badges under the clock.

local BoatMeter = require("widgets/boatmeter")
local HealthBadge = require("widgets/healthbadge")
local HungerBadge = require("widgets/hungerbadge")
local MoistureMeter = require("widgets/moisturemeter")
local SanityBadge = require("widgets/sanitybadge")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")
local stand_in = require("engine/stand_in")

-- For each meter: its badge, and the share below which that warns.
local METERS = { Health = { "heart", 0.33 }, Hunger = { "stomach", 0 }, Sanity = { "brain", 0.15 } }

local StatusDisplays = Class(Widget, function(self, owner)
  Widget._ctor(self, "Status")
  self.owner, self.isghostmode, self.healthpenalty = owner, false, 0
  self.column1, self.column2, self.column3, self.column4, self.column5 = -80, -40, 0, 40, -120
  self.brain = parts.place(self, SanityBadge(owner), 0, -40)
  self.stomach = parts.place(self, HungerBadge(owner), -40, 20)
  self.heart = parts.place(self, HealthBadge(owner), 40, 20)
  self.moisturemeter = parts.place(self, MoistureMeter(owner), 0, -115)
  self.boatmeter = parts.place(self, BoatMeter(owner), -80, -40)
  self.resurrectbutton = parts.hidden(parts.group(self, "ResurrectButton"))
  self.resurrectbuttonfx = parts.hidden(parts.anim(self, "effigy"))
  self.modetask = self.inst:DoTaskInTime(0, function() self:follow_owner() end)
end)

function StatusDisplays:follow_owner()
  self.modetask = nil
  for _, name in ipairs({ "Health", "Hunger", "Sanity", "Moisture" }) do
    self["on" .. name:lower() .. "delta"] = function(_, data) self[name .. "Delta"](self, data) end
    self.inst:ListenForEvent(name:lower() .. "delta", self["on" .. name:lower() .. "delta"], self.owner)
  end
  for name in pairs(METERS) do
    self["Set" .. name .. "Percent"](self, self.owner.replica[name:lower()]:GetPercent())
  end
  self:SetMoisturePercent(self.owner:GetMoisture())
end

for name, meter in pairs(METERS) do
  StatusDisplays["Set" .. name .. "Percent"] = function(self, percent)
    local badge, replica = self[meter[1]], self.owner.replica[name:lower()]
    badge:SetPercent(percent, replica:Max(), replica:GetPenaltyPercent())
    if percent <= meter[2] then
      badge:StartWarning()
    else
      badge:StopWarning()
    end
  end

  StatusDisplays[name .. "Delta"] = function(self, data)
    self["Set" .. name .. "Percent"](self, data.newpercent)
    if data.overtime or data.newpercent == data.oldpercent then return end
    self[meter[1]][data.newpercent > data.oldpercent and "PulseGreen" or "PulseRed"](self[meter[1]])
  end
end

function StatusDisplays:SetMoisturePercent(moisture)
  self.moisturemeter:SetValue(moisture, self.owner:GetMaxMoisture())
end
function StatusDisplays:MoistureDelta(data) self:SetMoisturePercent(data.new) end

local function each_badge(self, fn)
  for _, meter in pairs(METERS) do
    fn(self[meter[1]])
  end
end

function StatusDisplays:ShowStatusNumbers()
  each_badge(self, function(badge) badge.num:Show() end)
end
function StatusDisplays:HideStatusNumbers()
  each_badge(self, function(badge) badge.num:Hide() end)
end

function StatusDisplays:SetGhostMode(is_ghost)
  self.isghostmode = is_ghost
  each_badge(self, function(badge) badge[is_ghost and "Hide" or "Show"](badge) end)
end

return stand_in.ignore(
  StatusDisplays,
  "StatusDisplays",
  [[
  AddBeaverness SetBeaverMode AddWereness SetWereMode AddInspiration AddMightiness EnableResurrect GetResurrectButton
  RemoveBeaverness RemoveWereness RefreshPetHealth Layout
]]
)
