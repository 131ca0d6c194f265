import { runInNewContext } from 'node:vm';
import wasmoon from 'wasmoon-lua5.1';
import { PRELUDE } from './prelude.js';
import { readValue, type Reading, type Wasm } from './read-value.js';
import type { LuaValue } from './value.js';

/** What Lua's messages call the file. */
const FILE = 'file';

const MAX_SECONDS = 3;
const MAX_MEGABYTES = 128;

export interface LuaRun extends Reading {
  /** What the game gives a `modinfo.lua`. Any other file has an empty environment. */
  readonly given?: { readonly folderName: string; readonly locale: string };
  /** Whether the result is the file's globals, or what it returns. */
  readonly result: 'globals' | 'returned';
}

/**
 * Runs UTF-8 source in a Lua 5.1 of its own. Only the string library is opened, and it can reach nothing of JavaScript.
 * Both limits are kept from outside the machine, so they hold inside its C functions, and Lua cannot catch them.
 */
export async function runLua(source: Buffer, run: LuaRun): Promise<LuaValue | undefined> {
  if (source[0] === 0x1b) throw new Error('it is compiled Lua, and only source can be read');
  const wasm = (await wasmoon.LuaApi.initialize()).module as unknown as Wasm;
  try {
    return runInNewContext('go()', { go: () => execute(wasm, source, run) }, { timeout: MAX_SECONDS * 1000 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT')
      throw new Error(`it ran for over ${MAX_SECONDS} seconds. Does it loop without end?`, { cause: error });
    if (error instanceof RangeError || error instanceof WebAssembly.RuntimeError)
      throw new Error('it overflowed the stack: its calls or patterns nest too deeply', { cause: error });
    throw error;
  }
}

function execute(wasm: Wasm, source: Buffer, run: LuaRun): LuaValue | undefined {
  let used = 0;
  const allocate = (_: number, pointer: number, before: number, after: number) => {
    if ((used += (after >>> 0) - before) > MAX_MEGABYTES * 2 ** 20)
      throw new Error(`it needs over ${MAX_MEGABYTES} MB of memory`);
    if (after) return wasm._realloc(pointer, after);
    wasm._free(pointer);
    return 0;
  };
  const state = wasm._lua_newstate(wasm.addFunction(allocate, 'iiiii'), 0);

  const copyIn = (text: Buffer | string): [pointer: number, length: number] => {
    const bytes = Buffer.concat([Buffer.from(text), Buffer.of(0)]);
    const pointer = wasm._malloc(bytes.length);
    wasm.HEAPU8.set(bytes, pointer);
    return [pointer, bytes.length - 1];
  };
  const popText = () => {
    const value = readValue(wasm, state, { ...run, decode: String });
    wasm._lua_settop(state, -2);
    return String(value).slice(0, 500);
  };
  /** The innermost line of the file that was running when an error was raised. */
  let place = '';
  const findPlace = () => {
    for (let level = 0; level < 20 && !place.startsWith(FILE); level++) {
      wasm._luaL_where(state, level);
      place = popText();
    }
    return 1;
  };
  const check = (status: number) => {
    if (!status) return;
    const message = popText().replace(/^built-in:\d+: /, '');
    const placed = message.startsWith(FILE) ? message : place + message;
    throw new LuaError(placed.replace(`${FILE}:`, 'line '));
  };
  const load = (code: Buffer | string, name: string) =>
    check(wasm._luaL_loadbuffer(state, ...copyIn(code), copyIn(`=${name}`)[0]));

  wasm._luaopen_string(state);
  wasm._lua_settop(state, 0);
  const [handler, environment, chunk] = [1, 2, 3];
  wasm._lua_pushcclosure(state, wasm.addFunction(findPlace, 'ii'), 0);
  load(PRELUDE, 'built-in');
  const given = run.given ? [run.given.folderName, run.given.locale] : [];
  for (const text of given) wasm._lua_pushlstring(state, ...copyIn(text));
  check(wasm._lua_pcall(state, given.length, 1, handler));

  // As in Lua's own loader, a first line that starts with # is not code.
  load(source[0] === 0x23 ? Buffer.concat([Buffer.from('--'), source]) : source, FILE);
  wasm._lua_pushvalue(state, environment);
  wasm._lua_setfenv(state, chunk);
  check(wasm._lua_pcall(state, 0, run.result === 'globals' ? 0 : 1, handler));
  return readValue(wasm, state, run);
}

/** An error in the Lua code itself, in Lua's words. */
export class LuaError extends Error {}
