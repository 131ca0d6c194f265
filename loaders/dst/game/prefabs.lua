-- Prefabs, which are the named recipes for entities, and the files that mods declare.

local catalogue = require("world/catalogue")
local hooks = require("engine/hooks")
local modules = require("engine/modules")
local stand_in = require("engine/stand_in")

Asset = Class(function(self, kind, file, param)
  self.type, self.file, self.param = kind, file, param
end)

Prefab = Class(function(self, name, fn, assets, deps)
  self.name, self.fn, self.assets, self.deps = name:match("[^/]*$"), fn, assets or {}, deps or {}
end)

Prefabs = {}

function RegisterPrefabs(...)
  for _, prefab in ipairs({ ... }) do
    Prefabs[prefab.name] = prefab
  end
end
RegisterSinglePrefab = RegisterPrefabs

function PrefabExists(name) return Prefabs[name] ~= nil end

function SpawnPrefab(name)
  local inst = Prefabs[name] and Prefabs[name].fn(TheSim)
  if not inst then return stand_in.note("prefab", tostring(name)) end
  inst:SetPrefabName(name)
  hooks.run("prefab " .. name, inst)
  hooks.run("any prefab", inst)
  return inst
end

local item_atlases = {}

function RegisterInventoryItemAtlas(atlas, image) item_atlases[image] = modules.find(atlas) end

function GetInventoryItemAtlas(image) return item_atlases[image] or "images/inventoryimages.xml" end

for name, fn in pairs(catalogue.makers) do
  RegisterPrefabs(Prefab(name, fn))
end
