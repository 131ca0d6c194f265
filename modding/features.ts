import { Feature } from '../core/feature.js';

/** All that it takes to run mods. `defineMod` brings it. While it is absent, no code has an owner. */
export const modRuntime = new Feature(() => import('./runtime.js').then((code) => code.runtime));
