-- How each kind of container is laid out on the screen.

local containers = { params = {}, MAXITEMSLOTS = 14 }

local SPACING = 75

local function define(name, kind, columns, rows, pos)
  local bank, slotpos = ("ui_%s_%dx%d"):format(kind, columns, rows), {}
  for i = 0, columns * rows - 1 do
    slotpos[i + 1] = Vector3(i % columns - (columns - 1) / 2, (rows - 1) / 2 - math.floor(i / columns)) * SPACING
  end
  local widget = { slotpos = slotpos, animbank = bank, animbuild = bank, pos = pos, side_align_tip = 160 }
  containers.params[name] = { widget = widget, type = kind, issidewidget = kind == "pack" }
  return widget
end

for name in ("treasurechest icebox saltbox chester"):gmatch("%S+") do
  define(name, "chest", 3, 3, Vector3(0, 200))
end
for name, rows in pairs({ backpack = 4, icepack = 3, piggyback = 6, krampus_sack = 7 }) do
  define(name, "pack", 2, rows, Vector3(-100, -70))
end
for name in ("cookpot portablecookpot"):gmatch("%S+") do
  define(name, "cooker", 1, 4, Vector3(200, 0)).buttoninfo = {
    text = "Cook",
    position = Vector3(0, -205),
    fn = function(inst) inst.components.container:Close() end,
    validfn = function(inst) return inst.replica.container:IsFull() end,
  }
end

function containers.widgetsetup(container, prefab, data)
  local params = data or containers.params[prefab or container.inst.prefab]
  if not params then return end
  shallowcopy(params, container)
  container:SetNumSlots(#params.widget.slotpos)
end

return containers
