-- A few of a crock pot's dishes. A `test` gets the cooker, and how much of each ingredient and of each tag is in it.

local dishes = {}

-- `figures` are the priority, health, hunger, sanity, days until it spoils, and time to cook.
local function define(name, foodtype, figures, test, buff)
  dishes[name] = {
    name = name,
    foodtype = foodtype,
    test = test,
    weight = 1,
    priority = figures[1],
    health = figures[2],
    hunger = figures[3],
    sanity = figures[4],
    perishtime = figures[5] * TUNING.TOTAL_DAY_TIME,
    cooktime = figures[6],
    oneatenfn = buff and function(_, eater) eater:AddDebuff(buff, buff) end,
  }
end

define("wetgoop", "GENERIC", { -10, 0, 0, 0, 6, 0.25 }, function() return true end)
define("meatballs", "MEAT", { -1, 3, 62.5, 5, 10, 0.75 }, function(_, _, has) return has.meat and not has.inedible end)
define(
  "bonestew",
  "MEAT",
  { 0, 12, 150, 5, 10, 0.75 },
  function(_, _, has) return has.meat and has.meat >= 3 and not has.inedible end
)
define(
  "ratatouille",
  "VEGGIE",
  { 0, 3, 25, 5, 15, 1 },
  function(_, _, has) return has.veggie and not (has.meat or has.inedible) end
)
define(
  "jammypreserves",
  "VEGGIE",
  { 0, 3, 37.5, 5, 15, 0.5 },
  function(_, _, has) return has.fruit and not (has.meat or has.veggie or has.inedible) end
)
define(
  "honeyham",
  "MEAT",
  { 2, 30, 75, 5, 15, 2 },
  function(_, names, has) return names.honey and has.meat and has.meat > 1.5 and not has.inedible end
)
define(
  "perogies",
  "MEAT",
  { 5, 40, 37.5, 5, 20, 1 },
  function(_, _, has) return has.egg and has.meat and has.veggie and not has.inedible end
)
define(
  "jellybean",
  "GOODIES",
  { 12, 2, 0, 5, 40, 2.5 },
  function(_, names, has) return names.royal_jelly and not (has.inedible or has.monster) end,
  "healthregenbuff"
)

return dishes
