-- The tree of what is drawn, and the changes to it that the page has yet to see.
--
-- Each widget's entity has a *node* here, with a place, children and perhaps a *drawing*, which gives its look. A
-- change marks its node, and makes all that is above it *stale*. After each message from the page, `flush` goes down
-- the stale branches that are in view and sends what it finds. An idle HUD therefore costs nothing.

local host = require("engine/host")

local MAX_WIDGETS = 5000
-- A browser's tab crashes on a tree that is some ten times as deep.
local MAX_DEPTH = 100
-- Setting text is the page's work, so Lua's clock does not limit it. This does, for each flush.
local MAX_TEXT_BYTES = 200000
local DESIGN_WIDTH, DESIGN_HEIGHT = 1280, 720
local ACROSS, UP = { [0] = 0.5, 0, 1 }, { [0] = 0.5, 1, 0 }

-- `moves` goes up with each flush in which something may have come to another place on the screen.
local scene = { width = DESIGN_WIDTH, height = DESIGN_HEIGHT, moves = 0 }

local count, last_id = 0, 2
local by_id = setmetatable({}, { __mode = "v" })
-- Nodes that have no parent yet. Those that are still so at the next flush are drawn over the HUD, as in the game.
local loose = {}
-- Nodes with an anchor or a scale mode. Their place depends on all that is above them.
local pinned = {}
local has_moved = false

local function new_node(fields)
  fields.x, fields.y, fields.z, fields.sx, fields.sy, fields.sz, fields.angle, fields.children = 0, 0, 0, 1, 1, 1, 0, {}
  return fields
end

scene.hud, scene.screens = new_node({ id = 1 }), new_node({ id = 2 })

-- `what` is `new_place`, `new_look` or `new_children`.
local function mark(node, what)
  node[what] = true
  while node and not node.stale do
    node.stale, node = true, node.parent
  end
end

function scene.add(inst)
  count = count + 1
  if count > MAX_WIDGETS then host.halt("it made over " .. MAX_WIDGETS .. " widgets") end
  local node = new_node({ inst = inst })
  loose[node] = true
  return node
end

function scene.redraw(node) mark(node, "new_look") end

-- Sets one field of a node's place.
function scene.set(node, field, value)
  if node[field] == value then return end
  node[field], has_moved = value, has_moved or field ~= "angle" or #node.children > 0
  if node.across or node.up or node.scale_mode then pinned[node] = true end
  mark(node, "new_place")
end

local function detach(node)
  local parent = node.parent
  loose[node], node.parent = nil, nil
  if not parent then return end
  for i = #parent.children, 1, -1 do
    if parent.children[i] == node then
      table.remove(parent.children, i)
      break
    end
  end
  mark(parent, "new_children")
end

-- The page makes a node afresh under a new parent, so it has to be told all about it again.
local function forget(node)
  if not node.id then return end
  node.id = nil
  for _, child in ipairs(node.children) do
    forget(child)
  end
end

local function height_of(node)
  local height = 0
  for _, child in ipairs(node.children) do
    height = math.max(height, height_of(child))
  end
  return height + 1
end

