// The code that runs mods. The rest of a HUD reaches it through `modRuntime`, so a game with no mods does not load it.

export { Choices } from './choices.js';
export { ModEntry } from './mod-entry.js';
export { onBehalfOf } from './on-behalf.js';
export { ModRunner } from './runner.js';
export { createSimHooks } from './sim-hooks.js';
