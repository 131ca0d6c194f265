// The large part of `hudsmith/dst`. It loads with the first mod.

import { inflateSync } from 'fflate';
import binary from 'wasmoon-lua5.1/dist/liblua5.1.wasm?deflated';
import { fromBase64 } from '../../common/bytes.js';
import scripts from '../game?scripts';
import { compileLua } from './machine.js';

export interface Engine {
  readonly lua: WebAssembly.Module;
  /** The Lua that plays the game's part, by its path in `game/`. */
  readonly scripts: ReadonlyMap<string, string>;
}

export async function startEngine(): Promise<Engine> {
  const lua = await compileLua(inflateSync(fromBase64(binary))).catch((cause: unknown) => {
    throw new Error("Lua cannot start. The page's Content-Security-Policy has to allow 'wasm-unsafe-eval'.", { cause });
  });
  return { lua, scripts: new Map(Object.entries(scripts)) };
}
