import type { HudState } from '../../widgets/base/hud-state.js';

const icon = (shapes: string) =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" width="48" height="48" stroke="#1c120a" stroke-linejoin="round">${shapes}</svg>`)}`;

const LOG = icon(
  '<rect x="4" y="7" width="18" height="10" rx="4" fill="#9a6534"/><ellipse cx="6" cy="12" rx="4" ry="5" fill="#eccb93"/>',
);
const BERRIES = icon(
  '<path fill="#5d9a45" d="M12 10q0-8 8-7 0 7-8 7z"/><g fill="#d2342c"><circle cx="8" cy="13" r="5"/><circle cx="15" cy="16" r="5"/></g>',
);
const AXE = icon('<path fill="#a87038" d="M4 20 15 3l3 2L7 22z"/><path fill="#aab3bb" d="m12 4 3-2 7 5-4 7z"/>');

/** A state with something for every stock widget. */
export const sampleState: HudState = {
  player: {
    name: 'Wren',
    health: { current: 120, max: 150 },
    hunger: { current: 75, max: 150 },
    sanity: { current: 180, max: 200 },
    moisture: { current: 20, max: 100 },
    temperature: 31,
    inventory: [
      { name: 'Log', icon: LOG, count: 4 },
      null,
      { name: 'Berries', icon: BERRIES, count: 12 },
      ...Array<null>(12).fill(null),
    ],
    equipped: { hands: { name: 'Axe', icon: AXE, durability: 0.64 } },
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
