local Widget = require("widgets/widget")
local stand_in = require("engine/stand_in")

local Grid = stand_in.tolerant(
  "Grid",
  Class(Widget, function(self)
    Widget._ctor(self, "Grid")
    self:InitSize(1, 1, 0, 0)
  end)
)

function Grid:InitSize(columns, rows, across, down)
  self:Clear()
  self.cols, self.rows, self.h_offset, self.v_offset = columns, rows, across, down
end

function Grid:Clear()
  self:KillAllChildren()
  self.cells = {}
end

function Grid:AddItem(widget, column, row)
  self.cells[column .. " " .. row] = self:AddChild(widget)
  widget:SetPosition((column - 1) * self.h_offset, (1 - row) * self.v_offset)
  return widget
end

function Grid:FillGrid(columns, across, down, widgets)
  self:InitSize(columns, math.ceil(#widgets / columns), across, down)
  for i, widget in ipairs(widgets) do
    self:AddItem(widget, (i - 1) % columns + 1, math.ceil(i / columns))
  end
end

function Grid:GetItemInSlot(column, row) return self.cells[column .. " " .. row] end

return Grid
