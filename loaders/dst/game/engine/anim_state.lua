-- An entity's `AnimState`. It plays a mod's own animation frame by frame. For one of the game's it shows a stand-in.

local Drawing = require("engine/drawings").Drawing
local host = require("engine/host")
local schedule = require("engine/scheduler")
local stand_in = require("engine/stand_in")
local stock_art = require("engine/stock_art")

-- How long a stand-in is taken to last.
local STOCK_FRAMES, STOCK_RATE = 15, 30

local AnimState = stand_in.tolerant(
  "AnimState",
  Class(Drawing, function(self, node, inst)
    Drawing._ctor(self, node)
    self.inst, self.bank, self.build, self.animation = inst, "", "", ""
    self.frames, self.rate, self.time, self.speed, self.frame = STOCK_FRAMES, STOCK_RATE, 0, 1, 0
    self.queue, self.overrides, self.hidden = {}, {}, {}
  end)
)

local function look_up(self)
  local frames, rate = host.animation(self.bank, self.animation, self.build)
  self:set("is_own", frames ~= nil)
  self.frames, self.rate = math.max(frames or STOCK_FRAMES, 1), rate and rate > 0 and rate or STOCK_RATE
end

local function seek(self, time)
  self.time = time
  local frame = math.floor(time * self.rate + 1e-6)
  if self.is_own then self:set("frame", self.loops and frame % self.frames or math.clamp(frame, 0, self.frames - 1)) end
end

local function advance(self, dt)
  if not self.inst:IsValid() then return schedule.set_updating(self, nil) end
  local length = self:GetCurrentAnimationLength()
  local laps = math.floor(self.time / length)
  seek(self, self.time + dt * self.speed)
  if math.floor(self.time / length) == laps then return end
  local following = table.remove(self.queue, 1)
  if following then
    self:start(following[1], following[2])
  elseif not self.loops then
    self:finish()
  end
  self.inst:PushEvent("animover")
  if self.is_done then self.inst:PushEvent("animqueueover") end
end

function AnimState:finish()
  self:set("is_done", true)
  schedule.set_updating(self, nil)
end

function AnimState:start(name, loops, percent)
  local is_new = tostring(name) ~= self.animation
  self:set("animation", tostring(name))
  if is_new then look_up(self) end
  self.loops = loops
  self:set("is_done", false)
  -- A finer change than this moves no pixel.
  self:set("percent", not self.is_own and percent and RoundToNearest(percent, 1 / 256) or nil)
  seek(self, (percent or 0) * self:GetCurrentAnimationLength())
  schedule.set_updating(self, not percent and advance or nil)
end

function AnimState:PlayAnimation(name, loops)
  self.queue = {}
  self:start(name, loops)
end

function AnimState:PushAnimation(name, loops)
  if self.is_done or self.animation == "" then return self:start(name, loops ~= false) end
  table.insert(self.queue, { name, loops ~= false })
end

function AnimState:SetPercent(name, percent) self:start(name, false, math.clamp(tonumber(percent) or 0, 0, 1)) end

function AnimState:SetBank(bank)
  self:set("bank", tostring(bank))
  look_up(self)
end

function AnimState:SetBuild(build)
  self:set("build", tostring(build))
  look_up(self)
end

function AnimState:SetBankAndPlayAnimation(bank, name, loops)
  self:SetBank(bank)
  self:PlayAnimation(name, loops)
end

local function with(set, key, value)
  local copy = shallowcopy(set)
  copy[tostring(key)] = value
  return copy
end

function AnimState:OverrideSymbol(name, build, symbol)
  local override = { name = tostring(name), build = tostring(build), symbol = tostring(symbol) }
  self:set("overrides", with(self.overrides, name, override))
end

function AnimState:SetMultColour(...)
  self:set("theme", nil)
  self:set_colour(...)
end

function AnimState:ClearOverrideSymbol(name) self:set("overrides", with(self.overrides, name, nil)) end
function AnimState:ClearAllOverrideSymbols() self:set("overrides", {}) end
function AnimState:Hide(layer) self:set("hidden", with(self.hidden, layer, true)) end
function AnimState:Show(layer) self:set("hidden", with(self.hidden, layer, nil)) end
function AnimState:GetMultColour() return self.r, self.g, self.b, self.a end
function AnimState:GetBuild() return self.build end
function AnimState:IsCurrentAnimation(name) return self.animation == name end
function AnimState:AnimDone() return self.is_done == true end
function AnimState:GetCurrentAnimationLength() return self.frames / self.rate end
function AnimState:GetCurrentAnimationNumFrames() return self.frames end
function AnimState:GetCurrentAnimationTime() return self.time end
function AnimState:GetCurrentAnimationFrame() return self.frame end
function AnimState:SetTime(time) seek(self, time) end
function AnimState:SetFrame(frame) seek(self, frame / self.rate) end
function AnimState:SetDeltaTimeMultiplier(speed) self.speed = tonumber(speed) or 1 end
function AnimState:Pause() schedule.set_updating(self, nil) end
function AnimState:Resume() schedule.set_updating(self, advance) end
function AnimState.AnimateWhilePaused() end
AnimState.HideSymbol, AnimState.ShowSymbol = AnimState.Hide, AnimState.Show

function AnimState:look()
  if not self.is_own then return self:coloured(stock_art.animation(self)) end
  local overrides = {}
  for _, override in pairs(self.overrides) do
    overrides[#overrides + 1] = override
  end
  return self:coloured({
    kind = "pose",
    bank = self.bank,
    animation = self.animation,
    build = self.build,
    frame = self.frame,
    overrides = overrides,
    hidden = table.getkeys(self.hidden),
  })
end

return AnimState
