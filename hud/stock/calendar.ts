import { clamp, finite, isRecord } from '../../core/merge.js';
import { defineStrings, type Label } from '../../core/strings.js';
import type { Season, WorldState } from '../state.js';

// What follows from the world's state. Each function accepts state of any shape.

export type Phase = 'day' | 'dusk' | 'night';

export const PHASES = ['day', 'dusk', 'night'] as const;

const MAX_SEGMENTS = 48;
const MAX_SEASONS = 64;
const MOON_DAYS = 20;
const FULL_MOON_DAY = 11;

/** How many of the clock's segments each phase has. Without any, those of autumn. */
export function readSegments({ segments }: WorldState): Record<Phase, number> {
  const count = (phase: Phase) => clamp(finite(segments?.[phase], 0), 0, MAX_SEGMENTS);
  const counts = { day: count('day'), dusk: count('dusk'), night: count('night') };
  return counts.day + counts.dusk + counts.night > 0 ? counts : { day: 8, dusk: 6, night: 2 };
}

/** Whether it is day, dusk or night, if the state has a time. */
export function readPhase(world: WorldState): Phase | undefined {
  const time = finite(world.time);
  if (time === undefined) return undefined;
  const { day, dusk, night } = readSegments(world);
  const segment = clamp(time, 0, 0.999999) * (day + dusk + night);
  return segment < day ? 'day' : segment < day + dusk ? 'dusk' : 'night';
}

export interface MoonInfo {
  readonly phase: 'new' | 'quarter' | 'half' | 'threeQuarter' | 'full';
  readonly waxing: boolean;
  /** 0 on the day of the full moon. */
  readonly daysToFull: number;
}

/** The moon, if the state has one. */
export function readMoon(world: WorldState): MoonInfo | undefined {
  const day = finite(world.moonDay);
  if (day === undefined) return undefined;
  const age = (((Math.floor(day) - 1) % MOON_DAYS) + MOON_DAYS) % MOON_DAYS;
  const fromNew = Math.min(age, MOON_DAYS - age);
  const phase = (['new', 'quarter', 'half', 'threeQuarter', 'full'] as const)[Math.ceil(fromNew / 3)]!;
  return { phase, waxing: age < FULL_MOON_DAY - 1, daysToFull: (FULL_MOON_DAY - 1 - age + MOON_DAYS) % MOON_DAYS };
}

export interface SeasonInfo {
  readonly name: string;
  readonly label: Label;
  readonly color: string;
  /** From 1. */
  readonly day: number | undefined;
  /** The season that follows, and the days until it starts. Unknown if this one is not in the list. */
  readonly next: { readonly name: string; readonly label: Label; readonly days: number } | undefined;
}

const seasonNames: Record<string, Label> = defineStrings('season', {
  autumn: 'Autumn',
  winter: 'Winter',
  spring: 'Spring',
  summer: 'Summer',
});

const SEASON_COLORS: Record<string, string> = {
  autumn: '#c8622a',
  winter: '#9cc8e6',
  spring: '#6aa84f',
  summer: '#f0c53a',
  mild: '#e8c46a',
  wet: '#5f86c2',
  green: '#4f9d5d',
  dry: '#d2552e',
  temperate: '#c9a24a',
  humid: '#6fa6a0',
  lush: '#c46aa2',
};

/** A season's name as the player reads it. Translate any under the key `season.<name>`. */
const seasonLabel = (name: string): Label =>
  Object.hasOwn(seasonNames, name)
    ? seasonNames[name]!
    : { key: `season.${name}`, fallback: name.charAt(0).toUpperCase() + name.slice(1) };

export function seasonColor(name: string): string {
  const hue = [...name].reduce((sum, char) => (sum * 31 + char.codePointAt(0)!) % 360, 7);
  return Object.hasOwn(SEASON_COLORS, name) ? SEASON_COLORS[name]! : `hsl(${hue} 45% 58%)`;
}

/** The seasons that have a name. A length that is no number counts as 0. */
export function readSeasons({ seasons }: WorldState): Season[] {
  const entries: unknown[] = Array.isArray(seasons) ? seasons.slice(0, MAX_SEASONS) : [];
  return entries.flatMap((entry) =>
    isRecord(entry) && typeof entry.name === 'string'
      ? [{ name: entry.name, length: Math.max(0, finite(entry.length, 0)) }]
      : [],
  );
}

/** The current season, if the state names one. */
export function readSeason(world: WorldState): SeasonInfo | undefined {
  const name = world.season;
  if (typeof name !== 'string' || !name) return undefined;
  const seasons = readSeasons(world);
  const index = seasons.findIndex((season) => season.name === name);
  const seasonDay = finite(world.seasonDay);
  const day = seasonDay === undefined ? undefined : Math.max(1, Math.floor(seasonDay));
  const following = [...seasons.slice(index + 1), ...seasons.slice(0, index)].find((season) => season.length > 0);
  const next =
    index < 0 || !following || day === undefined
      ? undefined
      : {
          name: following.name,
          label: seasonLabel(following.name),
          days: Math.max(1, Math.ceil(seasons[index]!.length - day + 1)),
        };
  return { name, label: seasonLabel(name), color: seasonColor(name), day, next };
}
