-- Variables that the game would send to its clients. The page is the host, so a change only raises its event, a tick
-- later.

local function netvar_of(default, coerce)
  local Netvar = Class(function(self, guid, _, event)
    self.guid, self.event, self.current = guid, event, default
  end)

  function Netvar:value() return self.current end

  -- The next `set` then counts as a change, whatever it sets.
  function Netvar:set_local(value)
    self.current, self.is_forced = coerce(value), true
  end

  function Netvar:set(value)
    local inst, is_new = Ents[self.guid], self.is_forced or coerce(value) ~= self.current
    self.current, self.is_forced = coerce(value), false
    if not (is_new and inst and self.event) or self.is_pending then return end
    self.is_pending = true
    inst:DoTaskInTime(0, function()
      self.is_pending = false
      inst:PushEvent(self.event)
    end)
  end

  return Netvar
end

local function same(value) return value end
local function whole(value) return (math.modf(value)) end

for name in ("tinybyte smallbyte byte shortint ushortint int uint"):gmatch("%S+") do
  _G["net_" .. name] = netvar_of(0, whole)
end

net_bool, net_float, net_string = netvar_of(false, same), netvar_of(0, same), netvar_of("", same)
net_entity, net_bytearray = netvar_of(nil, same), netvar_of({}, shallowcopy)
net_hash = netvar_of(0, function(value) return type(value) == "string" and hash(value) or value end)
net_smallbytearray, net_ushortarray = net_bytearray, net_bytearray

net_event = Class(function(self, guid, event) self.netvar = net_bool(guid, event, event) end)

function net_event:push()
  self.netvar:set_local(true)
  self.netvar:set(true)
end
