import { messageOf } from '../../core/warn.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { AddModOptions } from '../../modding/choices.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import { checkFree, place, type Loaded } from '../common/place.js';
import { mapSheets, mediaTypeOf, pathBeside } from './assets.js';
import { evaluate } from './evaluate.js';
import { CLIENT, LIMITS, readModFile, refusal, type ModFile } from './format.js';
import { share } from './shared.js';
import { readSource, type ModSource } from '../common/bytes.js';

export const bytesOf = (source: ModSource): Promise<Uint8Array> =>
  readSource(source, LIMITS.megabytes).catch((error: unknown) => {
    throw refusal(messageOf(error), error);
  });

const blobUrl = (bytes: Uint8Array, type: string) => URL.createObjectURL(new Blob([bytes as BlobPart], { type }));

/** A half of a mod file, running in this page. */
export async function loadHalf(file: ModFile, half: string): Promise<Loaded> {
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

/** Throws unless a file can go into this HUD. */
export function checkFits(hud: HudRoot, { info }: ModFile): void {
  if (info.side === 'server') throw refusal(`"${info.name}" runs only on a server`);
  checkFree(hud, info.id, refusal);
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
