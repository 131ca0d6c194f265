import { isRecord } from '../../core/merge.js';
import { messageOf, quote } from '../../core/warn.js';
import type { Mod } from '../../modding/mod.js';
import { refusal, type ModFile } from './format.js';

/** What a half's code looks like. It names the modules that it needs, and is handed the host's own copies. */
interface Half {
  readonly imports: readonly string[];
  readonly default: (require: (id: string) => unknown, assetUrl: (path: string) => string) => Record<string, unknown>;
}

export interface Environment {
  /** Imports code as a module. */
  load(code: Uint8Array): Promise<unknown>;
  /** One of the host's own modules. */
  share(id: string): Promise<unknown> | undefined;
  assetUrl(path: string): string;
}

/** Runs a half's code, and returns its exports. */
export async function runHalf(
  code: Uint8Array,
  { load, share, assetUrl }: Environment,
): Promise<Record<string, unknown>> {
  const half = (await load(code)) as Half;
  const modules = new Map<string, unknown>();
  for (const id of half.imports) {
    const module = await share(id);
    if (!module) throw new Error(`it imports ${quote(id)}, which this release does not share with mods`);
    // This tells code in CommonJS form that the module has a default export of its own.
    modules.set(id, { __esModule: true, ...module });
  }
  return half.default((id) => modules.get(id), assetUrl);
}

/** Runs one half of a mod file, and returns the mod that it exports. */
export async function evaluate({ info, files }: ModFile, half: string, environment: Environment): Promise<Mod> {
  const { default: mod } = await runHalf(files.get(half)!, environment).catch((error: unknown) => {
    throw refusal(`its ${half} failed: ${messageOf(error).replace(/\.$/, '')}`, error);
  });
  if (!isRecord(mod) || !isRecord(mod.info) || typeof mod.main !== 'function')
    throw refusal(`its ${half} does not export a mod as its default`);
  // What the player agreed to, and what the server compared, is the manifest.
  if (mod.info.id !== info.id || mod.info.version !== info.version)
    throw refusal(`its ${half} is not the mod that its manifest names`);
  return mod as unknown as Mod;
}
