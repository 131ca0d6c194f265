// `hudsmith/rollup`: the plugin that `hudsmith build` uses, for builds of your own.

export { hudmod } from '../tools/cli/build/plugin.js';
