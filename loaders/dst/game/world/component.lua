-- Defines the game's components. They keep their figures and raise their events, but nothing here simulates a game.

local stand_in = require("engine/stand_in")

local component = {}

-- Each instance starts with a copy of `defaults`.
function component.define(name, defaults, construct)
  local class = stand_in.tolerant(
    name,
    Class(function(self, inst)
      shallowcopy(deepcopy(defaults), self)
      self.inst = inst
      if construct then construct(self, inst) end
    end)
  )
  package.preload["components/" .. name] = function() return class end
  return class
end

-- Gives a class methods that return a field, or that set one. `fields` has the field for each method's name.
function component.access(class, fields)
  for method, field in pairs(fields) do
    if method:find("^Set") then
      class[method] = function(self, value) self[field] = value end
    else
      class[method] = function(self) return self[field] end
    end
  end
end

-- Defines a component's replica, which asks the component itself. Each word of `methods` is a name that both have, or
-- the replica's name and the component's with a colon between.
function component.replica(name, methods)
  local class = component.define(name .. "_replica", {})
  for own, theirs in methods:gmatch("(%w+):?(%w*)") do
    class[own] = function(self, ...)
      local real = self.inst.components[name]
      if real then return real[theirs ~= "" and theirs or own](real, ...) end
    end
  end
  return class
end

-- Makes an entity of the world. A component that a mod takes for granted on it is added on the spot.
function component.create_entity(...)
  local inst = CreateEntity()
  for _, part in ipairs({ "Transform", "AnimState", "SoundEmitter", "Network", "MiniMapEntity" }) do
    inst.entity["Add" .. part](inst.entity)
  end
  for _, tag in ipairs({ ... }) do
    inst:AddTag(tag)
  end
  setmetatable(inst.components, {
    __index = function(_, name)
      if require("engine/usage").of(name, 2) == "table" then return inst:AddComponent(name) end
    end,
  })
  return inst
end

-- Adds a component, and sets some of its fields.
function component.add(inst, name, fields) return shallowcopy(fields or {}, inst:AddComponent(name)) end

return component
