// The parts of a HUD that it starts without.

import { Feature } from '../core/feature.js';

export const toasts = new Feature(() => import('./root/toasts.js'));
