// `hudsmith/inspect`: what each mod has done to a HUD, and what it costs. It is for tools, such as Dev Tools.

export { getNetvars } from '../tools/inspect/netvars.js';
export { findConflicts, inspect, type Conflict, type Provenance } from '../tools/inspect/provenance.js';
export { measureMods, type ModTimer } from '../tools/inspect/timing.js';
