-- Crafting recipes. A few are here, so that a mod which lists them has something to show.

local stand_in = require("engine/stand_in")
local usage = require("engine/usage")

AllRecipes = {}

Ingredient = Class(function(self, prefab, amount, atlas, _, image)
  self.type, self.amount, self.atlas, self.image = prefab, amount, atlas, image or prefab .. ".tex"
end)

function Ingredient:GetImage() return self.image end
function Ingredient:GetAtlas() return self.atlas or GetInventoryItemAtlas(self.image) end

Recipe2 = Class(function(self, name, ingredients, level, config)
  self.min_spacing = 3.2
  shallowcopy(config or {}, self)
  self.name, self.ingredients, self.level = name, ingredients or {}, level or TECH.NONE
  self.product, self.numtogive, self.sortkey = self.product or name, self.numtogive or 1, GetTableSize(AllRecipes)
  self.image, self.character_ingredients, self.tech_ingredients = self.image or self.product .. ".tex", {}, {}
  AllRecipes[name] = self
end)
Recipe2.GetAtlas = Ingredient.GetAtlas

Recipe = Class(
  Recipe2,
  function(self, name, ingredients, tab, level, placer)
    Recipe2._ctor(self, name, ingredients, level, { tab = tab, placer = placer })
  end
)

local function stand_in_for(name, use)
  if use ~= "table" and use ~= "read" then return nil end
  stand_in.note("recipe", name)
  return Recipe2(name)
end

setmetatable(AllRecipes, { __index = function(_, name) return stand_in_for(name, usage.of(name, 2)) end })

function GetValidRecipe(name)
  return AllRecipes[name] or stand_in_for(name, select(2, usage.of("GetValidRecipe", 2)))
end

function IsRecipeValid(name) return AllRecipes[name] ~= nil end
function IsCharacterIngredient(prefab) return table.contains(CHARACTER_INGREDIENT, prefab) end
function IsTechIngredient(prefab) return table.contains(TECH_INGREDIENT, prefab) end
function CanPrototypeRecipe(level) return next(level) == nil end

local function make_filter(name)
  local image = "filter_" .. name:lower() .. ".tex"
  return { name = name, atlas = CRAFTING_ICONS_ATLAS, image = image, recipes = {}, default_sort_values = {} }
end

CRAFTING_FILTER_DEFS, CRAFTING_FILTERS = {}, stand_in.enum("CRAFTING_FILTERS", {}, make_filter)

-- By filter, and then by product.
for filter_name, recipes in sorted_pairs({
  TOOLS = { axe = { twigs = 1, flint = 1 }, pickaxe = { twigs = 2, flint = 2 } },
  LIGHT = { torch = { cutgrass = 2, twigs = 2 }, campfire = { cutgrass = 3, log = 2 } },
  REFINE = { rope = { cutgrass = 3 }, boards = { log = 4 } },
  WEAPONS = { spear = { twigs = 2, rope = 1, flint = 1 } },
  ARMOUR = { armorwood = { log = 8, rope = 2 } },
}) do
  local filter = make_filter(filter_name)
  CRAFTING_FILTERS[filter_name], CRAFTING_FILTER_DEFS[#CRAFTING_FILTER_DEFS + 1] = filter, filter
  for name, parts in sorted_pairs(recipes) do
    local ingredients = {}
    for prefab, amount in sorted_pairs(parts) do
      table.insert(ingredients, Ingredient(prefab, amount))
    end
    table.insert(filter.recipes, Recipe2(name, ingredients).name)
    filter.default_sort_values[name] = #filter.recipes
  end
end