function scene.attach(node, parent, is_at_back)
  if node.is_removed then return end
  local above, depth = parent, parent ~= node.parent and height_of(node) or 0
  while above do
    if above == node then error("a widget cannot be put inside itself", 0) end
    above, depth = above.parent, depth + 1
  end
  if depth > MAX_DEPTH then error("widgets cannot nest over " .. MAX_DEPTH .. " deep", 0) end
  if parent ~= node.parent then forget(node) end
  detach(node)
  node.parent, loose[node], has_moved = parent, not parent or nil, true
  if not parent then return end
  table.insert(parent.children, is_at_back and 1 or #parent.children + 1, node)
  mark(parent, "new_children")
end

function scene.remove(node)
  if node.is_removed then return end
  detach(node)
  count, node.is_removed, pinned[node] = count - 1, true, nil
end

function scene.node_of(id) return by_id[id] end

function scene.resize(width, height)
  scene.width, scene.height, has_moved = width, height, true
end

-- What a node's scale mode multiplies its scale by.
function scene.fit_of(node)
  local mode, x, y = node.scale_mode, scene.width / DESIGN_WIDTH, scene.height / DESIGN_HEIGHT
  if mode == SCALEMODE_FILLSCREEN then
    local look = node.drawing and node.drawing:look()
    if look and (look.w or 0) > 0 and look.h > 0 then return scene.width / look.w, scene.height / look.h end
    return x, y
  end
  if mode == SCALEMODE_PROPORTIONAL then
    x = math.min(x, y, node.most_scale or math.huge)
  elseif mode == SCALEMODE_FIXEDPROPORTIONAL or mode == SCALEMODE_FIXEDSCREEN_NONDYNAMIC then
    x = math.min(x, y)
  else
    x = 1
  end
  return x, x
end

-- A node's position, scale and angle on the screen.
function scene.world_of(node)
  if not node then return 0, 0, 1, 1, 0 end
  local px, py, psx, psy, angle = scene.world_of(node.parent)
  local x, y, cos, sin = node.x * psx, node.y * psy, math.cos(math.rad(angle)), math.sin(math.rad(angle))
  x, y = px + x * cos + y * sin, py + y * cos - x * sin
  if node.across then x = scene.width * (ACROSS[node.across] or 0.5) + node.x end
  if node.up then y = scene.height * (UP[node.up] or 0.5) + node.y end
  if node.scale_mode then
    psx, psy = scene.fit_of(node)
  end
  return x, y, psx * node.sx, psy * node.sy, angle + node.angle
end

local function place_of(node)
  local x, y, sx, sy = node.x, node.y, node.sx, node.sy
  if pinned[node] then
    local px, py, psx, psy = scene.world_of(node.parent)
    local wx, wy, wsx, wsy = scene.world_of(node)
    if node.across then x = (wx - px) / psx end
    if node.up then y = (wy - py) / psy end
    sx, sy = wsx / psx, wsy / psy
  end
  return {
    x = x,
    y = y,
    sx = sx,
    sy = sy,
    angle = node.angle,
    hidden = node.hidden,
    unclickable = node.unclickable,
    clip = node.clip,
  }
end

local function name_children(node)
  local ids = {}
  for i, child in ipairs(node.children) do
    if not child.id then
      last_id = last_id + 1
      by_id[last_id], child.id, child.stale = child, last_id, true
      child.new_place, child.new_look, child.new_children = true, child.drawing ~= nil, #child.children > 0
    end
    ids[i] = child.id
  end
  return ids
end

local function collect(node, changes)
  local change = { id = node.id, place = node.new_place and place_of(node) or nil }
  node.stale, node.new_place = false, false
  if not node.hidden then
    change.look = node.new_look and node.drawing and node.drawing:look() or nil
    change.children = node.new_children and name_children(node) or nil
    node.new_look, node.new_children = false, false
  end
  if change.look then change.look.button = node.button end
  if change.place or change.look or change.children then changes[#changes + 1] = change end
  if node.hidden then return end
  for _, child in ipairs(node.children) do
    if child.stale then collect(child, changes) end
  end
end

local function follow_pins()
  scene.moves = scene.moves + 1
  for node in pairs(pinned) do
    local place, old = place_of(node), node.pinned_at or {}
    if place.x ~= old.x or place.y ~= old.y or place.sx ~= old.sx or place.sy ~= old.sy then mark(node, "new_place") end
    node.pinned_at = place
  end
end

function scene.flush()
  for node in pairs(loose) do
    loose[node] = nil
    if not (node.inst.widget and node.inst.widget.is_screen) then scene.attach(node, scene.hud) end
  end
  if has_moved then follow_pins() end
  has_moved = false
  if not (scene.hud.stale or scene.screens.stale) then return end
  local changes = {}
  collect(scene.hud, changes)
  collect(scene.screens, changes)
  local bytes = 0
  for _, change in ipairs(changes) do
    bytes = bytes + #(change.look and change.look.text or "")
  end
  if bytes > MAX_TEXT_BYTES then error("it shows over " .. MAX_TEXT_BYTES / 1000 .. " kB of new text at once", 0) end
  if #changes > 0 then host.draw(changes) end
end

return scene
