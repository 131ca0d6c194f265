-- The game's scripts define its globals, so a name that any file sets is known in all.
std = "lua51"
allow_defined = true
self = false
max_line_length = 120
ignore = {
  -- Most globals are there for mods, and a few are declared for them to read as nil.
  "131",
  -- These are defined from lists of names.
  "113/^KEY_", "113/^CONTROL_", "113/^MOUSEBUTTON_", "113/^SCALEMODE_", "113/^net_", "11[23]/^The%u", "11[23]/^Profile$",
  "113/^FOODTYPE$", "113/^FUELTYPE$", "113/^GROUND$", "113/^LANGUAGE$", "113/^RATE_SCALE$", "113/^TECH$", "113/^TENDENCY$",
}
-- The game adds to the standard libraries, and we replace those that a page lacks.
globals = {
  "debug", "dofile", "io", "load", "loadfile", "loadstring", "math", "module", "os", "package", "print", "require",
  "string", "table",
}
