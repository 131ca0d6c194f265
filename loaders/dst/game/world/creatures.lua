-- The components with which players and creatures act, and are acted on.

local component = require("world/component")
local stand_in = require("engine/stand_in")

local Combat =
  component.define("combat", { defaultdamage = TUNING.UNARMED_DAMAGE, attackrange = 3, min_attack_period = 1 })
component.access(Combat, { GetTarget = "target", SetTarget = "target", GetAttackRange = "attackrange" })
component.replica("combat", "GetTarget GetWeapon GetAttackRangeWithWeapon:GetAttackRange")

function Combat:GetWeapon()
  local held = self.inst.components.inventory and self.inst.components.inventory:GetEquippedItem(EQUIPSLOTS.HANDS)
  return held and held.components.weapon and held or nil
end

function Combat:GetAttacked(attacker, damage, weapon)
  local hit = { attacker = attacker, target = self.inst, damage = damage, damageresolved = damage, weapon = weapon }
  self.inst.components.health:DoDelta(-damage, false, attacker and attacker.prefab, nil, attacker)
  self.inst:PushEvent("attacked", hit)
  if attacker then attacker:PushEvent("onhitother", hit) end
  return true
end

local Eater = component.define("eater", { healthabsorption = 1, hungerabsorption = 1, sanityabsorption = 1 })
stand_in.answer(Eater, { DoFoodEffects = true, PrefersToEat = true })
function Eater.CanEat(_, food) return food.components.edible ~= nil end

function Eater:Eat(food)
  local edible, parts = food.components.edible, self.inst.components
  parts.health:DoDelta(edible:GetHealth(self.inst))
  parts.hunger:DoDelta(edible:GetHunger(self.inst))
  parts.sanity:DoDelta(edible:GetSanity(self.inst))
  self.inst:PushEvent("oneat", { food = food, feeder = self.inst })
  edible:OnEaten(self.inst)
  food:Remove()
  return true
end

local Timer = component.define("timer", { timers = {} })
function Timer:TimerExists(name) return self.timers[name] ~= nil end
function Timer:GetTimeLeft(name) return self.timers[name] and self.timers[name].end_time - GetTime() end
stand_in.answer(Timer, { IsPaused = false })

function Timer:StopTimer(name)
  if self.timers[name] then self.timers[name].timer:Cancel() end
  self.timers[name] = nil
end

function Timer:StartTimer(name, seconds)
  local function finish()
    self.timers[name] = nil
    self.inst:PushEvent("timerdone", { name = name })
  end
  self:StopTimer(name)
  self.timers[name] =
    { timer = self.inst:DoTaskInTime(seconds, finish), timeleft = seconds, end_time = GetTime() + seconds }
end
Timer.SetTimeLeft = Timer.StartTimer

-- A buff, which the game calls a debuff, is an entity that lasts until its timer is done.
local Debuff = component.define("debuff", {})
function Debuff:Extend() self.inst.components.timer:StartTimer("buffover", self.duration) end
function Debuff:Stop() self.target.components.debuffable:RemoveDebuff(self.name) end

function Debuff:AttachTo(name, target)
  self.name, self.target = name, target
  self.inst:ListenForEvent("timerdone", function() self:Stop() end)
  self:Extend()
end

local Debuffable = component.define("debuffable", { debuffs = {}, enable = true })
function Debuffable:HasDebuff(name) return self.debuffs[name] ~= nil end
function Debuffable:GetDebuff(name) return self.debuffs[name] and self.debuffs[name].inst end
stand_in.answer(Debuffable, { IsEnabled = true })

function Debuffable:AddDebuff(name, prefab)
  local buff = self:GetDebuff(name)
  if buff then buff.components.debuff:Extend() end
  buff = buff or SpawnPrefab(prefab)
  if not buff or self.debuffs[name] then return buff end
  self.debuffs[name] = { inst = buff }
  buff.components.debuff:AttachTo(name, self.inst)
  if self.ondebuffadded then self.ondebuffadded(self.inst, name, buff) end
  return buff
end

