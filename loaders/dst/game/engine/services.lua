-- The engine's global objects: `TheSim`, `TheNet` and their like.

local host = require("engine/host")
local modules = require("engine/modules")
local scene = require("engine/scene")
local stand_in = require("engine/stand_in")

local function service(name, answers)
  _G[name] = stand_in.tolerant(name, stand_in.answer({}, answers))
  return _G[name]
end

service("TheInventory", { CheckOwnership = false, CheckOwnershipGetLatest = false, CheckClientOwnership = false })
service("TheShard", { GetShardId = "1", IsMaster = true, IsSecondary = false })
service("Profile", {
  GetHUDSize = 5,
  GetCraftingMenuSize = 5,
  GetIntegratedBackpack = false,
  GetMovementPredictionEnabled = false,
  GetAutopauseEnabled = false,
  GetCraftingMenuNumPinnedPages = 3,
})
service("TheSim", { GetGameID = "DST", GetTimeScale = 1, GetTickTime = FRAMES, HasWindowFocus = true })
service("TheNet", {
  GetIsServer = true,
  GetIsMasterSimulation = true,
  GetIsHosting = true,
  GetIsServerAdmin = true,
  GetIsClient = false,
  IsDedicated = false,
  GetServerIsDedicated = false,
  GetServerIsClientHosted = true,
  IsServerPaused = false,
  IsOnlineMode = false,
  GetPVPEnabled = false,
  GetServerGameMode = "survival",
  GetDefaultGameMode = "survival",
  GetDefaultMaxPlayers = 6,
  GetServerMaxPlayers = 6,
  GetUserID = "KU_player",
  GetSessionIdentifier = "HUDSMITH",
  GetServerName = "Hudsmith",
  GetDefaultServerName = "Hudsmith",
  GetLanguageCode = "english",
})
stand_in.answer(_G, { IsPaused = false, IsSimPaused = false, InGamePlay = true, IsSteam = true, IsNotConsole = true })
stand_in.answer(_G, { IsWin32 = true, CanEntitySeeTarget = true, CanEntitySeePoint = true })

function GetPlayer() return ThePlayer end
function GetWorld() return TheWorld end

local saved = {}
function Profile.SetValue(_, name, value) saved[name] = value end
function Profile.GetValue(_, name) return saved[name] end

function TheSim.GetScreenSize() return scene.width, scene.height end
function TheSim.GetPosition() return TheInput.pointer.x, TheInput.pointer.y end
function TheSim.LoadFont(_, path, alias) host.add_font(modules.find(path), alias) end
TheSim.GetWindowSize, TheSim.GetRealTime, TheSim.GetTick = TheSim.GetScreenSize, GetTimeReal, GetTick

function TheSim.AtlasContains(_, atlas, name)
  local found = modules.find(atlas)
  if found then return host.region(found, name) ~= nil end
  return kleifileexists(atlas)
end

function TheSim.GetPersistentString(_, name, on_read)
  local text = host.load(name)
  on_read(text ~= nil, text or "")
end

function TheSim.SetPersistentString(_, name, text, _, on_done)
  host.save(name, tostring(text))
  if on_done then on_done(true) end
end

function TheSim.ErasePersistentString(_, name, on_done)
  host.save(name, nil)
  if on_done then on_done(true) end
end

function TheSim.CheckPersistentStringExists(_, name, on_read) on_read(host.load(name) ~= nil) end

-- The world is seen from straight above the player, at this many pixels to its unit.
local PIXELS = 30

local function centre() return ThePlayer and ThePlayer:GetPosition() or Vector3() end

function TheSim.GetScreenPos(_, x, y, z)
  local way = Vector3(x, y, z) - centre()
  local across, down = way:Dot(TheCamera:GetRightVec()), way:Dot(TheCamera:GetDownVec())
  return scene.width / 2 + across * PIXELS, scene.height / 2 + (way.y - down) * PIXELS
end

function TheSim.ProjectScreenPos(_, x, y)
  local across, down = (x - scene.width / 2) / PIXELS, (scene.height / 2 - y) / PIXELS
  return (centre() + TheCamera:GetRightVec() * across + TheCamera:GetDownVec() * down):Get()
end

-- The nearest come first.
function TheSim.FindEntities(_, x, y, z, radius, all, none, any)
  local found, distances = {}, {}
  for _, inst in pairs(Ents) do
    distances[inst] = inst.Transform and inst.prefab and inst ~= TheWorld and inst:GetDistanceSqToPoint(x, y, z)
    local is_near = distances[inst] and distances[inst] <= radius ^ 2
    if is_near and inst:HasTags(all) and not inst:HasAnyTag(none) and (not any or inst:HasAnyTag(any)) then
      found[#found + 1] = inst
    end
  end
  table.sort(found, function(a, b) return distances[a] < distances[b] end)
  return found
end

function FindEntity(inst, radius, is_wanted, ...)
  local x, y, z = inst.Transform:GetWorldPosition()
  for _, other in ipairs(TheSim:FindEntities(x, y, z, radius, ...)) do
    if other ~= inst and not other:IsInLimbo() and (not is_wanted or is_wanted(other, inst)) then return other end
  end
end

function FindPlayersInRange(x, y, z, radius) return TheSim:FindEntities(x, y, z, radius, { "player" }) end
function FindClosestPlayerInRange(...) return FindPlayersInRange(...)[1] end
function FindClosestPlayer(x, y, z) return FindClosestPlayerInRange(x, y, z, math.huge) end

function TheNet.Say(_, text, is_whisper) host.say(text, not not is_whisper) end
function TheNet.SendSlashCmdToServer(_, command) host.say("/" .. command, false) end
function TheNet:GetPing() return self.ping or 0 end
function TheNet.GetLocalUserName() return ThePlayer and ThePlayer.name or "Player" end
function TheNet.GetPlayerCount() return #AllPlayers end
function TheNet.GetServerModNames() return KnownModIndex:GetModsToLoad() end
TheNet.Announce, TheNet.SystemMessage, TheNet.GetAveragePing = TheNet.Say, TheNet.Say, TheNet.GetPing

function TheNet:GetClientTable()
  local clients = {}
  for i, player in ipairs(AllPlayers) do
    clients[i] = {
      name = player.name,
      userid = player.userid,
      prefab = player.prefab,
      colour = player.playercolour,
      userflags = 0,
      admin = player == ThePlayer,
      playerage = player.Network:GetPlayerAge(),
      ping = self:GetPing(),
      netscore = 0,
    }
  end
  return clients
end

function TheNet:GetClientTableForUser(userid)
  for _, client in ipairs(self:GetClientTable()) do
    if client.userid == userid then return client end
  end
end
