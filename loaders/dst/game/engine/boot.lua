-- The first script. It is given the page's functions, and returns the one through which the page sends messages.
-- It must do the same each time: the page runs it once, and keeps a copy of the result for each restart.
--
-- The scripts in `engine/` and `world/` are this runtime's own. Every other script has the name and the interface of
-- one of the game's, since mods require them, hook them and call into them.

local host = ...

local modules = assert(loadstring(host.script("engine/modules.lua"), "=engine/modules.lua"))(host)
modules.provide("engine/host", host)
modules.provide("engine/modules", modules)

for _, name in ipairs({
  "engine/language",
  "engine/os",
  "class",
  "stringutil",
  "util",
  "mathutil",
  "vector3",
  "constants",
  "fonts",
  "json",
  "tuning",
  "strings",
  "translator",
  "events",
  "entityscript",
  "prefabs",
  "actions",
  "recipe",
  "input",
  "frontend",
  "engine/netvars",
  "engine/rpc",
  "engine/services",
  "engine/mod_index",
  "engine/console",
  "engine/absent",
  "strict",
}) do
  require(name)
end

local receive = require("engine/messages")
modules.prepare("screens/playerhud")
return receive
