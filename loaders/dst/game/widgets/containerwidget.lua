-- An open chest, pot or pack.

local ImageButton = require("widgets/imagebutton")
local InvSlot = require("widgets/invslot")
local ItemTile = require("widgets/itemtile")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local ContainerWidget = Class(Widget, function(self, owner)
  Widget._ctor(self, "Container")
  self.owner, self.inv, self.isopen = owner, {}, false
  self:SetScale(0.6)
  self.bganim, self.bgimage = parts.anim(self, ""), self:AddChild(require("widgets/image")())
end)

function ContainerWidget:Open(container, doer)
  self:Close()
  local layout = container.replica.container:GetWidget()
  self.container, self.isopen = container, true
  self.bganim:GetAnimState():SetBank(layout.animbank or "")
  self.bganim:GetAnimState():SetBuild(layout.animbuild or "")
  self.bganim:GetAnimState():PlayAnimation("open")
  self:SetPosition(layout.pos or Vector3())
  if layout.buttoninfo then
    self.button = parts.place(self, ImageButton(UI_ATLAS, "button_small.tex"), layout.buttoninfo.position)
    self.button:SetText(layout.buttoninfo.text)
    self.button:SetOnClick(function() layout.buttoninfo.fn(container, doer) end)
  end
  for i, position in ipairs(layout.slotpos) do
    self.inv[i] =
      parts.place(self, InvSlot(i, HUD_ATLAS, "inv_slot.tex", self.owner, container.replica.container), position)
  end
  self.onitemgetfn = function(_, data) self:OnItemGet(data) end
  self.onitemlosefn = function(_, data) self:OnItemLose(data) end
  self.inst:ListenForEvent("itemget", self.onitemgetfn, container)
  self.inst:ListenForEvent("itemlose", self.onitemlosefn, container)
  self:Show()
  self:Refresh()
end

function ContainerWidget:Refresh()
  for i, slot in ipairs(self.inv) do
    local item = self.container.replica.container:GetItemInSlot(i)
    slot:SetTile(item and ItemTile(item))
  end
end

function ContainerWidget:OnItemGet(data) self.inv[data.slot]:SetTile(ItemTile(data.item)) end
function ContainerWidget:OnItemLose(data) self.inv[data.slot]:SetTile(nil) end

function ContainerWidget:Close()
  if not self.isopen then return end
  self.inst:RemoveEventCallback("itemget", self.onitemgetfn, self.container)
  self.inst:RemoveEventCallback("itemlose", self.onitemlosefn, self.container)
  for _, slot in ipairs(self.inv) do
    slot:Kill()
  end
  if self.button then self.button:Kill() end
  self.container, self.button, self.inv, self.isopen = nil, nil, {}, false
  self:Hide()
end

return ContainerWidget
