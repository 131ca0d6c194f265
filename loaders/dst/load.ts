import { isRecord } from '../../core/merge.js';
import { currentOwner } from '../../core/ownership.js';
import { slug } from '../../core/text.js';
import { messageOf, quote } from '../../core/warn.js';
import { HudRoot } from '../../hud/root/hud-root.js';
import { defineMod } from '../../modding/define-mod.js';
import type { ModEntry } from '../../modding/mod-entry.js';
import type { Mod } from '../../modding/mod.js';
import { readSource, type ModSource } from '../common/bytes.js';
import { findMods, LIMITS, ModFiles, readTable, readZip, type FileTable } from './format/mod-files.js';
import type { StandIn } from './host.js';
import { isTable, listOf, type LuaValue } from './lua/value.js';
import { DstPackage, engine } from './package.js';
import { runtimeOf } from './runtime.js';

/** A DST mod: a zip, as a URL, a file or bytes; or its files, by their paths. */
export type DstSource = ModSource | FileTable;

export interface DstModOptions {
  /** The name of the mod's folder, such as `workshop-123`. Among several mods, it picks one. */
  readonly name?: string | undefined;
  /** The language that its `modinfo.lua` is told of, such as `zh`. The default is `en`. */
  readonly locale?: string | undefined;
  /** The code page of files that are not Unicode, such as `windows-1251`. Unset, that or `gbk` is guessed. */
  readonly encoding?: string | undefined;
}

/** The folder of a mod that came with none. `loadDstMod` then names it after the mod. */
const UNNAMED = 'mod';

export const refusal = (error: unknown): Error =>
  new Error(`This DST mod cannot be used: ${messageOf(error).replace(/[^.?]$/, '$&.')}`, { cause: error });

/** The name of a file or of a URL's last part, without its extension. */
function stemOf(source: DstSource): string | undefined {
  const isUrl = (typeof source === 'string' || source instanceof URL) && !/^(data|blob):/.test(String(source));
  const path = source instanceof File ? source.name : isUrl ? String(source).replace(/[?#].*/s, '') : '';
  return path.replace(/^.*\//s, '').replace(/\.zip$/i, '') || undefined;
}

/** The files of each mod in a source, by the name of its folder. */
export async function readMods(source: DstSource, { name, encoding }: DstModOptions = {}): Promise<ModFiles[]> {
  const isFile =
    typeof source === 'string' || [URL, Blob, ArrayBuffer, Uint8Array].some((type) => source instanceof type);
  if (!isFile && !isRecord(source)) throw new TypeError(`it is ${quote(source)}, not a zip or a table of files`);
  if (name !== undefined && (typeof name !== 'string' || !/^[^\\/]{1,200}$/.test(name)))
    throw new TypeError(`its name has to be that of a folder, not ${quote(name)}`);
  if (encoding !== undefined) new TextDecoder(encoding);
  const files = isFile
    ? readZip(await readSource(source as ModSource, LIMITS.megabytes), encoding)
    : readTable(source as FileTable);
  const mods = [...findMods(files, stemOf(source) ?? UNNAMED)];
  const picked = name === undefined || mods.length === 1 ? mods : mods.filter(([folder]) => folder === name);
  if (!picked.length)
    throw new Error(`it has no mod ${quote(name)}, only ${mods.map(([folder]) => folder).join(', ')}`);
  return picked.map(([folder, own]) => new ModFiles(name ?? folder, own, encoding));
}

/** Reads a mod's `modinfo.lua`, which can do nothing but set its globals. Its other code runs once it is in a HUD. */
export async function toMod(files: ModFiles, locale = 'en'): Promise<Mod> {
  const source = new DstPackage(files, locale, await engine.load());
  return defineMod(source.info, ({ hud, config, onUnload }) => {
    // These are this mod's writes, so the stock widgets are back once no DST mod is on.
    for (const stock of [hud.controls?.sidePanel, hud.controls?.inventory]) if (stock) stock.vacant = true;
    onUnload(runtimeOf(hud).join({ source, config, entry: currentOwner() as ModEntry }));
  });
}

/**
 * Makes an ordinary mod of a mod for Don't Starve Together, whose Lua then runs unmodified. It rejects, with the cause,
 * if the source cannot be read or holds several mods.
 */
export async function loadDstMod(source: DstSource, options: DstModOptions = {}): Promise<Mod> {
  try {
    const [mods] = await Promise.all([readMods(source, options), engine.load()]);
    if (mods.length > 1)
      throw new Error(`it holds several mods. Pick one with "name": ${mods.map(({ folder }) => folder).join(', ')}`);
    const { folder, files } = mods[0]!;
    const mod = await toMod(mods[0]!, options.locale);
    if (folder !== UNNAMED || options.name) return mod;
    return await toMod(new ModFiles(slug(mod.info.name) || UNNAMED, files, options.encoding), options.locale);
  } catch (error) {
    throw refusal(error);
  }
}

/** A table with the keys 1 to n, or with none, is an array. */
function toPlain(value: LuaValue | undefined): unknown {
  if (!isTable(value)) return value;
  const list = listOf(value);
  return list.length === value.size
    ? list.map(toPlain)
    : Object.fromEntries([...value].map(([key, item]) => [key, toPlain(item)]));
}

/**
 * Runs Lua as the game's console would, among a HUD's DST mods, and resolves with its first result once that is on
 * screen. What it changes lasts until Lua next restarts. An error rejects.
 */
export async function runLua(hud: HudRoot, code: string): Promise<unknown> {
  if (!(hud instanceof HudRoot) || typeof code !== 'string')
    throw new TypeError('runLua takes a HudRoot, and then a string of Lua.');
  return toPlain(await runtimeOf(hud).evaluate(code));
}

/** What has been stood in for since Lua last started in a HUD. */
export const getStandIns = (hud: HudRoot): StandIn[] => runtimeOf(hud).standIns;
