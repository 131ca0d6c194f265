name = "Badge Numbers"
description = "Keeps each badge's number in view, and shows the season under the badges."
author = "Hudsmith"
version = "1.0.0"
api_version = 10
dst_compatible = true
client_only_mod = true

configuration_options = {
  {
    name = "SHOW_MAX",
    label = "Show the maximum",
    default = false,
    options = { { description = "No", data = false }, { description = "Yes", data = true } },
  },
}
