-- Which dish a crock pot makes of its ingredients.

local cooking = { ingredients = {}, recipes = {}, cookbook_recipes = {} }

function AddIngredientValues(names, tags, can_be_cooked, can_be_dried)
  for _, name in pairs(names) do
    cooking.ingredients[name] = { tags = shallowcopy(tags) }
    if can_be_cooked then cooking.ingredients[name .. "_cooked"] = { tags = MergeMaps(tags, { precook = 1 }) } end
    if can_be_dried then cooking.ingredients[name .. "_dried"] = { tags = MergeMaps(tags, { dried = 1 }) } end
  end
end

function AddCookerRecipe(cooker, recipe)
  cooking.recipes[cooker] = cooking.recipes[cooker] or {}
  cooking.recipes[cooker][recipe.name] = recipe
end

function cooking.IsCookingIngredient(name) return cooking.ingredients[name] ~= nil end
function cooking.GetRecipe(cooker, name) return (cooking.recipes[cooker] or {})[name] end

-- It gives the dish's name and its time to cook.
function cooking.CalculateRecipe(cooker, prefabs)
  local names, tags, best = {}, {}, nil
  for _, prefab in pairs(prefabs) do
    names[prefab] = (names[prefab] or 0) + 1
    for tag, amount in pairs((cooking.ingredients[prefab] or {}).tags or {}) do
      tags[tag] = (tags[tag] or 0) + amount
    end
  end
  for _, recipe in sorted_pairs(cooking.recipes[cooker] or {}) do
    if (not best or recipe.priority > best.priority) and recipe.test(cooker, names, tags) then best = recipe end
  end
  if best then return best.name, best.cooktime end
end

for name, tags in pairs({
  berries = { fruit = 0.5 },
  carrot = { veggie = 1 },
  meat = { meat = 1 },
  smallmeat = { meat = 0.5 },
  monstermeat = { meat = 1, monster = 1 },
  bird_egg = { egg = 1 },
  honey = { sweetener = 1 },
  ice = { frozen = 1 },
  royal_jelly = { sweetener = 3 },
  twigs = { inedible = 1 },
}) do
  AddIngredientValues({ name }, tags)
end

for _, dish in pairs(require("preparedfoods")) do
  AddCookerRecipe("cookpot", dish)
  AddCookerRecipe("portablecookpot", dish)
end

return cooking
