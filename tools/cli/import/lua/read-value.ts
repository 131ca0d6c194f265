import type { Note } from '../notes.js';
import { isTable, textOf, type LuaScalar, type LuaValue } from './value.js';

type CFunction = (...args: number[]) => number;

type Api = 'checkstack' | 'newstate' | 'next' | 'pcall' | 'setfenv' | 'settop' | 'type';
type Access = `push${'cclosure' | 'lstring' | 'nil' | 'value'}` | `to${'boolean' | 'lstring' | 'number' | 'pointer'}`;
type Other = 'luaL_loadbuffer' | 'luaL_where' | 'luaopen_string' | 'malloc' | 'realloc' | 'free';

/**
 * Lua's C API as the WebAssembly module exports it. Its own wrappers take every string for UTF-8, so they go unused.
 */
export interface Wasm extends Record<`_lua_${Api | Access}` | `_${Other}`, CFunction> {
  readonly HEAPU8: Uint8Array;
  readonly HEAPU32: Uint32Array;
  addFunction(fn: CFunction, signature: string): number;
}

export interface Reading {
  /** Makes text of a Lua string. `where` names its place, such as `options[2].label`. */
  readonly decode: (bytes: Buffer, where: () => string) => string;
  readonly note: Note;
}

const [BOOLEAN, NUMBER, STRING, TABLE] = [1, 3, 4, 5];

const MAX_DEPTH = 100;
const MAX_VALUES = 1_000_000;
const MAX_TEXT_MEGABYTES = 32;

/**
 * Copies the value on top of the stack. Functions are left out, and a table or text counts each time that it is used.
 */
export function readValue(wasm: Wasm, state: number, { decode, note }: Reading): LuaValue | undefined {
  const lengthPointer = wasm._malloc(4);
  const path: LuaScalar[] = [];
  const open = new Set<number>();
  let [values, textBytes] = [0, 0];
  const where = () =>
    path
      .map((key) => (typeof key === 'string' ? `.${key.slice(0, 60)}` : `[${textOf(key)}]`))
      .join('')
      .replace(/^\./, '');

  function readString(index: number): string {
    const start = wasm._lua_tolstring(state, index, lengthPointer);
    const length = wasm.HEAPU32[lengthPointer / 4]!;
    if ((textBytes += length) > MAX_TEXT_MEGABYTES * 2 ** 20)
      throw new Error(`its result holds over ${MAX_TEXT_MEGABYTES} MB of text`);
    return decode(Buffer.from(wasm.HEAPU8.buffer, start, length), where);
  }

  function readTable(index: number): LuaValue | undefined {
    const pointer = wasm._lua_topointer(state, index);
    if (open.has(pointer)) return void note(`${where()} is a table that holds itself, and was left out.`);
    if (open.size >= MAX_DEPTH) throw new Error(`its tables nest over ${MAX_DEPTH} deep`);
    const table = new Map<LuaScalar, LuaValue>();
    open.add(pointer);
    wasm._lua_checkstack(state, 4);
    wasm._lua_pushnil(state);
    for (; wasm._lua_next(state, index - 1); wasm._lua_settop(state, -2)) {
      const key = wasm._lua_type(state, -2) === TABLE ? undefined : read(-2);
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
    switch (wasm._lua_type(state, index)) {
      case BOOLEAN:
        return !!wasm._lua_toboolean(state, index);
      case NUMBER:
        return wasm._lua_tonumber(state, index);
      case STRING:
        return readString(index);
      case TABLE:
        return readTable(index);
      default:
        return undefined;
    }
  }

  return read(-1);
}
