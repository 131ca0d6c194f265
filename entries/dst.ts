// `hudsmith/dst`: running the Lua mods of Don't Starve Together. A game that does not import it does not pay for it.

export type { StandIn } from '../loaders/dst/host.js';
export { getStandIns, loadDstMod, runLua, type DstModOptions, type DstSource } from '../loaders/dst/load.js';
export { allowDstMods } from '../loaders/dst/player-mods.js';
export { createLuaConsole } from '../loaders/dst/console.js';
