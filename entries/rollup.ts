// `hudsmith/rollup`: the plugins that `hudsmith build` uses, for builds of your own.

export { hudmod } from '../tools/cli/build/plugin.js';
export { buildMod } from '../tools/cli/build/project.js';
export { carryOwnership } from '../tools/compile/plugin.js';
