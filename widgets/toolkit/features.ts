import { Feature } from '../../core/feature.js';

/** Drag and drop between slots. It comes with the first button that has `dragData`. */
export const carrying = new Feature(() => import('./carry.js'));
