// The parts of the widget layer that a plain HUD starts without.

import { Feature } from '../core/feature.js';

/** Lit's templates, for a widget that has `render` or `styles`. */
export const templates = new Feature<Pick<typeof import('lit'), 'html' | 'render'>>(() =>
  import('lit').then(({ html, render }) => ({ html, render })),
);

/** Follows a press on a widget that is `movable`, or that has a drag of its own. */
export const dragging = new Feature(() => import('./stage/drag.js'));

/** Finds where an arrow key or a stick takes the focus. */
export const spatialNavigation = new Feature<Pick<typeof import('./stage/spatial.js'), 'moveFocus'>>(
  () => import('./stage/spatial.js'),
);

/** Draws a widget's `tint`. */
export const tinting = new Feature(() => import('./base/tint.js'));

/** Holds a named control while a button is pressed. */
export const holding = /* @__PURE__ */ new Feature(() => import('./stage/hold.js'));

/** Plays the sounds that the theme gives to the UI's events. */
export const sounding = new Feature(() => import('./display/sounds.js'));

/** Reads atlases and sprite sheets. */
export const regions = new Feature(() => import('./display/regions.js'));
