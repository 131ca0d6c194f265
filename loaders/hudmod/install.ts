import { messageOf } from '../../core/warn.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { AddModOptions } from '../../modding/choices.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import type { ModInfo } from '../../modding/mod-info.js';
import { grant, type Permissions } from '../common/permissions.js';
import { checkFree, place, type Loaded } from '../common/place.js';
import { blobUrl, openAssets } from './assets.js';
import { evaluate } from './evaluate.js';
import { CLIENT, LIMITS, readModFile, refusal, type ModFile } from './format.js';
import { share } from './shared.js';
import { readSource, type ModSource } from '../common/bytes.js';

export const bytesOf = (source: ModSource): Promise<Uint8Array> =>
  readSource(source, LIMITS.megabytes).catch((error: unknown) => {
    throw refusal(messageOf(error), error);
  });

/** A half of a mod file, running in this page. */
export async function loadHalf(file: ModFile, half: string): Promise<Loaded> {
  const { urlOf: assetUrl, release } = openAssets(file.files);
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
    return { mod: await evaluate(file, half, { load, share, assetUrl }), permissions: ['page'], release };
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

/** The client half of a mod file: in the page if that is among its permissions, and otherwise in the sandbox. */
export async function loadClient(file: ModFile, permissions: Permissions): Promise<Loaded> {
  if (permissions.includes('page')) return loadHalf(file, CLIENT);
  return (await import('../sandbox/load.js')).loadSandboxed(file, permissions);
}

/** What a file's mod is given under a cap. It throws a refusal that names what is too much. */
export function grantFile(info: Pick<ModInfo, 'name' | 'permissions'>, cap?: Permissions): Permissions {
  try {
    return grant(info, cap);
  } catch (error) {
    throw refusal(messageOf(error), error);
  }
}

export interface InstallOptions extends AddModOptions {
  /** Refuses a mod that asks for `page`, and tries one that declares nothing in the sandbox. */
  readonly sandbox?: boolean | undefined;
}

/**
 * Loads a `.hudmod` into a HUD, for as long as the page lasts, with the permissions that it declares. **Unless you pass
 * `sandbox: true`, the file decides whether it has the page's rights.** A later version of one that was installed takes
 * its place, and keeps its settings. A bad file rejects, and changes nothing.
 */
export async function installMod(
  hud: HudRoot,
  source: ModSource,
  { sandbox, ...options }: InstallOptions = {},
): Promise<ModStatus> {
  const file = readModFile(await bytesOf(source));
  checkFits(hud, file);
  const cap = sandbox ? (file.info.permissions ?? []).filter((name) => name !== 'page') : undefined;
  return place(hud, await loadClient(file, grantFile(file.info, cap)), options);
}
