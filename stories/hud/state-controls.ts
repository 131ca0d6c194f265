import type { Args, ArgTypes } from '@storybook/web-components-vite';
import type { HudState, Patch } from 'hudsmith';

const range = (min: number, max: number, step = 1) =>
  ({ control: { type: 'range', min, max, step }, table: { category: 'game state' } }) as const;

export const stateArgs = {
  health: 120,
  hunger: 34,
  sanity: 164,
  degrees: 31,
  time: 0.62,
  seasonDay: 12,
  moonDay: 8,
  cave: false,
};

export const stateArgTypes: ArgTypes = {
  health: range(0, 150),
  hunger: range(0, 150),
  sanity: range(0, 200),
  degrees: range(-20, 90),
  time: range(0, 1, 0.01),
  seasonDay: range(1, 20),
  moonDay: range(1, 20),
  cave: { control: 'boolean', table: { category: 'game state' } },
};

export const stateFrom = ({
  health,
  hunger,
  sanity,
  degrees,
  time,
  seasonDay,
  moonDay,
  cave,
}: Args): Patch<HudState> => ({
  player: {
    health: { current: health },
    hunger: { current: hunger },
    sanity: { current: sanity },
    temperature: degrees,
  },
  world: { time, seasonDay, moonDay, cave },
});
