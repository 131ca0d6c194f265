-- The game's older templates are drawn as its newer ones.

return require("widgets/redux/templates")
