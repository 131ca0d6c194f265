// Makes a mod of a `.hudmod` whose code runs in the sandbox. This file and all beneath it load with the first such mod.

import { isRecord } from '../../core/merge.js';
import { decodeText } from '../../core/text.js';
import { messageOf } from '../../core/warn.js';
import type { ModContext } from '../../modding/mod.js';
import type { ModInfo } from '../../modding/mod-info.js';
import { missingFrom, permissionsProblem, type Permissions } from '../common/permissions.js';
import type { Loaded } from '../common/place.js';
import { openAssets } from '../hudmod/assets.js';
import { CLIENT, refusal, type ModFile } from '../hudmod/format.js';
import { share } from '../hudmod/shared.js';
import type { Source } from './contracts.js';
import { startEngine, type Engine } from './engine.js';
import { learnClasses } from './kinds.js';
import type { Outline } from './protocol.js';
import { Sandbox } from './sandbox.js';
import { Urls } from './urls.js';
import { copyData } from './values.js';

/** What the code says of itself. */
interface Claim extends Pick<ModInfo, 'id' | 'version' | 'permissions'> {
  readonly protocol?: Outline;
}

/** The manifest's info, with URLs in the place of its paths. An icon from anywhere else would be a request. */
function infoOf({ info, files }: ModFile, { urls, permissions }: Source): ModInfo {
  const urlOf = (path: string) => (files.has(path) ? urls.of(path) : path);
  const icon = info.icon && urlOf(info.icon);
  const assets =
    info.assets && Object.fromEntries(Object.entries(info.assets).map(([name, path]) => [name, urlOf(path)]));
  return { ...info, permissions, icon: icon && urls.isLocal(icon) ? icon : undefined, ...(assets && { assets }) };
}

function checkClaim(claim: unknown, { info }: ModFile, permissions: Permissions): asserts claim is Claim {
  if (!isRecord(claim)) throw refusal(`its ${CLIENT} does not export a mod as its default`);
  if (claim.id !== info.id || claim.version !== info.version)
    throw refusal(`its ${CLIENT} is not the mod that its manifest names`);
  if (
    permissionsProblem(claim.permissions) ||
    missingFrom(permissions, (claim.permissions ?? []) as Permissions).length
  )
    throw refusal(`its ${CLIENT} asks for more than its manifest does`);
}

function boot(engine: Engine, source: Source, code: Uint8Array): [sandbox: Sandbox, claim: unknown] {
  const sandbox = new Sandbox(engine, source);
  return [sandbox, copyData(sandbox.load(code), (leaf) => leaf)];
}

/** It rejects if the code cannot run at all. `permissions` must not include `page`. */
export async function loadSandboxed(file: ModFile, permissions: Permissions): Promise<Loaded> {
  const code = file.files.get(CLIENT)!;
  const [engine, hudsmith, net] = await Promise.all([
    startEngine().catch((error: unknown) => Promise.reject(refusal(messageOf(error), error))),
    share('hudsmith') as Promise<Record<string, unknown>>,
    decodeText(code).includes('hudsmith/net') ? import('./protocol.js') : undefined,
  ]);
  learnClasses(hudsmith);
  const { urlOf, release } = openAssets(file.files);
  const source: Source = {
    id: file.info.id,
    permissions,
    urls: new Urls(file.files, urlOf),
    builtInGroups: [],
    exported: { theme: hudsmith.theme, API_VERSION: hudsmith.API_VERSION },
    errors: { TypeError, RangeError },
  };
  net?.addNet(source);
  try {
    let first: Sandbox, claim: unknown;
    try {
      [first, claim] = boot(engine, source, code);
      if (isRecord(claim) && claim.protocol) source.protocol = net?.rebuildProtocol(claim.protocol as Outline);
    } catch (error) {
      throw refusal(`its ${CLIENT} failed: ${messageOf(error).replace(/\.$/, '')}`, error);
    }
    checkClaim(claim, file, permissions);
    const main = mainFor(new WeakRef(first), () => boot(engine, source, code)[0]);
    return { mod: { info: infoOf(file, source), main, protocol: source.protocol }, permissions, release };
  } catch (error) {
    release();
    throw error;
  }
}

/** The sandbox that read the code serves for the first run. It is held weakly, since the mod may be switched off. */
function mainFor(spare: WeakRef<Sandbox> | undefined, make: () => Sandbox): (mod: ModContext) => unknown {
  return (mod) => {
    const ready = spare?.deref();
    spare = undefined;
    return (ready?.isRunning ? ready : make()).start(mod);
  };
}
