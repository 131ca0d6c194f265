-- Shows a long list of data on a few rows of widgets, and scrolls by giving them other data.

local ImageButton = require("widgets/imagebutton")
local Widget = require("widgets/widget")
local parts = require("widgets/parts")
local stand_in = require("engine/stand_in")

local ScrollingGrid = stand_in.tolerant(
  "ScrollingGrid",
  Class(Widget, function(self, items, options)
    Widget._ctor(self, "ScrollingGrid")
    local columns, rows = options.num_columns, math.floor(options.num_visible_rows)
    local w, h = options.widget_width, options.widget_height
    self.context, self.update_fn, self.columns, self.visible_rows =
      options.scroll_context or {}, options.apply_fn, columns, rows
    self.bg, self.list_root, self.widgets_to_update = parts.image(self, "blank.tex"), parts.group(self, "list_root"), {}
    self.bg:SetSize(columns * w, rows * h)
    for i = 1, columns * rows do
      local x, y = (i - 1) % columns - (columns - 1) / 2, (rows + 1) / 2 - math.ceil(i / columns)
      self.widgets_to_update[i] = parts.place(self.list_root, options.item_ctor_fn(self.context, i, self), x * w, y * h)
    end
    self.scroll_bar_container = parts.group(self, "scroll_bar", columns * w / 2 + (options.scrollbar_offset or 20))
    for name, way in pairs({ up = 1, down = -1 }) do
      local button = ImageButton(UI_ATLAS, "arrow_" .. name .. ".tex")
      self[name .. "_button"] = parts.place(self.scroll_bar_container, button, 0, way * (rows * h / 2 - 20))
      button:ForceImageSize(32, 32)
      button:SetOnClick(function() self:Scroll(-way) end)
    end
    self.scroll_bar_line = parts.image(self.scroll_bar_container, "blank.tex")
    self.position_marker = parts.hidden(self.scroll_bar_container:AddChild(ImageButton()))
    self.current_scroll_pos = 1
    self:SetItemsData(items)
  end)
)

function ScrollingGrid:SetItemsData(items)
  self.items = items or {}
  self.end_pos = math.max(1, math.ceil(#self.items / self.columns) - self.visible_rows + 1)
  self.scroll_bar_container[self:CanScroll() and "Show" or "Hide"](self.scroll_bar_container)
  self:Scroll(0)
end

function ScrollingGrid:Scroll(rows)
  self.current_scroll_pos = math.clamp(math.floor(self.current_scroll_pos + rows), 1, self.end_pos)
  self.target_scroll_pos = self.current_scroll_pos
  self:RefreshView()
end

function ScrollingGrid:RefreshView()
  self.displayed_start_index = (self.current_scroll_pos - 1) * self.columns
  for i, widget in ipairs(self.widgets_to_update) do
    self.update_fn(self.context, widget, self.items[self.displayed_start_index + i], self.displayed_start_index + i)
  end
end

function ScrollingGrid:OnControl(control, down)
  if Widget.OnControl(self, control, down) then return true end
  local way = control == CONTROL_SCROLLBACK and -1 or control == CONTROL_SCROLLFWD and 1
  if way and down then self:Scroll(way) end
  return way and true
end

function ScrollingGrid:CanScroll() return self.end_pos > 1 end
function ScrollingGrid:GetListWidgets() return self.widgets_to_update end
function ScrollingGrid:ResetScroll() self:Scroll(-self.end_pos) end
function ScrollingGrid:ScrollToDataIndex(index)
  self:Scroll(math.ceil(index / self.columns) - self.current_scroll_pos)
end

return ScrollingGrid
