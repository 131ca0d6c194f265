-- `Class(constructor)`, `Class(Base, constructor)` or `Class(Base, constructor, setters)`.
--
-- A subclass copies its base's fields when it is defined, so a later change to the base does not reach it. A field that
-- has a setter is kept in `self._`, as a pair of its value and its setter, since mods reach in there.

local function is_a(self, wanted)
  local class = getmetatable(self)
  while class and class ~= wanted do
    class = rawget(class, "_base")
  end
  return class ~= nil
end

local function read_property(self, key)
  local property = rawget(self, "_")[key]
  if property then return property[1] end
  return getmetatable(self)[key]
end

local function write_property(self, key, value)
  local property = rawget(self, "_")[key]
  if not property then return rawset(self, key, value) end
  local old = property[1]
  property[1] = value
  property[2](self, value, old)
end

function Class(base, constructor, setters)
  if type(base) == "function" and not constructor then
    base, constructor = nil, base
  end
  if base ~= nil and type(base) ~= "table" then error("a base has to be a class, not " .. tostring(base), 2) end
  local class = {}
  for key, value in pairs(base or {}) do
    class[key] = value
  end
  class._base, class._ctor, class.is_a = base, constructor, is_a
  class.__index, class.__newindex = setters and read_property or class, setters and write_property or nil

  function class.is_instance(value) return type(value) == "table" and is_a(value, class) end

  local function construct(_, ...)
    local self = {}
    if setters then
      self._ = {}
      for key, setter in pairs(setters) do
        self._[key] = { nil, setter }
      end
    end
    setmetatable(self, class)
    local own = rawget(class, "_ctor")
    if own then own(self, ...) end
    return self
  end

  -- A subclass of a stand-in is as tolerant as its base.
  local inherited = base and getmetatable(base)
  return setmetatable(class, { __call = construct, __index = inherited and inherited.__index })
end

function addsetter(self, key, setter)
  self._[key] = { self[key], setter }
  rawset(self, key, nil)
end

function removesetter(self, key)
  local property = self._ and self._[key]
  if not property then return end
  self._[key] = nil
  rawset(self, key, property[1])
end

function makereadonly(self, key)
  addsetter(self, key, function(_, new, old) assert(new == old, "cannot change a field that is read-only") end)
end
