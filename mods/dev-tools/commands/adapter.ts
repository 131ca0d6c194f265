import type { Entity, Position } from 'hudsmith/core';

/** Something that can be read and changed. Both functions also get the player who is asking. */
export interface Setting<Value, Player = void> {
  get(player: Player): Value;
  set(value: Value, player: Player): unknown;
}

/** A setting with a list of values. */
export interface ChoiceSetting<Player = void> extends Setting<string, Player> {
  readonly options: readonly string[];
}

/** What a game lets Dev Tools do to its world. Each part is optional, and the menu shows only those that are there. */
export interface WorldAdapter<Player = Entity> {
  /** The player's meters by name, in percent. */
  readonly bars?: Readonly<Record<string, Setting<number, Player>>>;
  readonly godMode?: Setting<boolean, Player>;
  readonly freeCrafting?: Setting<boolean, Player>;
  readonly items?: { readonly options: readonly string[]; give(item: string, count: number, player: Player): unknown };
  /** The recipes that the player's character can learn. Locking one takes it away again. */
  readonly recipes?: {
    list(player: Player): readonly string[];
    isUnlocked(recipe: string, player: Player): boolean;
    setUnlocked(recipe: string, isUnlocked: boolean, player: Player): unknown;
  };
  teleport?(position: Position, player: Player): unknown;
  /** From 1. */
  readonly day?: Setting<number, Player>;
  /** How far through the day, from 0 to 1. */
  readonly time?: Setting<number, Player>;
  readonly timeScale?: Setting<number, Player>;
  readonly paused?: Setting<boolean, Player>;
  readonly season?: ChoiceSetting<Player>;
  readonly weather?: ChoiceSetting<Player>;
  save?(): unknown;
}

/** What a game lets Dev Tools do. All but `world` change only what this player sees. */
export interface DevToolsAdapter {
  /**
   * The world's adapter, or `server` if it was given to `serveDevTools`. With none, Dev Tools edits the HUD's state.
   */
  readonly world?: WorldAdapter<void> | 'server';
  readonly vision?: ChoiceSetting;
  readonly fogOfWar?: Setting<boolean>;
  /** Whether the player's own moves are shown ahead of the server's word. */
  readonly movementPrediction?: Setting<boolean>;
  revealMap?(): unknown;
  clearMap?(): unknown;
  /** Where a place in the world is drawn, in CSS pixels from the container's top left. Entity labels need it. */
  project?(position: Position): Position;
}
