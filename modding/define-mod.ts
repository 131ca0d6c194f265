import { modRuntime } from './features.js';
import type { Mod, ModContext, ModExtras } from './mod.js';
import type { ModInfo } from './mod-info.js';
import { runtime } from './runtime.js';

modRuntime.provide(runtime);

/** Pairs a mod's info with its main function. What `main` returns is the API that the mod offers to others. */
export function defineMod<const Info extends ModInfo, Api = void>(
  info: Info,
  main: (mod: ModContext<Info>) => Api,
  extras?: ModExtras,
): Mod<Info, Api> {
  return Object.freeze({ ...extras, info, main });
}
