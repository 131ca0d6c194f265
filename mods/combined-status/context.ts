import { defineStrings, type ModContext } from 'hudsmith';
import type { modinfo } from './modinfo.js';

/** What each feature is handed. */
export type Context = ModContext<typeof modinfo>;

export const strings = defineStrings('combined-status', {
  max: 'Max:\n{max}',
  temperature: 'Your temperature',
  worldTemperature: 'World temperature',
  warning: '{label}: {word}',
  freezing: 'freezing',
  overheating: 'overheating',
  naughtiness: 'Naughtiness',
  beaverness: 'Beaver meter',
  seasonDay: '{season} {day}',
  untilSeason: { one: '{count} day until {season}', other: '{count} days until {season}' },
  seasonAndNext: '{season}\n{next}',
  fullMoonToday: 'Full moon tonight',
  fullMoonIn: { one: 'Full moon in {count} day', other: 'Full moon in {count} days' },
});

/** The value if it is a number that can be shown. A game's state may hold anything. */
export const asNumber = (value: unknown): number | undefined =>
  Number.isFinite(value) ? (value as number) : undefined;
