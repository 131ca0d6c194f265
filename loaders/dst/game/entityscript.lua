-- An entity as scripts see it: `inst`, with its components, events, tasks and tags.

local Entity = require("engine/entity")
local blame = require("engine/blame")
local hooks = require("engine/hooks")
local schedule = require("engine/scheduler")
local stand_in = require("engine/stand_in")

Ents = {}

local last_guid = 100000

EntityScript = Class(function(self)
  last_guid = last_guid + 1
  self.GUID, self.entity, self.spawntime, self.persists = last_guid, Entity(self), GetTime(), true
  self.components, self.replica, self.pendingtasks = {}, {}, {}
  Ents[self.GUID] = self
end)

function CreateEntity() return EntityScript() end

function EntityScript:__tostring() return self.GUID .. " - " .. (self.prefab or "") end

-- A listener is recorded twice, so that removing either entity ends it: in its source's `event_listeners`, by event and
-- then by listener, and in its own `event_listening`, by event and then by source.
local function record(holder, field, event, other, fn)
  holder[field] = holder[field] or {}
  local by_event = holder[field]
  by_event[event] = by_event[event] or {}
  by_event[event][other] = by_event[event][other] or {}
  table.insert(by_event[event][other], fn)
end

local function erase(by_event, event, other, fn)
  local fns = by_event and by_event[event] and by_event[event][other]
  if not fns then return end
  if fn then RemoveByValue(fns, fn) end
  if not fn or #fns == 0 then by_event[event][other] = nil end
end

function EntityScript:ListenForEvent(event, fn, source)
  record(source or self, "event_listeners", event, self, fn)
  record(self, "event_listening", event, source or self, fn)
end

function EntityScript:RemoveEventCallback(event, fn, source)
  erase((source or self).event_listeners, event, self, fn)
  erase(self.event_listening, event, source or self, fn)
end

function EntityScript:RemoveAllEventCallbacks()
  for event, sources in pairs(self.event_listening or {}) do
    for source in pairs(sources) do
      erase(source.event_listeners, event, self)
    end
  end
  for event, listeners in pairs(self.event_listeners or {}) do
    for listener in pairs(listeners) do
      erase(listener.event_listening, event, self)
    end
  end
  self.event_listening, self.event_listeners = nil, nil
end

local function by_age(a, b) return a.GUID < b.GUID end

function EntityScript:PushEvent(event, data)
  local by_listener = self.event_listeners and self.event_listeners[event]
  if not by_listener then return end
  local listeners, fns = table.getkeys(by_listener), {}
  table.sort(listeners, by_age)
  for _, listener in ipairs(listeners) do
    ConcatArrays(fns, by_listener[listener])
  end
  for _, fn in ipairs(fns) do
    blame.call(fn, self, data)
  end
end

function EntityScript:WatchWorldState(key, fn) TheWorld.components.worldstate:AddWatcher(key, self, fn, self) end

function EntityScript:StopWatchingWorldState(key, fn) TheWorld.components.worldstate:RemoveWatcher(key, self, fn) end

function EntityScript:DoTaskInTime(delay, fn, ...) return schedule.add(self.pendingtasks, delay, nil, fn, self, ...) end

function EntityScript:DoPeriodicTask(period, fn, delay, ...)
  return schedule.add(self.pendingtasks, delay or period, blame.expect(period, "number", "a period"), fn, self, ...)
end

function EntityScript:CancelAllPendingTasks()
  for task in pairs(self.pendingtasks) do
    task:Cancel()
  end
end

function EntityScript:StartThread(fn) return schedule.start_thread(self.pendingtasks, fn) end
function EntityScript:PushEventInTime(delay, ...) return self:DoTaskInTime(delay, self.PushEvent, ...) end
EntityScript.DoStaticTaskInTime, EntityScript.DoStaticPeriodicTask =
  EntityScript.DoTaskInTime, EntityScript.DoPeriodicTask
EntityScript.PushEventImmediate = EntityScript.PushEvent
EntityScript.KillTasks = EntityScript.CancelAllPendingTasks

-- The names of the components that have a replica, which is the view that a client has of them.
local replicated = table.invert({
  "builder",
  "combat",
  "container",
  "equippable",
  "health",
  "hunger",
  "inventory",
  "inventoryitem",
  "rider",
  "sanity",
  "stackable",
})

function AddReplicableComponent(name) replicated[name] = true end

function EntityScript:ReplicateComponent(name)
  if not replicated[name] or rawget(self.replica, name) then return end
  self.replica[name] = require("components/" .. name .. "_replica")(self)
end

local function watch_for_component(component, key, fn)
  TheWorld.components.worldstate:AddWatcher(key, component.inst, fn, component)
end

function EntityScript:AddComponent(name)
  if rawget(self.components, name) then return self.components[name] end
  local class = require("components/" .. name)
  class.WatchWorldState = watch_for_component
  self:ReplicateComponent(name)
  self.components[name] = class(self)
  hooks.run("component " .. name, self.components[name], self)
  return self.components[name]
end

function EntityScript:RemoveComponent(name)
  local component = rawget(self.components, name)
  if not component then return end
  self:StopUpdatingComponent(component)
  self.components[name] = nil
  if component.OnRemoveFromEntity then component:OnRemoveFromEntity() end
end

local function update(component, dt)
  local fn = component.OnUpdate or component.OnWallUpdate
  if fn then blame.call(fn, component, dt) end
