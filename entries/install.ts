// `hudsmith/install`: loading `.hudmod` files at run time. A game that does not import it does not pay for it.

export { readModFile, type ModFile } from './install/format.js';
export { installMod, type ModSource } from './install/install.js';
export { allowPlayerMods } from './install/player-mods.js';
export { allowServerMods, type ServerModsOptions } from './install/server-mods.js';
