import { svg } from '../scene.js';

/** Where the track is after a fraction of a lap, in a world of 200 by 200. */
export function placeAt(lap: number): { x: number; y: number } {
  const angle = 2 * Math.PI * lap;
  const reach = 62 + 15 * Math.sin(3 * angle) + 9 * Math.cos(2 * angle + 1);
  return { x: 100 + reach * Math.sin(angle), y: 100 - reach * Math.cos(angle) };
}

const outline = Array.from({ length: 90 }, (_, i) => Object.values(placeAt(i / 90)).map((at) => at.toFixed(1))).join(
  ' ',
);

export const trackMap = svg(
  200,
  `<g fill="none"><polygon points="${outline}" stroke="#ff3ea5" stroke-width="11"/><polygon points="${outline}" stroke="#2a0a45" stroke-width="6"/></g>`,
);
