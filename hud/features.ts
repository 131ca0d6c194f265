// The parts of a HUD that it starts without.

import { Feature } from '../core/feature.js';

export const toasts = new Feature(() => import('./root/toasts.js'));

/** Applies the player's layout. The layout editor brings it. */
export const placing = new Feature<Pick<typeof import('./layout/placer.js'), 'Placer'>>(
  () => import('./layout/placer.js'),
);

/** The entities that mods hook in a HUD that has no `net`. */
export const standInWorld = new Feature(() => import('./root/stand-in-world.js'));

/**
 * Makes added CSS reach widgets that are written in HTML, and its fonts and keyframes work. `hudsmith/define` brings
 * it.
 */
export const pageStyles = new Feature(() => import('./root/page-styles.js'));

/** Follows a letterboxed canvas, and keeps within the safe area. */
export const framing = new Feature(() => import('./root/framing.js'));

/** Keeps the roots apart. `Controls` and `addPauseMenu` bring it. */
export const arranging = new Feature(() => import('./root/place-roots.js'));

/**
 * The theme's font, and what follows the page's fonts and fullscreen. Every HUD asks for it as it enters a document.
 */
export const following = new Feature(() => import('./root/follow-page.js'));
