// QuickJS and the guest's half of the bridge. They are compiled once for a page, with its first sandboxed mod.

import binary from '@jitl/quickjs-wasmfile-release-sync/wasm?deflated';
import { inflateSync } from 'fflate';
import { fromBase64 } from '../common/bytes.js';
import { addMeter } from '../common/meter.js';
import guest from './guest/main.ts?bundled';

export interface Engine {
  readonly module: WebAssembly.Module;
  readonly script: Uint8Array;
}

let started: Promise<Engine> | undefined;

export const startEngine = (): Promise<Engine> =>
  (started ??= WebAssembly.compile(addMeter(inflateSync(fromBase64(binary)))).then(
    (module) => ({ module, script: new TextEncoder().encode(`(function(){${guest}return bundled.start})()`) }),
    (cause: unknown) => {
      throw new Error("the page's Content-Security-Policy has to allow 'wasm-unsafe-eval'", { cause });
    },
  ));
