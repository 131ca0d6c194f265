PI, PI2, TWOPI, HALFPI = math.pi, 2 * math.pi, 2 * math.pi, math.pi / 2
DEGREES, RADIANS = math.pi / 180, 180 / math.pi

function math.clamp(value, least, most) return math.min(math.max(value, least), most) end
function math.diff(a, b) return math.abs(a - b) end
Clamp = math.clamp

function Lerp(from, to, t) return from + (to - from) * t end
function Remap(value, a, b, from, to) return Lerp(from, to, (value - a) / (b - a)) end
function RoundBiasedUp(value, places) return math.floor(value * 10 ^ (places or 0) + 0.5) / 10 ^ (places or 0) end
function RoundBiasedDown(value, places) return -RoundBiasedUp(-value, places) end
function RoundToNearest(value, step) return RoundBiasedUp(value / step) * step end
function IsNumberEven(value) return value % 2 == 0 end
function isnan(value) return value ~= value end
function isinf(value) return math.abs(value) == math.huge end
function isbadnumber(value) return isnan(value) or isinf(value) end
function ReduceAngle(angle) return (angle + 180) % 360 - 180 end
function DiffAngle(a, b) return math.abs(ReduceAngle(a - b)) end
function GetRandomMinMax(least, most) return Lerp(least, most, math.random()) end
function GetRandomWithVariance(middle, spread) return GetRandomMinMax(middle - spread, middle + spread) end
function VecUtil_LengthSq(x, z) return x * x + z * z end
function VecUtil_Length(x, z) return math.sqrt(x * x + z * z) end
function VecUtil_DistSq(x1, z1, x2, z2) return VecUtil_LengthSq(x1 - x2, z1 - z2) end
function VecUtil_Dist(x1, z1, x2, z2) return VecUtil_Length(x1 - x2, z1 - z2) end
function VecUtil_Dot(x1, z1, x2, z2) return x1 * x2 + z1 * z2 end
function VecUtil_Normalize(x, z) return x / VecUtil_Length(x, z), z / VecUtil_Length(x, z) end
function VecUtil_GetAngleInRads(x, z) return math.atan2(z, x) % PI2 end
function DistXZSq(a, b) return VecUtil_DistSq(a.x, a.z, b.x, b.z) end
function DistXYSq(a, b) return VecUtil_DistSq(a.x, a.y, b.x, b.y) end
function RGBToPercentColor(r, g, b) return r / 255, g / 255, b / 255 end
function HexToPercentColor(hex) return RGBToPercentColor(HexToRGB(hex)) end

function HexToRGB(hex)
  local r, g, b = hex:match("(%x%x)(%x%x)(%x%x)")
  return tonumber(r, 16), tonumber(g, 16), tonumber(b, 16)
end

-- It takes two points, or the two coordinates of each.
function distsq(a, b, x, z)
  if x then return VecUtil_DistSq(a, b, x, z) end
  return (a.x - b.x) ^ 2 + (a.y - b.y) ^ 2 + (a.z - b.z) ^ 2
end

bit = {}

for name, rule in pairs({ band = { [2] = 1 }, bor = { 1, 1 }, bxor = { 1 } }) do
  bit[name] = function(a, b, more, ...)
    local result = 0
    for place = 0, 31 do
      result = result + (rule[math.floor(a / 2 ^ place) % 2 + math.floor(b / 2 ^ place) % 2] or 0) * 2 ^ place
    end
    return more and bit[name](result, more, ...) or result
  end
end

function bit.bnot(value) return 2 ^ 32 - 1 - value % 2 ^ 32 end
function bit.lshift(value, places) return value * 2 ^ places % 2 ^ 32 end
function bit.rshift(value, places) return math.floor(value % 2 ^ 32 / 2 ^ places) end
function checkbit(value, mask) return bit.band(value, mask) ~= 0 end
