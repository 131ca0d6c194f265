import type { Note } from '../format/notes.js';
import type { Machine } from './machine.js';
import { isTable, textOf, type LuaScalar, type LuaValue } from './value.js';

export interface Reading {
  /** Makes text of a Lua string. `where` names its place, such as `options[2].label`. */
  readonly decode: (bytes: Uint8Array, where: () => string) => string;
  readonly note: Note;
}

const [BOOLEAN, NUMBER, STRING, TABLE] = [1, 3, 4, 5];

const MAX_DEPTH = 100;
const MAX_VALUES = 1_000_000;
const MAX_TEXT_MEGABYTES = 32;

/**
 * Copies the value at an index of the stack. Functions are left out, and a table or text counts each time that it is
 * used.
 */
export function readValue(
  machine: Machine,
  state: number,
  at: number,
  { decode, note }: Reading,
): LuaValue | undefined {
  const { api } = machine;
  const path: LuaScalar[] = [];
  const open = new Set<number>();
  let [values, textBytes] = [0, 0];
  const where = () =>
    path
      .map((key) => (typeof key === 'string' ? `.${key.slice(0, 60)}` : `[${textOf(key)}]`))
      .join('')
      .replace(/^\./, '');

  function readString(index: number): string {
    const bytes = machine.bytesAt(state, index);
    if ((textBytes += bytes.length) > MAX_TEXT_MEGABYTES * 2 ** 20)
      throw new Error(`its result holds over ${MAX_TEXT_MEGABYTES} MB of text`);
    return decode(bytes, where);
  }

  function readTable(index: number): LuaValue | undefined {
    const pointer = api.lua_topointer(state, index);
    if (open.has(pointer)) return void note(`${where()} is a table that holds itself, and was left out.`);
    if (open.size >= MAX_DEPTH) throw new Error(`its tables nest over ${MAX_DEPTH} deep`);
    const table = new Map<LuaScalar, LuaValue>();
    open.add(pointer);
    api.lua_checkstack(state, 4);
    api.lua_pushnil(state);
    for (; api.lua_next(state, index < 0 ? index - 1 : index); api.lua_settop(state, -2)) {
      const key = api.lua_type(state, -2) === TABLE ? undefined : read(-2);
      if (key === undefined || isTable(key)) continue;
      path.push(key);
      const value = read(-1);
      if (value !== undefined) table.set(key, value);
      path.pop();
      if (++values > MAX_VALUES) throw new Error(`its result holds over ${MAX_VALUES.toLocaleString('en')} values`);
    }
    open.delete(pointer);
    return table;
  }

  function read(index: number): LuaValue | undefined {
    switch (api.lua_type(state, index)) {
      case BOOLEAN:
        return !!api.lua_toboolean(state, index);
      case NUMBER:
        return api.lua_tonumber(state, index);
      case STRING:
        return readString(index);
      case TABLE:
        return readTable(index);
      default:
        return undefined;
    }
  }

  return read(at);
}

/**
 * Pushes JavaScript's data. An array is a table from 1, bytes are a string, and a `Map` keeps the types of its keys.
 */
export function pushValue(machine: Machine, state: number, value: unknown): void {
  const { api } = machine;
  api.lua_checkstack(state, 3);
  if (typeof value === 'number') api.lua_pushnumber(state, value);
  else if (typeof value === 'boolean') api.lua_pushboolean(state, Number(value));
  else if (typeof value === 'string' || value instanceof Uint8Array) machine.pushBytes(state, value);
  else if (typeof value !== 'object' || !value) api.lua_pushnil(state);
  else {
    api.lua_createtable(state, 0, 0);
    const entries =
      value instanceof Map
        ? value
        : Array.isArray(value)
          ? value.map((item, i) => [i + 1, item])
          : Object.entries(value);
    for (const [key, item] of entries) {
      pushValue(machine, state, key);
      pushValue(machine, state, item);
      api.lua_rawset(state, -3);
    }
  }
}
