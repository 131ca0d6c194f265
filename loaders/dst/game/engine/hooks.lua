-- The functions that mods have asked to be called with a new prefab, component and so on.

local blame = require("engine/blame")

local hooks = {}

local lists = {}

-- `name` is the kind of hook, with its subject after a space if it has one: `prefab world`.
function hooks.add(name, fn)
  lists[name] = lists[name] or {}
  table.insert(lists[name], blame.expect(fn, "function", "a hook"))
end

function hooks.run(name, ...)
  for _, fn in ipairs(lists[name] or {}) do
    blame.call(fn, ...)
  end
end

return hooks
