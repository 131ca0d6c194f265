// The code that runs mods. The rest of a HUD reaches it through `modRuntime`, so a game with no mods does not load it.

import { Choices } from './choices.js';
import { ModEntry } from './mod-entry.js';
import { onBehalfOf } from './on-behalf.js';
import { ModRunner } from './runner.js';
import { createSimHooks } from './sim-hooks.js';

export const runtime = { Choices, ModEntry, ModRunner, createSimHooks, onBehalfOf };
