-- Everything on the HUD, in roots that are anchored to the sides and corners of the screen.

local FollowText = require("widgets/followtext")
local HoverText = require("widgets/hoverer")
local Inv = require("widgets/inventorybar")
local MapControls = require("widgets/mapcontrols")
local StatusDisplays = require("widgets/statusdisplays")
local UIClock = require("widgets/uiclock")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")
local stand_in = require("engine/stand_in")

-- The name of each root, and its anchors.
local ROOTS = {
  { "containerroot_under", ANCHOR_MIDDLE, ANCHOR_MIDDLE },
  { "containerroot_side_behind", ANCHOR_RIGHT, ANCHOR_MIDDLE },
  { "containerroot", ANCHOR_MIDDLE, ANCHOR_MIDDLE },
  { "containerroot_side", ANCHOR_RIGHT, ANCHOR_MIDDLE },
  { "containerroot_over", ANCHOR_MIDDLE, ANCHOR_MIDDLE },
  { "top_root", ANCHOR_MIDDLE, ANCHOR_TOP },
  { "topleft_root", ANCHOR_LEFT, ANCHOR_TOP },
  { "topright_root", ANCHOR_RIGHT, ANCHOR_TOP },
  { "left_root", ANCHOR_LEFT, ANCHOR_MIDDLE },
  { "right_root", ANCHOR_RIGHT, ANCHOR_MIDDLE },
  { "bottom_root", ANCHOR_MIDDLE, ANCHOR_BOTTOM },
  { "bottomright_root", ANCHOR_RIGHT, ANCHOR_BOTTOM },
}

local INERT = [[
  networkchatqueue blackoverlay commandwheelroot commandwheel spellwheel votedialog worldresettimer desync
  scrapbook_notification skilltree_notification yotb_notification
]]

local Controls = Class(Widget, function(self, owner)
  Widget._ctor(self, "Controls")
  self.owner, self.containers, self.toastlocations = owner, {}, {}
  for _, root in ipairs(ROOTS) do
    local anchored = parts.group(self, root[1])
    anchored:SetHAnchor(root[2])
    anchored:SetVAnchor(root[3])
    anchored:SetScaleMode(SCALEMODE_PROPORTIONAL)
    anchored:SetMaxPropUpscale(MAX_HUD_SCALE)
    self[root[1]] = parts.group(anchored, root[1] .. "_scale")
  end
  for i = 1, 3 do
    self.toastlocations[i] = { pos = Vector3(115 * i, 150) }
  end
  self.item_notification = parts.inert(self.topleft_root, "item_notification")
  self.craftingmenu, self.saving =
    parts.inert(self.left_root, "craftingmenu"), parts.inert(self.topright_root, "saving")
  for name in INERT:gmatch("%S+") do
    self[name] = parts.inert(self, name)
  end
  for name in ("playeractionhint groundactionhint attackhint"):gmatch("%S+") do
    self[name] = parts.hidden(self:AddChild(FollowText(TALKINGFONT, 28)))
    self[name]:StopUpdating()
  end
  self.craftingandinventoryshown, self.craftingshown, self.toastitems = true, true, {}
  self.crafttabs = self.craftingmenu

  self.inv = self.bottom_root:AddChild(Inv(owner))
  self.sidepanel = parts.group(self.topright_root, "sidepanel", -80, -60)
  self.status = parts.place(self.sidepanel, StatusDisplays(owner), 0, -110)
  self.secondary_status = parts.inert(self.sidepanel, "secondary_status")
  self.secondary_status:SetPosition(0, -110)
  self.clock = self.sidepanel:AddChild(UIClock())
  self.mapcontrols = parts.place(self.bottomright_root, MapControls(), -60, 70)

  self.mousefollow = parts.group(self, "follower")
  self.mousefollow:FollowMouse()
  self.hover = self:AddChild(HoverText(owner))
  self.hover:SetScaleMode(SCALEMODE_PROPORTIONAL)
  self:SetHUDSize()
  self:StartUpdating()
end)

function Controls:SetHUDSize()
  for _, root in ipairs(ROOTS) do
    self[root[1]]:SetScale(TheFrontEnd:GetHUDScale())
  end
  self.inv:fit()
end

function Controls:ShowStatusNumbers() self.status:ShowStatusNumbers() end
function Controls:HideStatusNumbers() self.status:HideStatusNumbers() end
function Controls:SetGhostMode(is_ghost) self.status:SetGhostMode(is_ghost) end
function Controls:ShowCraftingAndInventory() self.inv:Show() end
function Controls:HideCraftingAndInventory() self.inv:Hide() end

return stand_in.ignore(Controls, "Controls", "ToggleMap ShowMap HideMap SetDark ManageToast ShowCrafting HideCrafting")
