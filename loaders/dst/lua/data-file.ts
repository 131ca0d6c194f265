// Runs a Lua file that is there for its data, such as `modinfo.lua`.

import { concat } from '../../common/bytes.js';
import { pushValue, readValue, type Reading } from './copy.js';
import { LuaFault, Machine } from './machine.js';
import { PRELUDE } from './prelude.js';
import type { LuaValue } from './value.js';

/** What Lua's messages call the file. */
const FILE = 'file';

const MAX_MEGABYTES = 128;

export interface DataFileRun extends Reading {
  /** What the game gives a `modinfo.lua`. Any other file has an empty environment. */
  readonly given?: { readonly folderName: string; readonly locale: string };
  /** Whether the result is the file's globals, or what it returns. */
  readonly result: 'globals' | 'returned';
  readonly maxSeconds: number;
}

/** An error in the Lua code itself, in Lua's words. */
export class LuaError extends Error {}

/** Runs UTF-8 source in a Lua of its own, which has only the string library. */
export function runDataFile(lua: WebAssembly.Module, source: Uint8Array, run: DataFileRun): LuaValue | undefined {
  if (source[0] === 0x1b) throw new Error('it is compiled Lua, and only source can be read');
  try {
    return execute(new Machine(lua, MAX_MEGABYTES), source, run);
  } catch (error) {
    if (!(error instanceof LuaFault)) throw error;
    if (error.limit)
      throw new Error(error.message.replace('too long', `over ${run.maxSeconds} seconds`), { cause: error });
    const message = error.message.slice(0, 500).replace(/^built-in:\d+: /, '');
    const line = error.frames.find(({ file }) => file === FILE)?.line;
    const placed = message.startsWith(FILE) || !line ? message : `${FILE}:${line}: ${message}`;
    throw new LuaError(placed.replace(`${FILE}:`, 'line '), { cause: error });
  }
}

function execute(machine: Machine, source: Uint8Array, run: DataFileRun): LuaValue | undefined {
  const { api, state } = machine;
  machine.deadline = performance.now() + 1000 * run.maxSeconds;
  machine.open('string');
  const environment = machine.call(() => {
    machine.load(PRELUDE, 'built-in');
    for (const text of [run.given?.folderName, run.given?.locale]) pushValue(machine, state, text);
  });
  const returned = machine.call(() => {
    // As in Lua's own loader, a first line that starts with # is not code.
    machine.load(source[0] === 0x23 ? concat([[0x2d, 0x2d], source]) : source, FILE);
    api.lua_pushvalue(state, environment);
    api.lua_setfenv(state, -2);
  });
  machine.deadline = Infinity;
  return readValue(machine, state, run.result === 'globals' ? environment : returned, run);
}
