import type { HudRoot } from '../../hud/root/hud-root.js';
import type { AddModOptions } from '../../modding/choices.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import type { Mod } from '../../modding/mod.js';
import { linesFor } from './consent.js';
import type { Permissions } from './permissions.js';

/** A mod from a file. `release` frees its assets. */
export interface Loaded {
  readonly mod: Mod;
  /** What it has been granted. Undefined for a stand-in, which has none of the mod's code. */
  readonly permissions: Permissions | undefined;
  release(): void;
}

/** For each HUD, the mods that came from files. */
const installed = new WeakMap<HudRoot, Map<string, Loaded>>();

/** Throws if the game has a mod of its own under an id. A file may replace only another file. */
export function checkFree(hud: HudRoot, id: string, refusal: (problem: string) => Error): void {
  if (hud.mods.get(id) && !installed.get(hud)?.has(id)) throw refusal(`the game has a mod "${id}" of its own`);
}

/** What a file was granted, or what a mod of the game's own declares. */
export function permissionsOf(hud: HudRoot, id: string): Permissions | undefined {
  const loaded = installed.get(hud)?.get(id);
  const declared = hud.mods.get(id)?.info.permissions;
  return loaded ? loaded.permissions : Array.isArray(declared) ? declared : undefined;
}

function filesIn(hud: HudRoot): Map<string, Loaded> {
  if (installed.has(hud)) return installed.get(hud)!;
  const files = new Map<string, Loaded>();
  installed.set(hud, files);
  hud._node.instance.life.add({ remove: () => files.forEach(({ release }) => release()) });
  hud.addEventListener('hud-mod-change', () => {
    for (const [id, { release }] of files) if (!hud.mods.get(id) && files.delete(id)) release();
  });
  hud._describeMod = (id) => {
    const { mod, permissions } = files.get(id) ?? {};
    return permissions ? linesFor(hud, mod!.info, permissions) : [];
  };
  return files;
}

/** Lists a mod that came from a file, in place of any earlier version. */
export async function place(hud: HudRoot, loaded: Loaded, options?: AddModOptions): Promise<ModStatus> {
  const files = filesIn(hud);
  const old = files.get(loaded.mod.info.id);
  files.set(loaded.mod.info.id, loaded);
  return hud.mods.replace(loaded.mod, options).finally(old?.release);
}
