import type { WorldState } from 'hudsmith';

/** Seconds in a day, at normal speed. */
export const DAY = 120;

export const WEATHERS = ['natural', 'clear', 'rain'];

export const SEASONS = [
  { name: 'autumn', length: 20, segments: { day: 8, dusk: 6, night: 2 }, warmth: 32, rain: 0.2 },
  { name: 'winter', length: 15, segments: { day: 5, dusk: 5, night: 6 }, warmth: -4, rain: 0 },
  { name: 'spring', length: 20, segments: { day: 5, dusk: 8, night: 3 }, warmth: 30, rain: 0.5 },
  { name: 'summer', length: 15, segments: { day: 11, dusk: 1, night: 4 }, warmth: 68, rain: 0 },
];

const UNDERGROUND = { darkness: 0.9, temperature: 14, raining: false };

const YEAR = SEASONS.reduce((days, season) => days + season.length, 0);

export type Calendar = Required<Omit<WorldState, 'pace'>> & {
  /** From 0 in daylight to 1 at night. */
  readonly darkness: number;
  readonly raining: boolean;
};

/** The date and the weather, a number of seconds after the world began. `weather` is an index into `WEATHERS`. */
export function calendarAt(seconds: number, weather = 0, cave = false): Calendar {
  const days = seconds / DAY;
  const time = days % 1;
  let seasonDay = Math.floor(days) % YEAR;
  const season = SEASONS.find(({ length }) => seasonDay < length || void (seasonDay -= length))!;

  const { day, dusk } = season.segments;
  const fade = (from: number) => Math.min(1, Math.max(0, (time * 16 - from) / 0.6));
  const darkness = (0.35 * fade(day) + 0.65 * fade(day + dusk)) * (1 - fade(15.4));
  return {
    day: Math.floor(days) + 1,
    time,
    segments: season.segments,
    temperature: season.warmth + 6 - 40 * darkness * darkness,
    seasons: SEASONS.map(({ name, length }) => ({ name, length })),
    season: season.name,
    seasonDay: seasonDay + 1,
    moonDay: (Math.floor(days) % 20) + 1,
    cave,
    darkness,
    raining: weather
      ? WEATHERS[weather] === 'rain'
      : (Math.sin(Math.floor(days * 3) * 12.9898 + 4) + 1) / 2 < season.rain * 0.6,
    ...(cave && UNDERGROUND),
  };
}
