-- Commands for setting a scene from the console. Those that the game has keep its names.

local bindings = require("engine/bindings")
local catalogue = require("world/catalogue")

local selected

function c_select(inst)
  selected = inst or TheInput:GetWorldEntityUnderMouse()
  return selected
end

function c_sel() return selected end
function ConsoleCommandPlayer() return ThePlayer end

local function spawn(prefab, make)
  if type(prefab) == "table" then return prefab end
  if not PrefabExists(prefab) then RegisterPrefabs(Prefab(prefab, make)) end
  return SpawnPrefab(prefab)
end

-- Makes something `distance` to the right of the player. A name that is not known gives a plain creature.
function c_spawn(prefab, count, distance)
  for _ = 1, count or 1 do
    selected = spawn(prefab, catalogue.creature)
    selected.Transform:SetPosition(
      (ThePlayer:GetPosition() + TheCamera:GetRightVec() * (tonumber(distance) or 5)):Get()
    )
  end
  return selected
end

function c_give(prefab, count)
  selected = spawn(prefab, catalogue.item)
  if count then selected:AddComponent("stackable"):SetStackSize(count) end
  ThePlayer.components.inventory:GiveItem(selected)
  return selected
end

function c_equip(prefab)
  selected = spawn(prefab, catalogue.item)
  selected:AddComponent("equippable")
  ThePlayer.components.inventory:Equip(selected)
  return selected
end

function c_eat(prefab)
  local food = spawn(prefab, catalogue.item)
  food:AddComponent("edible")
  ThePlayer:PushEvent("performaction", { action = BufferedAction(ThePlayer, nil, ACTIONS.EAT, food) })
  ThePlayer.components.eater:Eat(food)
end

-- Opens a container, such as `cookpot`, with the items whose prefabs follow.
function c_open(prefab, ...)
  local holder = c_spawn(prefab, 1, 1)
  -- Mods fit themselves to a new container a tick after it is made.
  require("engine/scheduler").advance(2 * FRAMES)
  holder.components.container:Open(ThePlayer)
  for _, name in ipairs({ ... }) do
    holder.components.container:GiveItem(spawn(name, catalogue.item))
  end
  return holder
end

function c_mount(prefab)
  ThePlayer.components.rider:Mount(c_spawn(prefab or "beefalo", 1, 0))
  return selected
end

-- Has `attacker`, or a new spider, hit `target`, or the player.
function c_hit(damage, target, attacker)
  (target or ThePlayer).components.combat:GetAttacked(attacker or c_spawn("spider"), damage or 20)
end

-- Puts the pointer over a widget.
function c_hover(widget)
  TheInput:OnPosition(widget:GetWorldPosition():Get())
  TheFrontEnd:OnHover(widget.inst)
end

-- Presses a key or a button by its code in the browser, such as `KeyG` or `Mouse0`, and lets go unless it `is_held`.
function c_press(code, is_held)
  bindings.press(code, true, {})
  if not is_held then bindings.press(code, false, {}) end
end

function c_sethealth(percent) ThePlayer.components.health:SetPercent(percent) end
function c_sethunger(percent) ThePlayer.components.hunger:SetPercent(percent) end
function c_setsanity(percent) ThePlayer.components.sanity:SetPercent(percent) end
function c_setmoisture(percent) ThePlayer.components.moisture:SetPercent(percent) end
function c_settemperature(degrees) ThePlayer.components.temperature:SetTemperature(degrees) end
function c_announce(text) TheNet:Announce(text) end
