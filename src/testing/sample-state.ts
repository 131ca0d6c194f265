import type { HudState } from '../widgets/stage/stage.js';

/** A state with something for every stock widget. */
export const sampleState: HudState = {
  player: {
    name: 'Wren',
    health: { current: 120, max: 150 },
    hunger: { current: 75, max: 150 },
    sanity: { current: 180, max: 200 },
    moisture: { current: 20, max: 100 },
    temperature: 31,
    inventory: [{ name: 'Log', count: 4 }, null, { name: 'Berries', count: 12 }, ...Array<null>(12).fill(null)],
    equipped: { hands: { name: 'Axe', durability: 0.64 } },
  },
  world: {
    day: 12,
    time: 0.3,
    segments: { day: 8, dusk: 6, night: 2 },
    temperature: 18,
    seasons: [
      { name: 'autumn', length: 20 },
      { name: 'winter', length: 15 },
      { name: 'spring', length: 20 },
      { name: 'summer', length: 15 },
    ],
    season: 'autumn',
    seasonDay: 12,
    moonDay: 8,
  },
};
