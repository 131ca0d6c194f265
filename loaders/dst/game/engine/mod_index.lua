-- What mods can learn of each other: `KnownModIndex`, `ModManager` and the global `GetModConfigData`.

local stand_in = require("engine/stand_in")

-- `known` has the record that the page sent for each mod, by its folder. `mods` has their environments, as they load.
KnownModIndex = stand_in.tolerant("KnownModIndex", { known = {}, savedata = { known_mods = {} } })
ModManager = stand_in.tolerant("ModManager", { mods = {}, modnames = {} })
ModManager.enabledmods = ModManager.modnames

function KnownModIndex:IsModEnabled(folder) return self.known[folder] ~= nil end
function KnownModIndex:GetModInfo(folder) return self.known[folder] and self.known[folder].modinfo end
function KnownModIndex:GetModFancyName(folder) return (self:GetModInfo(folder) or {}).name or folder end
function KnownModIndex.GetModsToLoad() return shallowcopy(ModManager.modnames) end
KnownModIndex.IsModEnabledAny, KnownModIndex.DoesModExistAnyVersion =
  KnownModIndex.IsModEnabled, KnownModIndex.IsModEnabled
stand_in.answer(KnownModIndex, { IsModTempEnabled = false, IsModForceEnabled = false, IsModInitPrintEnabled = false })

for name in ("GetModNames GetClientModNames GetServerModNames"):gmatch("%S+") do
  KnownModIndex[name] = KnownModIndex.GetModsToLoad
end
for name in ("GetEnabledModNames GetEnabledServerModNames GetServerModsNames"):gmatch("%S+") do
  ModManager[name] = KnownModIndex.GetModsToLoad
end

function KnownModIndex:GetModActualName(name)
  for folder, mod in pairs(self.known) do
    if mod.modinfo.name == name then return folder end
  end
end

function KnownModIndex:LoadModConfigurationOptions(folder)
  return (self:GetModInfo(folder) or {}).configuration_options
end
KnownModIndex.GetModConfigurationOptions_Internal = KnownModIndex.LoadModConfigurationOptions

function ModManager:GetMod(folder)
  for _, env in ipairs(self.mods) do
    if env.modname == folder then return env end
  end
end

function GetModConfigData(option, folder)
  if folder == nil then error("outside a mod's main file, GetModConfigData needs the name of the mod's folder", 2) end
  local mod = KnownModIndex.known[folder]
  if mod then return mod.options[option] end
end

function GetModFancyName(folder) return KnownModIndex:GetModFancyName(folder) end
ModInfoname = GetModFancyName

function KnownModIndex:add(mod)
  self.known[mod.folder], self.savedata.known_mods[mod.folder] = mod, { enabled = true, modinfo = mod.modinfo }
  table.insert(ModManager.modnames, mod.folder)
  for _, option in pairs(mod.modinfo.configuration_options or {}) do
    if type(option) == "table" and option.name then option.saved = mod.options[option.name] end
  end
end