function Debuffable:RemoveDebuff(name)
  local buff = self:GetDebuff(name)
  if not buff then return end
  self.debuffs[name] = nil
  if self.ondebuffremoved then self.ondebuffremoved(self.inst, name, buff) end
  buff:Remove()
end

local Rider = component.define("rider", { riding = false })
component.access(Rider, { IsRiding = "riding", GetMount = "mount" })
function Rider:GetSaddle() return self.mount and self.mount.components.rideable.saddle end
component.replica("rider", "IsRiding GetMount GetSaddle")

function Rider:Mount(mount)
  self.riding, self.mount, mount:AddComponent("rideable").rider = true, mount, self.inst
  self.inst.player_classified.ridermount:set(mount)
  self.inst:PushEvent("mounted", { target = mount })
  self.inst:PushEvent("isridingdirty")
end

function Rider:Dismount()
  local mount = self.mount
  self.riding, self.mount = false, nil
  self.inst:PushEvent("dismounted", { target = mount })
  self.inst:PushEvent("isridingdirty")
end

component.access(component.define("rideable", {}), { GetRider = "rider" })

local Domesticatable = component.define("domesticatable", { domestication = 0.4, obedience = 0.6, tendencies = {} })
component.access(Domesticatable, { GetDomestication = "domestication", GetObedience = "obedience" })
stand_in.answer(Domesticatable, { IsDomesticated = false })

local Builder = component.define("builder", { ingredientmod = 1, recipes = {} })
stand_in.answer(Builder, {
  KnowsRecipe = true,
  CanLearn = true,
  IsBuildBuffered = false,
  IngredientMod = 1,
  GetTechTrees = {},
  GetTechBonuses = {},
  IsFreeBuildMode = false,
  IsBusy = false,
  HasCharacterIngredient = true,
  HasTechIngredient = true,
})

function Builder:HasIngredients(recipe)
  for _, part in ipairs((AllRecipes[recipe] or recipe).ingredients or {}) do
    if not self.inst.components.inventory:Has(part.type, part.amount) then return false end
  end
  return true
end

component.replica(
  "builder",
  [[
  KnowsRecipe CanLearn IsBuildBuffered IngredientMod GetTechTrees GetTechBonuses IsFreeBuildMode IsBusy HasIngredients
  HasCharacterIngredient HasTechIngredient CanBuild:HasIngredients
]]
)

local Talker = component.define("talker", {})

function Talker:Say(text)
  if type(text) == "table" then text = text[1] and text[1].message end
  if self.inst == ThePlayer and text then TheNet:Say(text) end
  self.inst:PushEvent("ontalk", { message = text })
end

local Controller = component.define("playercontroller", {})
stand_in.answer(Controller, { IsEnabled = true, IsAOETargeting = false })
stand_in.ignore(
  Controller,
  "playercontroller",
  [[
  OnUpdate OnControl OnLeftClick OnRightClick DoAction RotLeft RotRight DoCameraControl GetLeftMouseAction
  GetRightMouseAction GetHoverTextOverride GetActionButtonAction GetAttackTarget
]]
)

local Picker = component.define("playeractionpicker", {})
for name in ("GetUseItemActions GetLeftClickActions GetRightClickActions GetSceneActions"):gmatch("%S+") do
  Picker[name] = function() return {} end
end

function Picker:GetInventoryActions(item)
  local own = item.components
  local id = own.edible and "EAT" or own.healer and "HEAL" or own.equippable and "EQUIP"
  return { id and BufferedAction(self.inst, nil, ACTIONS[id], item) or nil }
end

local Locomotor = component.define("locomotor", { runspeed = TUNING.WILSON_RUN_SPEED, walkspeed = 4 })
component.access(Locomotor, { GetRunSpeed = "runspeed", GetWalkSpeed = "walkspeed" })
stand_in.answer(Locomotor, { GetSpeedMultiplier = 1 })

local Age = component.define("age", {})
function Age.GetAgeInDays() return TheWorld.state.cycles end
function Age.GetDisplayAgeInDays() return TheWorld.state.cycles + 1 end
