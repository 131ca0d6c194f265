-- Mods' remote calls. The page is the server and its only client, so each call comes back here, a tick later.

local stand_in = require("engine/stand_in")
local schedule = require("engine/scheduler")

-- `first_argument` gives what a handler gets before the call's own arguments.
local function channel(ids_name, handlers_name, first_argument)
  local ids, handlers = {}, {}
  _G[ids_name], _G[handlers_name] = ids, handlers

  local function add(namespace, name, fn)
    ids[namespace], handlers[namespace] = ids[namespace] or {}, handlers[namespace] or {}
    table.insert(handlers[namespace], fn)
    ids[namespace][name] = { namespace = namespace, id = #handlers[namespace] }
  end

  local function send(rpc, ...)
    if type(rpc) ~= "table" then error("this RPC has no handler", 0) end
    local fn = handlers[rpc.namespace][rpc.id]
    if first_argument then return schedule.add(nil, 0, nil, fn, first_argument(), ...) end
    return schedule.add(nil, 0, nil, fn, ...)
  end

  local function get(namespace, name) return ids[namespace] and ids[namespace][name] end
  return add, get, send, function(namespace, name) return handlers[namespace][get(namespace, name).id] end
end

local send_to_client, send_to_shard

AddModRPCHandler, GetModRPC, SendModRPCToServer, GetModRPCHandler = channel(
  "MOD_RPC",
  "MOD_RPC_HANDLERS",
  function() return ThePlayer end
)
AddClientModRPCHandler, GetClientModRPC, send_to_client, GetClientModRPCHandler =
  channel("CLIENT_MOD_RPC", "CLIENT_MOD_RPC_HANDLERS")
AddShardModRPCHandler, GetShardModRPC, send_to_shard, GetShardModRPCHandler = channel(
  "SHARD_MOD_RPC",
  "SHARD_MOD_RPC_HANDLERS",
  function() return TheShard:GetShardId() end
)

-- `to` is a user's id, a list of them, or nil for everybody.
function SendModRPCToClient(rpc, to, ...)
  local own = TheNet:GetUserID()
  local is_for_us = to == nil or to == own or to == ThePlayer or type(to) == "table" and table.contains(to, own)
  if is_for_us then send_to_client(rpc, ...) end
end

function SendModRPCToShard(rpc, _, ...) send_to_shard(rpc, ...) end

SendRPCToServer = stand_in.call("SendRPCToServer")
