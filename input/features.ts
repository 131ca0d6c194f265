import { Feature } from '../core/feature.js';

/** Reads gamepads. A HUD that has no screens starts without it, until a pad is connected. */
export const gamepads = new Feature(() => import('./gamepad.js'));

export const debugging = new Feature(() => import('./debugging.js'));
