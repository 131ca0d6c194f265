import { svg } from '../scene.js';

const icon = (dark: string, bright: string, path: string) =>
  svg(
    32,
    `<radialGradient id="g"><stop stop-color="${bright}"/><stop offset="1" stop-color="${dark}"/></radialGradient><path fill="url(#g)" d="M0 0h32v32H0z"/><path fill="#fffbe8" stroke="${dark}" stroke-width=".8" d="${path}"/>`,
  );

/** Each spell's picture, and the seconds for which it has to rest. */
export const SPELLS = [
  { name: 'Mend', seconds: 2, icon: icon('#14532d', '#4ade80', 'M13 6h6v7h7v6h-7v7h-6v-7H6v-6h7z') },
  { name: 'Ward', seconds: 8, icon: icon('#713f12', '#facc15', 'M16 4l10 4c0 10-3 16-10 20C9 24 6 18 6 8z') },
  {
    name: 'Fireball',
    seconds: 6,
    icon: icon('#7f1d1d', '#fb923c', 'M16 3c2 6 9 9 9 16a9 9 0 0 1-18 0c0-4 2-5 3-8l3 4c2-4 0-7 3-12z'),
  },
  { name: 'Storm', seconds: 12, icon: icon('#1e3a8a', '#60a5fa', 'M19 3L8 18h7l-3 11 12-16h-7z') },
  { name: 'Starfall', seconds: 20, icon: icon('#4c1d95', '#c084fc', 'M16 3l3 10 10 3-10 3-3 10-3-10-10-3 10-3z') },
  {
    name: 'Cleanse',
    seconds: 4,
    icon: icon('#164e63', '#22d3ee', 'M16 4c4 6 8 10 8 16a8 8 0 0 1-16 0c0-6 4-10 8-16z'),
  },
  { name: 'Moonveil', seconds: 45, icon: icon('#1e1b4b', '#818cf8', 'M20 5a11 11 0 1 0 7 16A10 10 0 0 1 20 5z') },
  {
    name: 'Revive',
    seconds: 180,
    icon: icon('#831843', '#f472b6', 'M16 27C9 21 5 17 5 12a6 6 0 0 1 11-3 6 6 0 0 1 11 3c0 5-4 9-11 15z'),
  },
];

export type Spell = (typeof SPELLS)[number];
