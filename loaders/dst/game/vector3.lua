Vector3 = Class(function(self, x, y, z)
  self.x, self.y, self.z = x or 0, y or 0, z or 0
end)
Point = Vector3

function Vector3.__add(a, b) return Vector3(a.x + b.x, a.y + b.y, a.z + b.z) end
function Vector3.__sub(a, b) return Vector3(a.x - b.x, a.y - b.y, a.z - b.z) end
function Vector3.__mul(a, n) return Vector3(a.x * n, a.y * n, a.z * n) end
function Vector3.__div(a, n) return Vector3(a.x / n, a.y / n, a.z / n) end
function Vector3.__unm(a) return a * -1 end
function Vector3.__eq(a, b) return a.x == b.x and a.y == b.y and a.z == b.z end
function Vector3.__tostring(a) return ("(%2.2f, %2.2f, %2.2f)"):format(a.x, a.y, a.z) end
function Vector3.Dot(a, b) return a.x * b.x + a.y * b.y + a.z * b.z end
function Vector3.Cross(a, b) return Vector3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x) end
function Vector3.DistSq(a, b) return distsq(a, b) end
function Vector3.Dist(a, b) return math.sqrt(distsq(a, b)) end
function Vector3.IsVector3() return true end

function Vector3:Get() return self.x, self.y, self.z end
function Vector3:LengthSq() return self:Dot(self) end
function Vector3:Length() return math.sqrt(self:LengthSq()) end
function Vector3:GetInverse() return -self end
function Vector3:GetNormalized() return Vector3(self:Get()):Normalize() end
function Vector3:GetNormalizedAndLength() return self:GetNormalized(), self:Length() end

function Vector3:Normalize()
  local length = self:Length()
  if length > 0 then
    self.x, self.y, self.z = self.x / length, self.y / length, self.z / length
  end
  return self
end

function ToVector3(x, y, z)
  if type(x) ~= "table" then return x and Vector3(x, y, z) end
  return x.IsVector3 and x or Vector3(x.x or x[1], x.y or x[2], x.z or x[3])
end
