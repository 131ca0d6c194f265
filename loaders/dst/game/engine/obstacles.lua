-- Tells the page where the clock, the badges and the inventory are, so that other mods' panels keep clear of them.

local host = require("engine/host")
local scene = require("engine/scene")

-- Looking is too slow for each frame.
local PERIOD = 0.5

local obstacles = {}

local last_time, last_moves, last_answer = -PERIOD, nil, nil

-- Texts come and go with the pointer, so only pictures count.
local function grow(box, node)
  if node.hidden then return end
  local look = node.drawing and not node.drawing.font and node.drawing:look()
  if look and look.w and look.shape ~= "none" and look.shape ~= "wedge" and look.shape ~= "hoop" then
    local x, y, sx, sy = scene.world_of(node)
    local across, up = math.abs(look.w * sx) / 2, math.abs(look.h * sy) / 2
    x, y = x + (look.x or 0) * sx, y + (look.y or 0) * sy
    box.left, box.right = math.min(box.left or x, x - across), math.max(box.right or x, x + across)
    box.bottom, box.top = math.min(box.bottom or y, y - up), math.max(box.top or y, y + up)
  end
  for _, child in ipairs(node.children) do
    grow(box, child)
  end
end

function obstacles.update()
  if scene.moves == last_moves or GetTime() - last_time < PERIOD then return end
  local controls, boxes = ThePlayer.HUD.controls, {}
  for _, widget in ipairs({ controls.sidepanel, controls.inv }) do
    local box = {}
    grow(box, widget.inst.entity.node)
    if box.left then
      local x, y = math.floor(math.max(0, box.left)), math.floor(math.max(0, box.bottom))
      local right, top = math.min(scene.width, box.right), math.min(scene.height, box.top)
      table.insert(boxes, { x = x, y = y, w = math.ceil(right - x), h = math.ceil(top - y) })
    end
  end
  local answer = json.encode(boxes)
  if answer ~= last_answer then host.obstacles(boxes) end
  last_time, last_moves, last_answer = GetTime(), scene.moves, answer
end

return obstacles
