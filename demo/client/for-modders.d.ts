// What the demo publishes for its modders, as the game "hudsmith-demo" 1.0.0. It needs nothing but Hudsmith, so a modder
// can copy it. The demo is compiled with it too, which keeps it true.

import type { Item, Panel } from 'hudsmith';

declare module 'hudsmith' {
  interface Hookables {
    /** The map in the bottom right corner. */
    'demo/minimap': new () => Panel;
  }
  interface PlayerState {
    /** What the player is holding. */
    held?: Item & { readonly kind: string };
  }
  interface WorldState {
    /** How fast the time passes. */
    pace?: number;
  }
}
