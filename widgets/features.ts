// The parts of the widget layer that a plain HUD starts without.

import { Feature } from '../core/feature.js';

/** Lit's templates, for a widget that has `render` or `styles`. */
export const templates = new Feature(() => import('lit').then(({ html, render }) => ({ html, render })));

/** Follows a press on a widget that is `movable`, or that has a drag of its own. */
export const dragging = new Feature(() => import('./stage/drag.js'));

/** Finds where an arrow key or a stick takes the focus. */
export const spatialNavigation = new Feature(() => import('./stage/spatial.js'));
