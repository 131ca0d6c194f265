-- Each takes the time so far, the first value, the whole change and the whole time.

local function bounce(t)
  local left = 1 - t
  for _, hop in ipairs({ { 1, 0, 0 }, { 2, 1.5, 0.75 }, { 2.5, 2.25, 0.9375 }, { math.huge, 2.625, 0.984375 } }) do
    if left < hop[1] / 2.75 then return 1 - (7.5625 * (left - hop[2] / 2.75) ^ 2 + hop[3]) end
  end
end

-- How each curve eases in, from 0 to 1. Its other forms are mirror images.
local CURVES = {
  Quad = function(t) return t ^ 2 end,
  Cubic = function(t) return t ^ 3 end,
  Quart = function(t) return t ^ 4 end,
  Quint = function(t) return t ^ 5 end,
  Sine = function(t) return 1 - math.cos(t * math.pi / 2) end,
  Expo = function(t) return t == 0 and 0 or 2 ^ (10 * t - 10) end,
  Circ = function(t) return 1 - math.sqrt(1 - t * t) end,
  Back = function(t) return t * t * (2.70158 * t - 1.70158) end,
  Elastic = function(t) return t == 0 and 0 or 2 ^ (10 * t - 10) * math.cos((t - 1) * 2 * math.pi / 0.3) end,
  Bounce = bounce,
}

local function over_time(curve)
  return function(time, from, change, duration) return from + change * curve(time / duration) end
end

local function halves(first, second)
  return function(t) return t < 0.5 and first(2 * t) / 2 or 0.5 + second(2 * t - 1) / 2 end
end

local easing = { linear = over_time(function(t) return t end) }

for name, ease_in in pairs(CURVES) do
  local function ease_out(t) return 1 - ease_in(1 - t) end
  easing["in" .. name], easing["out" .. name] = over_time(ease_in), over_time(ease_out)
  easing["inOut" .. name] = over_time(halves(ease_in, ease_out))
  easing["outIn" .. name] = over_time(halves(ease_out, ease_in))
end

return easing