end

function EntityScript.StartUpdatingComponent(_, component) schedule.set_updating(component, update) end
function EntityScript.StopUpdatingComponent(_, component) schedule.set_updating(component, nil) end
EntityScript.StartWallUpdatingComponent = EntityScript.StartUpdatingComponent
EntityScript.StopWallUpdatingComponent = EntityScript.StopUpdatingComponent

function EntityScript:Remove()
  if not Ents[self.GUID] then return end
  Ents[self.GUID] = nil
  if self.parent then self.parent:RemoveChild(self) end
  self:PushEvent("onremove")
  self:RemoveAllEventCallbacks()
  self:CancelAllPendingTasks()
  for _, component in pairs(self.components) do
    self:StopUpdatingComponent(component)
    if component.OnRemoveEntity then component:OnRemoveEntity() end
  end
  for child in pairs(self.children or {}) do
    child:Remove()
  end
  if self.OnRemoveEntity then self:OnRemoveEntity() end
  self.entity:Retire()
end

function EntityScript:AddChild(child)
  self.children = self.children or {}
  self.children[child], child.parent = true, self
  child.entity:SetParent(self.entity)
  return child
end

function EntityScript:RemoveChild(child)
  if self.children then self.children[child] = nil end
  child.parent = nil
  child.entity:SetParent(nil)
end

local function count_tags(self, first, ...)
  local tags, count = type(first) == "table" and first or { first, ... }, 0
  for _, tag in ipairs(tags) do
    count = count + (self:HasTag(tag) and 1 or 0)
  end
  return count, #tags
end

function EntityScript:HasTags(...)
  local count, all = count_tags(self, ...)
  return count == all
end

function EntityScript:HasOneOfTags(...) return count_tags(self, ...) > 0 end
EntityScript.HasAllTags, EntityScript.HasAnyTag = EntityScript.HasTags, EntityScript.HasOneOfTags
function EntityScript:AddOrRemoveTag(tag, has) self[has and "AddTag" or "RemoveTag"](self, tag) end

for name in ("AddTag RemoveTag HasTag IsValid Show Hide GetDebugString"):gmatch("%S+") do
  EntityScript[name] = function(self, tag) return self.entity[name](self.entity, tag) end
end

function EntityScript:GetBasicDisplayName()
  return self.displaynamefn and self:displaynamefn()
    or self.nameoverride and STRINGS.NAMES[self.nameoverride:upper()]
    or self.name
end

function EntityScript:GetAdjective()
  return self:HasTag("stale") and STRINGS.UI.HUD.STALE or self:HasTag("spoiled") and STRINGS.UI.HUD.SPOILED or nil
end

function EntityScript:GetAngleToPoint(x, y, z)
  local way = ToVector3(x, y, z) - self:GetPosition()
  return math.atan2(-way.z, way.x) * RADIANS
end

function EntityScript:GetDistanceSqToPoint(x, y, z)
  local way = ToVector3(x, y, z) - self:GetPosition()
  return way.x ^ 2 + way.z ^ 2
end

function EntityScript:GetDisplayName() return self:GetBasicDisplayName() end
function EntityScript:GetAdjectivedName() return self:GetDisplayName() end
function EntityScript:SetPrefabName(name)
  self.prefab, self.name = name, self.name or stand_in.words(name)
end
function EntityScript:SetPrefabNameOverride(name) self.nameoverride = name end
function EntityScript:SpawnChild(name) return self:AddChild(SpawnPrefab(name)) end
function EntityScript:GetPosition() return Vector3(self.Transform:GetWorldPosition()) end
function EntityScript:GetRotation() return self.Transform:GetRotation() end
function EntityScript:GetDistanceSqToInst(other) return self:GetDistanceSqToPoint(other:GetPosition()) end
function EntityScript:IsNear(other, distance) return self:GetDistanceSqToInst(other) < distance ^ 2 end
function EntityScript:GetTimeAlive() return GetTime() - self.spawntime end
function EntityScript:GetIsWet() return self:HasTag("wet") end
function EntityScript:IsInLimbo() return self:HasTag("INLIMBO") end
function EntityScript:RemoveFromScene() self:AddTag("INLIMBO") end
function EntityScript:ReturnToScene() self:RemoveTag("INLIMBO") end
function EntityScript:AddDebuff(...) return self:AddComponent("debuffable"):AddDebuff(...) end
function EntityScript:GetDebuff(name) return self:AddComponent("debuffable"):GetDebuff(name) end
function EntityScript:HasDebuff(name) return self:GetDebuff(name) ~= nil end
function EntityScript:RemoveDebuff(name) self:AddComponent("debuffable"):RemoveDebuff(name) end

stand_in.answer(EntityScript, {
  IsAsleep = false,
  IsOnValidGround = true,
  IsOnPassablePoint = true,
  IsOnOcean = false,
  IsInLight = true,
  GetPhysicsRadius = 0,
  HasActionComponent = false,
})
stand_in.ignore(
  EntityScript,
  "inst",
  [[
  GetSkinBuild GetSkinName GetCurrentPlatform GetBufferedAction PushBufferedAction ClearBufferedAction SetStateGraph
  SetBrain FacePoint ForceFacePoint CollectActions RegisterComponentActions UnregisterComponentActions GetSaveRecord
  PerformBufferedAction PreviewBufferedAction PerformPreviewBufferedAction SetPhysicsRadiusOverride
]]
)

return EntityScript
