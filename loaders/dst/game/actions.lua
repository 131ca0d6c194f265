-- What a player can do to things. Mods read these and add their own, and only their own do anything.

local stand_in = require("engine/stand_in")

Action = Class(function(self, data)
  shallowcopy(type(data) == "table" and data or {}, self)
  self.fn = function() return false end
end)

local function make(id) return shallowcopy({ id = id, str = stand_in.words(id), code = smallhash(id) }, Action()) end

ACTIONS = stand_in.enum("ACTIONS", {}, make)

for id in
  ("ATTACK CHOP COOK DIG DROP EAT EQUIP HAMMER HARVEST HEAL LOOKAT MINE PICK PICKUP UNEQUIP WALKTO"):gmatch("%S+")
do
  ACTIONS[id] = make(id)
end

BufferedAction = stand_in.tolerant(
  "BufferedAction",
  Class(function(self, doer, target, action, invobject, pos)
    self.doer, self.target, self.action, self.invobject, self.pos = doer, target, action, invobject, pos
  end)
)

function BufferedAction:Do() return self.action.fn(self) end

function BufferedAction:GetActionString() return self.action.str end
