-- The clock: a day of sixteen segments, a hand, the day's number, and the moon at night.

local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local SEGMENTS, SEGMENT_SCALE, DARKER = 16, 0.4, 0.85
local COLOURS = { day = RGB(254, 212, 86), dusk = RGB(165, 91, 82) }

local EVENTS = {
  clocksegschanged = "OnClockSegsChanged",
  cycleschanged = "OnCyclesChanged",
  phasechanged = "OnPhaseChanged",
  moonphasechanged2 = "OnMoonPhaseChanged2",
  clocktick = "OnClockTick",
}

local UIClock = Class(Widget, function(self)
  Widget._ctor(self, "Clock")
  self._cave, self._cycles, self._segs = TheWorld:HasTag("cave"), TheWorld.state.cycles, {}
  self._anim, self._moonanim = parts.anim(self, "clock01"), parts.anim(self, "moon_phases_clock", "hidden")
  self._face = parts.image(self, "clock_NIGHT.tex")
  for i = 1, SEGMENTS do
    local segment = parts.image(self, "clock_wedge.tex")
    segment:SetScale(SEGMENT_SCALE)
    segment:SetHRegPoint(ANCHOR_LEFT)
    segment:SetVRegPoint(ANCHOR_BOTTOM)
    segment:SetRotation((i - 1) * 360 / SEGMENTS)
    segment:SetClickable(false)
    self._segs[i] = segment
  end
  self._rim, self._hands = parts.image(self, "clock_rim.tex"), parts.image(self, "clock_hand.tex")
  self._hands:SetClickable(false)
  self._text = parts.text(self, BODYTEXTFONT, 33, 5, 0)
  self:UpdateWorldString()
  for event, method in pairs(EVENTS) do
    self.inst:ListenForEvent(event, function(_, data) self[method](self, data) end, TheWorld)
  end
end)

function UIClock:UpdateWorldString()
  self._text:SetString(subfmt(STRINGS.UI.HUD.WORLD_CLOCKDAY_V2, { day_count = self._cycles + 1 }))
  self._showingcycles = true
end

function UIClock:UpdateDayString()
  local days, texts = ThePlayer.Network:GetPlayerAge(), STRINGS.UI.HUD
  self._text:SetString(("%s\n%d %s"):format(texts.CLOCKSURVIVED, days, days == 1 and texts.CLOCKDAY or texts.CLOCKDAYS))
  self._showingcycles = false
end

function UIClock:OnGainFocus() self:UpdateDayString() end
function UIClock:OnLoseFocus() self:UpdateWorldString() end
function UIClock:IsCaveClock() return self._cave end

function UIClock:ShowMoon()
  self._moonanim:GetAnimState():OverrideSymbol("swap_moon", "moon_phases", "moon_" .. (self._moonphase or "full"))
  self._moonanim:GetAnimState():PlayAnimation("idle")
end

function UIClock:OnClockSegsChanged(counts)
  local scale = SEGMENTS / (counts.day + counts.dusk + counts.night)
  for i, segment in ipairs(self._segs) do
    local colour = i <= counts.day * scale and COLOURS.day or i <= (counts.day + counts.dusk) * scale and COLOURS.dusk
    local shade = i % 2 == 0 and DARKER or 1
    segment[colour and "Show" or "Hide"](segment)
    if colour then segment:SetTint(colour[1] * shade, colour[2] * shade, colour[3] * shade, 1) end
  end
end

function UIClock:OnCyclesChanged(cycles)
  self._cycles = cycles
  if self._showingcycles then
    self:UpdateWorldString()
  else
    self:UpdateDayString()
  end
end

function UIClock:OnPhaseChanged(phase)
  self._phase = phase
  if phase == "night" then
    self:ShowMoon()
  else
    self._moonanim:GetAnimState():PlayAnimation("hidden")
  end
end

function UIClock:OnMoonPhaseChanged2(moon)
  self._moonphase, self._mooniswaxing = moon.moonphase, moon.waxing
  if self._phase == "night" then self:ShowMoon() end
end

function UIClock:OnClockTick(clock)
  self._time = clock.time
  self._hands:SetRotation(RoundToNearest(clock.time * 360, 0.5))
end

return UIClock
