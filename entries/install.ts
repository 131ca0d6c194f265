// `hudsmith/install`: loading `.hudmod` files at run time. A game that does not import it does not pay for it.

export { readModFile, type ModFile } from '../loaders/hudmod/format.js';
export type { ModSource } from '../loaders/common/bytes.js';
export { allowDevMods, type DevModsOptions } from '../loaders/hudmod/dev-mods.js';
export { installMod, type InstallOptions } from '../loaders/hudmod/install.js';
export { allowPlayerMods, type PlayerModsOptions } from '../loaders/hudmod/player-mods.js';
export { allowServerMods, type ServerModsOptions } from '../loaders/hudmod/server-mods.js';
