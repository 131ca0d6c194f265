import type { ConnectionState } from '../modding/link.js';
import type { MeterValue } from '../widgets/display/meter.js';

/** What is in a slot of the inventory. Add your own keys by declaration merging. */
export interface Item {
  readonly name?: string;
  /** What DST's mods know it as, such as `axe`. Unset, that is made from its name. */
  readonly prefab?: string;
  /** A URL, or `sheet.json#region`. */
  readonly icon?: string;
  readonly count?: number;
  /** From 0 to 1. */
  readonly durability?: number;
}

/** What the stock HUD shows of the player. Add your own keys by declaration merging. */
export interface PlayerState {
  readonly name?: string;
  /** In game units: freezing below 0, overheating above 70. */
  readonly temperature?: number;
  /** In milliseconds. Only DST's mods read it. */
  readonly ping?: number;
  readonly health?: MeterValue;
  readonly hunger?: MeterValue;
  readonly sanity?: MeterValue;
  readonly moisture?: MeterValue;
  readonly naughtiness?: MeterValue;
  readonly beaverness?: MeterValue;
  readonly inventory?: readonly (Item | null)[];
  /** By slot, such as `hands`. A patch replaces it whole. */
  readonly equipped?: Readonly<Record<string, Item>>;
}

export interface Season {
  readonly name: string;
  /** In days. It may be 0. */
  readonly length: number;
}

/** What the stock HUD shows of the world. Add your own keys by declaration merging. */
export interface WorldState {
  /** From 1. */
  readonly day?: number;
  /** How far through the day, from 0 to 1. */
  readonly time?: number;
  /** How many of the clock's segments each phase has. */
  readonly segments?: { readonly day: number; readonly dusk: number; readonly night: number };
  readonly temperature?: number;
  readonly cave?: boolean;
  readonly seasons?: readonly Season[];
  readonly season?: string;
  /** From 1. */
  readonly seasonDay?: number;
  /** From 1, the new moon, to 20. It is full on 11. */
  readonly moonDay?: number;
}

declare module '../widgets/base/hud-state.js' {
  interface HudState {
    readonly player: PlayerState;
    readonly world: WorldState;
    /** The HUD keeps this up to date, if it has a `net`. */
    readonly connection?: ConnectionState;
  }
}
