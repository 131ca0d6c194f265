-- Which plain shape, at what size, is drawn for each of the game's own pictures and animations. `view/shape.ts` draws
-- the shapes in the HUD's theme. Mods lay things out by these sizes, so they are close to the game's.

local stand_in = require("engine/stand_in")

local stock_art = {}

-- A pattern for the picture's name, its shape, width and height, and an icon. The first that matches is used.
local IMAGES = {
  { "^blank", "none", 64, 64 },
  { "^square", "square", 64, 64 },
  { "^white", "square", 64, 64 },
  { "^black", "square", 64, 64 },
  { "^bg_plain", "square", 64, 64 },
  { "^inv_slot", "slot", 68, 68 },
  { "^resource_needed", "slot", 68, 68 },
  { "^craft_slot", "slot", 68, 68 },
  { "^equip_slot_body", "slot", 68, 68, "body" },
  { "^equip_slot_head", "slot", 68, 68, "head" },
  { "^equip_slot", "slot", 68, 68, "hands" },
  { "^slot_", "slot", 128, 128 },
  { "^inventory_bg_cover", "none", 1260, 130 },
  { "^inventory_bg", "paper", 1260, 130 },
  { "^clock_night", "disc", 108, 108 },
  { "^clock_rim", "ring", 110, 110 },
  { "^clock_wedge", "wedge", 50, 130 },
  { "^clock_hand", "hand", 116, 116 },
  { "^map_button", "button", 90, 90 },
  { "^map$", "map", 1024, 720 },
  { "^avatar_bg", "disc", 92, 92 },
  { "^avatar_frame", "hoop", 96, 96 },
  { "^avatar_", "none", 92, 92, "person" },
  { "^checkbox.*check$", "slot", 40, 40, "check" },
  { "^checkbox_on", "slot", 40, 40, "check" },
  { "^checkbox", "slot", 40, 40 },
  { "arrow.*left", "none", 48, 48, "left" },
  { "arrow.*_l$", "none", 48, 48, "left" },
  { "arrow.*right", "none", 48, 48, "right" },
  { "arrow.*_r$", "none", 48, 48, "right" },
  { "arrow.*down", "none", 48, 48, "down" },
  { "arrow", "none", 48, 48, "up" },
  { "^close", "button", 48, 48, "cross" },
  { "^delete", "button", 64, 64, "cross" },
  { "^button.*square", "button", 80, 80 },
  { "^button_carny_xlong", "button", 400, 90 },
  { "^button_carny", "button", 320, 90 },
  { "^button_small", "button", 140, 64 },
  { "^button", "button", 230, 80 },
  { "^textbox", "slot", 300, 48 },
  { "^listitem", "neutral", 300, 48 },
  { "^spinner_focus", "frame", 200, 48 },
  { "line", "square", 300, 2 },
  { "^scrollbar", "neutral", 12, 64 },
  { "^dialog", "panel", 64, 64 },
  { "panel", "panel", 512, 512 },
  { "^craftingsubmenu", "panel", 256, 256 },
  { "fill", "square", 64, 64 },
  { "_bg$", "panel", 64, 64 },
  { "^bg", "panel", 64, 64 },
  { "frame", "frame", 64, 64 },
  { "hover", "frame", 64, 64 },
  { "highlight", "frame", 64, 64 },
}

local function shape_of(shape, w, h, icon)
  return { kind = "shape", shape = shape, w = w, h = h, icon = icon, level = 1 }
end

function stock_art.image(atlas, texture)
  local name = texture:lower():gsub("%.tex$", "")
  if atlas:find("inventoryimages") then
    -- The page has a picture for each item that the game has put in the HUD's state.
    return { kind = "shape", shape = "none", w = 64, h = 64, fill = 0.85, item = name, caption = stand_in.words(name) }
  end
  for _, row in ipairs(IMAGES) do
    if name:find(row[1]) then return shape_of(unpack(row, 2)) end
  end
  stand_in.note("image", atlas .. " " .. texture)
  local look = shape_of("neutral", 64, 64)
  look.caption, look.fill = stand_in.words(name), 0.85
  return look
