-- Everything on the HUD, in roots that are anchored to the sides and corners of the screen.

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
  { "containerroot", ANCHOR_MIDDLE, ANCHOR_MIDDLE }, { "containerroot_side", ANCHOR_RIGHT, ANCHOR_MIDDLE },
  { "top_root", ANCHOR_MIDDLE, ANCHOR_TOP }, { "topleft_root", ANCHOR_LEFT, ANCHOR_TOP },
  { "topright_root", ANCHOR_RIGHT, ANCHOR_TOP }, { "left_root", ANCHOR_LEFT, ANCHOR_MIDDLE },
  { "right_root", ANCHOR_RIGHT, ANCHOR_MIDDLE }, { "bottom_root", ANCHOR_MIDDLE, ANCHOR_BOTTOM },
  { "bottomright_root", ANCHOR_RIGHT, ANCHOR_BOTTOM },
}

-- A part of the game's HUD that has nothing to show here. Mods add to it, move it and call it.
local function inert(parent, path)
  return parent:AddChild(stand_in.tolerant(path, Class(Widget, function(self) Widget._ctor(self, path) end))())
end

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
  for i = 1, 3 do self.toastlocations[i] = { pos = Vector3(115 * i, 150) } end
  self.item_notification = inert(self.topleft_root, "widgets/giftitemtoast")
  self.craftingmenu, self.saving = inert(self.left_root, "craftingmenu"), inert(self.topright_root, "saving")
  self.networkchatqueue = inert(self, "networkchatqueue")
  self.crafttabs = self.craftingmenu

  self.inv = self.bottom_root:AddChild(Inv(owner))
  self.sidepanel = parts.group(self.topright_root, "sidepanel", -80, -60)
  self.status = parts.place(self.sidepanel, StatusDisplays(owner), 0, -110)
  self.secondary_status = inert(self.sidepanel, "secondary_status")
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
  for _, root in ipairs(ROOTS) do self[root[1]]:SetScale(TheFrontEnd:GetHUDScale()) end
  self.inv:fit()
end

function Controls:ShowStatusNumbers() self.status:ShowStatusNumbers() end
function Controls:HideStatusNumbers() self.status:HideStatusNumbers() end
function Controls:SetGhostMode(is_ghost) self.status:SetGhostMode(is_ghost) end
function Controls:ShowCraftingAndInventory() self.inv:Show() end
function Controls:HideCraftingAndInventory() self.inv:Hide() end
function Controls.OnUpdate() end

return stand_in.ignore(Controls, "Controls", "ToggleMap ShowMap HideMap SetDark ManageToast")
