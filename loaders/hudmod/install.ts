import { messageOf } from '../../core/warn.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { AddModOptions } from '../../modding/choices.js';
import type { Mod } from '../../modding/mod.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import { mapSheets, mediaTypeOf, pathBeside } from './assets.js';
import { evaluate } from './evaluate.js';
import { checkSize, CLIENT, readModFile, refusal, type ModFile } from './format.js';
import { share } from './shared.js';
import { concat } from './zip.js';

/** A `.hudmod`: its URL, a file that the player picked, or its bytes. */
export type ModSource = string | URL | Blob | ArrayBuffer | Uint8Array;

/** The bytes of a source. One that is too large is refused before all of it has been read. */
export async function bytesOf(source: ModSource): Promise<Uint8Array> {
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) return new Uint8Array(source);
  if (source instanceof Blob) return (checkSize(source.size), new Uint8Array(await source.arrayBuffer()));
  const response = await fetch(source).catch((error: unknown) => {
    throw refusal(`${source} could not be fetched (${messageOf(error)})`, error);
  });
  if (!response.ok) throw refusal(`the server answered ${response.status} for ${source}`);
  const reader = response.body!.getReader();
  const chunks: Uint8Array[] = [];
  try {
    for (let size = 0, part = await reader.read(); !part.done; part = await reader.read()) {
      checkSize((size += part.value.length));
      chunks.push(part.value);
    }
  } finally {
    void reader.cancel().catch(() => {});
  }
  return concat(chunks);
}

const blobUrl = (bytes: Uint8Array, type: string) => URL.createObjectURL(new Blob([bytes as BlobPart], { type }));

/** A half of a mod file, running in this page. `release` frees its assets. */
export async function loadHalf(file: ModFile, half: string): Promise<{ mod: Mod; release(): void }> {
  const urls = new Map<string, string>();
  const release = () => urls.forEach((url) => URL.revokeObjectURL(url));
  const assetUrl = (path: string): string => {
    const bytes = file.files.get(path);
    if (!bytes) throw new Error(`it has no asset "${path}"`);
    if (!urls.has(path))
      urls.set(
        path,
        blobUrl(
          mapSheets(path, bytes, (sheet) => assetUrl(pathBeside(path, sheet))),
          mediaTypeOf(path),
        ),
      );
    return urls.get(path)!;
  };
  const load = (code: Uint8Array) => {
    const url = blobUrl(code, 'text/javascript');
    return import(/* @vite-ignore */ /* webpackIgnore: true */ url)
      .catch((error: unknown) => {
        throw error instanceof TypeError
          ? new Error("the page's Content-Security-Policy has to allow blob: scripts", { cause: error })
          : error;
      })
      .finally(() => URL.revokeObjectURL(url));
  };
  try {
    return { mod: await evaluate(file, half, { load, share, assetUrl }), release };
  } catch (error) {
    release();
    throw error;
  }
}

/** For each HUD, the mods that came from files, with what frees each. */
const installed = new WeakMap<HudRoot, Map<string, () => void>>();

/** Throws unless a file can go into this HUD. */
export function checkFits(hud: HudRoot, { info }: ModFile): void {
  if (info.side === 'server') throw refusal(`"${info.name}" runs only on a server`);
  if (hud.mods.get(info.id) && !installed.get(hud)?.has(info.id))
    throw refusal(`the game has a mod "${info.id}" of its own`);
}

/** Lists a mod that came from a file, in place of any earlier version. */
export async function place(
  hud: HudRoot,
  { mod, release }: { mod: Mod; release(): void },
  options?: AddModOptions,
): Promise<ModStatus> {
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

/**
 * Loads a `.hudmod` into a HUD, for as long as the page lasts. **Its code runs with the page's rights.** A later
 * version of one that was installed takes its place, and keeps its settings. A bad file rejects, and changes nothing.
 */
export async function installMod(hud: HudRoot, source: ModSource, options?: AddModOptions): Promise<ModStatus> {
  const file = readModFile(await bytesOf(source));
  checkFits(hud, file);
  return place(hud, await loadHalf(file, CLIENT), options);
}
