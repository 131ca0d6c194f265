-- What the game's engine keeps for an entity: `inst.entity`, and the parts that it adds, such as `inst.Transform`.

local AnimState = require("engine/anim_state")
local drawings = require("engine/drawings")
local scene = require("engine/scene")
local stand_in = require("engine/stand_in")

local Transform = stand_in.tolerant(
  "Transform",
  Class(function(self, entity)
    self.entity, self.x, self.y, self.z, self.angle, self.scale = entity, 0, 0, 0, 0, { 1, 1, 1 }
  end)
)

function Transform:GetWorldPosition()
  local parent = self.entity.parent and self.entity.parent.Transform
  if not parent then return self.x, self.y, self.z end
  local x, y, z = parent:GetWorldPosition()
  return x + self.x, y + self.y, z + self.z
end

function Transform:SetPosition(x, y, z)
  self.x, self.y, self.z = x or 0, y or 0, z or 0
end
function Transform:GetLocalPosition() return self.x, self.y, self.z end
function Transform:SetRotation(angle) self.angle = angle end
function Transform:GetRotation() return self.angle end
function Transform:SetScale(...) self.scale = { ... } end
function Transform:GetScale() return unpack(self.scale) end

local Entity = stand_in.tolerant(
  "entity",
  Class(function(self, inst)
    self.inst, self.tags, self.is_visible = inst, {}, true
  end)
)

function Entity:AddUITransform()
  self.node = self.node or scene.add(self.inst)
  self.inst.UITransform = drawings.UITransform(self.node)
  return self.inst.UITransform
end

local PARTS = {
  Transform = Transform,
  AnimState = function(entity) return AnimState(entity.node, entity.inst) end,
  TextWidget = function(entity) return drawings.TextWidget(entity.node) end,
  ImageWidget = function(entity) return drawings.ImageWidget(entity.node) end,
}

for name in
  ([[SoundEmitter Network Physics Light LightWatcher DynamicShadow MiniMapEntity MiniMap Follower Label Image
  VFXEffect TextEditWidget]]):gmatch("%S+")
do
  PARTS[name] = function() return stand_in.tolerant(name, {}) end
end

for name, make in pairs(PARTS) do
  Entity["Add" .. name] = function(self)
    self.inst[name] = self.inst[name] or make(self)
    return self.inst[name]
  end
end

function Entity:SetParent(parent)
  self.parent = parent and parent.inst
  if self.node then scene.attach(self.node, parent and parent.node) end
end

local function set_visible(self, is_visible)
  self.is_visible = is_visible
  if self.node then scene.set(self.node, "hidden", not is_visible or nil) end
end

function Entity:IsVisible() return self.is_visible and (not self.parent or self.parent.entity:IsVisible()) end

function Entity:FrustumCheck()
  if not self.inst.Transform then return false end
  local x, y = TheSim:GetScreenPos(self.inst.Transform:GetWorldPosition())
  return x >= 0 and x <= scene.width and y >= 0 and y <= scene.height
end

function Entity:Retire()
  self.is_retired = true
  if self.node then scene.remove(self.node) end
end

function Entity:Show() set_visible(self, true) end
function Entity:Hide() set_visible(self, false) end
function Entity:MoveToFront() scene.attach(self.node, self.node.parent) end
function Entity:MoveToBack() scene.attach(self.node, self.node.parent, true) end
function Entity:SetClickable(is_clickable) scene.set(self.node or {}, "unclickable", not is_clickable or nil) end
function Entity:GetParent() return self.parent end
function Entity:GetGUID() return self.inst.GUID end
function Entity:IsValid() return not self.is_retired end
function Entity:AddTag(tag) self.tags[tag:lower()] = true end
function Entity:RemoveTag(tag) self.tags[tag:lower()] = nil end
function Entity:HasTag(tag) return self.tags[tostring(tag):lower()] == true end
function Entity:GetDebugString() return "Tags: " .. table.concat(table.getkeys(self.tags), " ") end
stand_in.answer(
  Entity,
  { IsAwake = true, SetPristine = false, SetCanSleep = false, CallPrefabConstructionComplete = false }
)

return Entity