end

local BADGE = 60
local ICONS = { health = "heart", hunger = "stomach", sanity = "brain", wet = "drop" }

local function icon_in(name)
  for word, icon in pairs(ICONS) do
    if name:find(word) then return icon, word == "wet" and "moisture" or word end
  end
end

local function meter(shape, anim, size)
  local look = shape_of(shape, size, size)
  look.level, look.theme = 1 - (anim.percent or 0), anim.theme
  return look
end

local function status_meter(anim)
  if anim.animation == "bg" then return shape_of("disc", BADGE, BADGE) end
  if anim.animation ~= "frame" then return meter(anim.is_cover and "cover" or "level", anim, BADGE - 4) end
  local look, icon = shape_of("ring", BADGE, BADGE), not anim.hidden.icon and anim.overrides.icon
  if icon then
    look.icon, look.build, look.symbol = icon_in(icon.build) or "unknown", icon.build, icon.symbol
  end
  look.fill = 0.5
  return look
end

local function whole_badge(anim)
  local look = meter("meter", anim, BADGE)
  look.icon, look.theme = icon_in(anim.build)
  look.fill = 0.5
  return look
end

local function nothing() return shape_of("none", 0, 0) end

local function pulse(anim)
  if anim.is_done then return nothing() end
  local look = shape_of("hoop", BADGE + 10, BADGE + 10)
  look.a = 0.7
  return look
end

local function arrow(anim)
  local way = anim.animation:find("increase") and "up" or anim.animation:find("decrease") and "down"
  return way and shape_of("none", 44, 44, way) or nothing()
end

local MOON = { new = 0, quarter = 0.25, half = 0.5, three_quarter = 0.75, threequarter = 0.75, full = 1 }

local function moon(anim)
  if anim.animation:find("hidden") or anim.animation == "trans_in" then return nothing() end
  local look, phase = shape_of("moon", 30, 30), anim.overrides.swap_moon
  look.x, look.y, look.level = -70, 22, MOON[phase and phase.symbol:match("^moon_(.-)_?w?a?x?$")] or 1
  return look
end

local function container(anim)
  local columns, rows = anim.bank:match("(%d+)x(%d+)")
  return shape_of("paper", 78 * (columns or 3) + 30, 78 * (rows or 3) + 30)
end

local function gauge(anim)
  local look = meter("gauge", anim, 62)
  look.a = 0.5
  return look
end

local function sweep(anim)
  local look = meter("sweep", anim, 64)
  look.level = anim.animation ~= "frame" and anim.percent or 1
  return look
end

-- A pattern for the bank, and what gives its look.
local BANKS = {
  { "^status_meter", status_meter },
  { "pulse", pulse },
  { "arrow", arrow },
  { "^moon_phases", moon },
  { "^clock", nothing },
  { "^effigy", nothing },
  { "^recharge_meter", sweep },
  { "^spoiled_meter", gauge },
  { "^wet_meter", gauge },
  { "^ui_", container },
  { "^health$", whole_badge },
  { "^hunger$", whole_badge },
  { "^sanity$", whole_badge },
  { "^wet$", whole_badge },
}

function stock_art.animation(anim)
  if anim.bank == "" or anim.animation == "" then return nothing() end
  for _, row in ipairs(BANKS) do
    if anim.bank:find(row[1]) then return row[2](anim) end
  end
  stand_in.note("animation", anim.bank .. " " .. anim.animation)
  if anim.percent and anim.animation == "anim" then return whole_badge(anim) end
  if not anim.bank:find("^wilson") then return shape_of("neutral", 64, 64, "unknown") end
  -- A character stands on its position, and is drawn at a large size, which widgets scale down.
  local look = shape_of("none", 300, 300, "person")
  look.y, look.fill = 150, 1
  return look
end

return stock_art
