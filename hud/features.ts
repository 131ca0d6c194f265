// The parts of a HUD that it starts without.

import { Feature } from '../core/feature.js';

export const toasts = new Feature(() => import('./root/toasts.js'));

/** Applies the player's layout. The layout editor brings it. */
export const placing = new Feature<Pick<typeof import('./layout/placer.js'), 'Placer'>>(
  () => import('./layout/placer.js'),
);

/** The entities that mods hook in a HUD that has no `net`. */
export const standInWorld = new Feature(() => import('./root/stand-in-world.js'));

/** Makes the fonts and keyframes in added CSS work. */
export const globalRules = new Feature(() => import('./root/global-rules.js'));
