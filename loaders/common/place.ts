import type { HudRoot } from '../../hud/root/hud-root.js';
import type { AddModOptions } from '../../modding/choices.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import type { Mod } from '../../modding/mod.js';

/** A mod from a file. `release` frees its assets. */
export interface Loaded {
  readonly mod: Mod;
  release(): void;
}

/** For each HUD, the mods that came from files, with what frees each. */
const installed = new WeakMap<HudRoot, Map<string, () => void>>();

/** Throws if the game has a mod of its own under an id. A file may replace only another file. */
export function checkFree(hud: HudRoot, id: string, refusal: (problem: string) => Error): void {
  if (hud.mods.get(id) && !installed.get(hud)?.has(id)) throw refusal(`the game has a mod "${id}" of its own`);
}

/** Lists a mod that came from a file, in place of any earlier version. */
export async function place(hud: HudRoot, { mod, release }: Loaded, options?: AddModOptions): Promise<ModStatus> {
  if (!installed.has(hud)) {
    installed.set(hud, new Map());
    hud._node.instance.life.add({ remove: () => installed.get(hud)!.forEach((free) => free()) });
    hud.addEventListener('hud-mod-change', () => {
      for (const [id, free] of installed.get(hud)!) if (!hud.mods.get(id) && installed.get(hud)!.delete(id)) free();
    });
  }
  const releaseOld = installed.get(hud)!.get(mod.info.id);
  installed.get(hud)!.set(mod.info.id, release);
  return hud.mods.replace(mod, options).finally(releaseOld);
}
