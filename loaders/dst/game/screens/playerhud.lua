-- The lowest screen, `ThePlayer.HUD`.

local ContainerWidget = require("widgets/containerwidget")
local Controls = require("widgets/controls")
local Screen = require("widgets/screen")
local parts = require("widgets/parts")
local stand_in = require("engine/stand_in")

local PlayerHud = Class(Screen, function(self)
  Screen._ctor(self, "HUD")
  self.modfocus = {}
  for _, name in ipairs({ "overlayroot", "under_root", "root", "over_root", "popupstats_root" }) do
    self[name] = parts.group(self, name)
  end
end)

function PlayerHud:SetMainCharacter(player)
  self.owner, player.HUD = player, self
  self:CreateOverlays(player)
  self.controls = self.root:AddChild(Controls(player))
end

function PlayerHud:OpenContainer(container, is_at_side)
  local controls = self.controls
  local widget = (is_at_side and controls.containerroot_side or controls.containerroot):AddChild(
    ContainerWidget(self.owner)
  )
  controls.containers[container] = widget
  widget:Open(container, self.owner)
end

function PlayerHud:CloseContainer(container)
  local widget = self.controls.containers[container]
  if not widget then return end
  self.controls.containers[container] = nil
  widget:Close()
  widget:Kill()
end

function PlayerHud:GetFirstOpenContainerWidget() return (select(2, next(self.controls.containers))) end
function PlayerHud:SetModFocus(name, has_focus) self.modfocus[name] = has_focus or nil end
function PlayerHud:HasInputFocus() return TheFrontEnd:GetActiveScreen() ~= self or next(self.modfocus) ~= nil end
function PlayerHud.OpenScreenUnderPause(_, screen) TheFrontEnd:PushScreen(screen) end
function PlayerHud:Toggle() self[self.shown and "Hide" or "Show"](self) end

-- The effects that the game lays over the world.
function PlayerHud:CreateOverlays()
  for name in
    ("vig clouds bloodover iceover fireover heatover fumeover gogglesover sandover eventannouncer"):gmatch("%S+")
  do
    self[name] = parts.inert(self.overlayroot, name)
  end
end

for name in
  ([[
  IsCraftingOpen IsControllerInventoryOpen IsControllerCraftingOpen IsControllerVoteOpen IsVoteOpen IsPauseScreenOpen
  IsChatInputScreenOpen IsConsoleScreenOpen IsMapScreenOpen IsStatusScreenOpen IsWardrobeScreenOpen IsSpellWheelOpen
  IsPlayerAvatarPopUpOpen IsCommandWheelOpen IsGroomerScreenOpen IsItemManagerScreenOpen IsPlayerInfoPopUpOpen
  IsCraftingBlockingGameplay HasTargetIndicator
]]):gmatch("%S+")
do
  stand_in.answer(PlayerHud, { [name] = false })
end

return stand_in.ignore(
  PlayerHud,
  "PlayerHud",
  [[
  OpenControllerInventory CloseControllerInventory OpenCrafting CloseCrafting InspectSelf ShowPlayerStatusScreen
  AddTargetIndicator RemoveTargetIndicator UpdateClouds GoSane GoInsane OpenSpellWheel CloseSpellWheel ShowRingMeter
  ShowPopupNumber ShowWriteableWidget OpenCookbookScreen OpenScrapbookScreen SetServerPaused RefreshControllers
]]
)
