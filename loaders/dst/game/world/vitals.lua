-- Health, hunger, sanity, moisture and temperature.

local component = require("world/component")
local stand_in = require("engine/stand_in")

-- A player's clients see these figures through its `player_classified`.
local function publish(inst, values)
  for name, value in pairs(inst.player_classified and values or {}) do
    inst.player_classified[name]:set(value)
  end
end

-- `current` and `max` are the names of the component's two fields.
local function define_meter(name, current, max, full)
  local Meter = component.define(name, { [current] = full, [max] = full, penalty = 0, rate = 0 })
  component.access(Meter, { GetCurrent = current, Max = max, GetPenaltyPercent = "penalty", GetRate = "rate" })
  stand_in.answer(Meter, { GetRateScale = RATE_SCALE.NEUTRAL })

  function Meter:GetPercent() return self[current] / self[max] end
  function Meter:GetMaxWithPenalty() return self[max] * (1 - self.penalty) end
  function Meter:SetPercent(percent, overtime) self:DoDelta(percent * self[max] - self[current], overtime) end
  function Meter:SetMax(most)
    self[current], self[max] = most, most
  end
  function Meter:IsEmpty() return self[current] <= 0 end
  Meter.GetPercentWithPenalty = Meter.GetPercent

  function Meter:DoDelta(amount, overtime, cause, _, afflicter)
    local old, oldpercent = self[current], self:GetPercent()
    -- Rounding keeps a value that was set as a difference from being a hair over its whole number.
    self[current] = math.clamp(RoundBiasedUp(old + amount, 9), 0, self:GetMaxWithPenalty())
    publish(
      self.inst,
      { [name == "moisture" and name or "current" .. name] = math.ceil(self[current]), ["max" .. name] = self[max] }
    )
    self.inst:PushEvent(name .. "delta", {
      oldpercent = oldpercent,
      newpercent = self:GetPercent(),
      old = old,
      new = self[current],
      overtime = overtime,
      amount = amount,
      delta = amount,
      cause = cause,
      afflicter = afflicter,
    })
    return amount
  end

  return Meter
end

local SHARED = "GetCurrent Max GetPercent GetPenaltyPercent GetPercentWithPenalty MaxWithPenalty:GetMaxWithPenalty "

local Health = define_meter("health", "currenthealth", "maxhealth", 100)
Health.IsDead, Health.SetMaxHealth = Health.IsEmpty, Health.SetMax
function Health:IsHurt() return self.currenthealth < self:GetMaxWithPenalty() end
function Health:SetVal(value) self.currenthealth = value end
function Health:Kill() self:DoDelta(-self.currenthealth) end
stand_in.answer(Health, { IsInvincible = false, IsTakingFireDamage = false })
component.replica("health", SHARED .. "IsDead IsHurt IsTakingFireDamage")

local Hunger = define_meter("hunger", "current", "max", TUNING.WILSON_HUNGER)
Hunger.IsStarving, Hunger.hungerrate, Hunger.burnrate = Hunger.IsEmpty, TUNING.WILSON_HUNGER_RATE, 1
component.replica("hunger", SHARED .. "IsStarving")

local Sanity = define_meter("sanity", "current", "max", TUNING.WILSON_SANITY)
function Sanity:IsInsane() return self:GetPercent() < 0.15 end
function Sanity:IsSane() return not self:IsInsane() end
Sanity.IsCrazy = Sanity.IsInsane
stand_in.answer(Sanity, { IsInsanityMode = true, IsLunacyMode = false, IsEnlightened = false, GetSanityMode = 0 })
component.replica("sanity", SHARED .. "IsSane IsInsane IsCrazy IsInsanityMode IsLunacyMode GetSanityMode GetRateScale")

local Moisture = define_meter("moisture", "moisture", "maxmoisture", TUNING.MAX_WETNESS)
Moisture.GetMoisture, Moisture.GetMaxMoisture, Moisture.GetMoisturePercent =
  Moisture.GetCurrent, Moisture.Max, Moisture.GetPercent
function Moisture:IsWet() return self.moisture > 35 end

local Temperature = component.define("temperature", {
  current = TUNING.STARTING_TEMP,
  mintemp = TUNING.MIN_ENTITY_TEMP,
  maxtemp = TUNING.MAX_ENTITY_TEMP,
  overheattemp = TUNING.OVERHEAT_TEMP,
  rate = 0,
})
component.access(Temperature, { GetCurrent = "current", GetMax = "maxtemp" })
function Temperature:IsFreezing() return self.current < 0 end
function Temperature:IsOverheating() return self.current > self.overheattemp end
function Temperature:DoDelta(amount) self:SetTemperature(self.current + amount) end
function Temperature.GetInsulation() return 0, 0 end

function Temperature:SetTemperature(degrees)
  local last = self.current
  self.current = degrees
  publish(self.inst, { currenttemperature = degrees })
  self.inst:PushEvent("temperaturedelta", { last = last, new = degrees })
end
