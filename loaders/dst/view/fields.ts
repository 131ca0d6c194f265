import { clamp, finite } from '../../../core/merge.js';
import { isTable, listOf, textIn, type LuaTable, type LuaValue } from '../lua/value.js';

/** Nothing on a screen needs a larger number, and browsers misbehave with them. */
const MAX_NUMBER = 100_000;

/**
 * Reads a table that came from Lua. A mod can put anything there, so each field is forced to the type that is asked
 * for.
 */
export class Fields {
  readonly #table: LuaTable;

  constructor(table: LuaValue | undefined) {
    this.#table = isTable(table) ? table : new Map();
  }

  has(key: string): boolean {
    return !!this.#table.get(key);
  }

  number(key: string, fallback = 0): number {
    return clamp(finite(this.#table.get(key), fallback), -MAX_NUMBER, MAX_NUMBER);
  }

  text(key: string): string {
    return textIn(this.#table, key) ?? '';
  }

  list(key: string): LuaValue[] {
    return listOf(this.#table.get(key));
  }

  table(key: string): Fields {
    return new Fields(this.#table.get(key));
  }
}
