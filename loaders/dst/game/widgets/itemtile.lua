-- An item in a slot: its picture, its count and how worn it is.

local Image = require("widgets/image")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")

local ItemTile = Class(Widget, function(self, item)
  Widget._ctor(self, "ItemTile")
  self.item, self.basescale, self.isactivetile = item, 1, false
  self.bg = parts.hidden(parts.image(self, "inv_slot_spoiled.tex"))
  self.spoilage = parts.hidden(parts.anim(self, "spoiled_meter"))
  self.spoilage:GetAnimState():SetMultColour(0.35, 0.65, 0.25, 1)
  self.wetness = parts.hidden(parts.anim(self, "wet_meter"))
  if item:HasTag("rechargeable") then
    self.rechargepct, self.rechargetime = 1, math.huge
    self.rechargeframe, self.recharge = parts.anim(self, ""), parts.anim(self, "recharge_meter")
    self.recharge:GetAnimState():SetMultColour(0, 0, 0.3, 0.55)
  end
  local held = item.replica.inventoryitem
  self.image = self:AddChild(Image(held:GetAtlas(), held:GetImage()))
  -- An item with no picture shows its name.
  self.image.inst.ImageWidget:set("caption", item.name)
  if self.recharge then self.recharge:MoveToFront() end

  local function listen(event, fn)
    self.inst:ListenForEvent(event, function(_, data) fn(data) end, item)
  end
  listen("imagechange", function()
    self.image:SetTexture(held:GetAtlas(), held:GetImage())
    self.image.inst.ImageWidget:set("caption", item.name)
  end)
  listen("stacksizechange", function(data) self:SetQuantity(data.stacksize) end)
  listen("percentusedchange", function(data) self:SetPercent(data.percent) end)
  listen("perishchange", function(data) self:SetPerishPercent(data.percent) end)
  listen("rechargechange", function(data) self:SetChargePercent(data.percent) end)
  listen("rechargetimechange", function(data) self:SetChargeTime(data.t) end)
  self:Refresh()
end)

function ItemTile:Refresh()
  local own = self.item.components
  local wear = own.finiteuses or own.fueled or own.armor
  if own.stackable then self:SetQuantity(own.stackable:StackSize()) end
  if own.perishable then self:SetPerishPercent(own.perishable:GetPercent()) end
  if wear then self:SetPercent(wear:GetPercent()) end
end

function ItemTile:SetQuantity(count)
  self.quantity = self.quantity or parts.text(self, NUMBERFONT, 42, 2, 16)
  self.quantity:SetString(tostring(count))
end

function ItemTile:SetPercent(percent)
  self.percent = self.percent or parts.text(self, NUMBERFONT, 42, 5, -17)
  self.percent:SetString(("%2.0f%%"):format(percent > 0 and math.max(1, percent * 100) or 0))
end

function ItemTile:SetPerishPercent(percent)
  self:ShowSpoilage()
  self.spoilage:GetAnimState():SetPercent("anim", 1 - percent)
end

function ItemTile:SetChargePercent(percent)
  self.rechargepct = percent
  if not self.recharge then return end
  self.recharge:GetAnimState():SetPercent("recharge", percent)
  if percent < 1 then
    self:StartUpdating()
  else
    self:StopUpdating()
  end
end

function ItemTile:OnUpdate(dt)
  if self.recharge then self:SetChargePercent(math.min(1, self.rechargepct + dt / (self.rechargetime or math.huge))) end
end

function ItemTile:GetDescriptionString()
  local adjective = self.item:GetAdjective()
  return (adjective and adjective .. " " or "") .. self.item:GetDisplayName()
end

function ItemTile:SetBaseScale(scale)
  self.basescale = scale
  self:SetScale(scale)
end

function ItemTile:SetChargeTime(seconds) self.rechargetime = seconds end
function ItemTile:HasSpoilage() return self.item.components.perishable ~= nil end
function ItemTile:UpdateTooltip() self:SetTooltip(self:GetDescriptionString()) end
function ItemTile:OnGainFocus() self:UpdateTooltip() end
function ItemTile:ShowSpoilage() self.spoilage:Show() end
function ItemTile:HideSpoilage() self.spoilage:Hide() end
function ItemTile.StartDrag() end
function ItemTile.SetIsEquip() end

return ItemTile
