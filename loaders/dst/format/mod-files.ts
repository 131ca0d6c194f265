import { quote } from '../../../core/warn.js';
import { unzip, type ZipLimits } from '../../common/zip.js';
import { decodeName, toUtf8 } from './text.js';

export const LIMITS: ZipLimits = { megabytes: 128, unpackedMegabytes: 256, entries: 20_000 };

const MAX_TEXT_MEGABYTES = 8;

export const MODINFO = /(^|\/)modinfo\.lua$/i;

/** A path as Windows would see it, with `.` and `..` worked out. */
function fold(path: string): string {
  const parts: string[] = [];
  for (const part of path.normalize().toLowerCase().split(/[\\/]/)) {
    if (part === '..' && parts.length && parts.at(-1) !== '..') parts.pop();
    else if (part && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** The files of one DST mod. Mods are made on Windows, so a path may be spelt in any case and with either slash. */
export class ModFiles {
  readonly #paths = new Map<string, string>();
  readonly #texts = new Map<string, Uint8Array>();

  constructor(
    /** The name of the mod's folder. */
    readonly folder: string,
    readonly files: ReadonlyMap<string, Uint8Array>,
    private readonly encoding?: string,
  ) {
    for (const path of files.keys()) this.#paths.set(fold(path), path);
  }

  /** The path of the file that a mod means. One that leads out of the folder finds nothing. */
  find(path: string): string | undefined {
    return this.files.has(path) ? path : this.#paths.get(fold(path));
  }

  /** A text file as UTF-8. */
  readText(path: string): Uint8Array {
    const bytes = this.files.get(path)!;
    if (bytes.length > MAX_TEXT_MEGABYTES * 2 ** 20) throw new Error(`${path} is over ${MAX_TEXT_MEGABYTES} MB`);
    if (!this.#texts.has(path)) this.#texts.set(path, toUtf8(bytes, this.encoding));
    return this.#texts.get(path)!;
  }
}

/** A folder's files, by their paths in it. */
export type FileTable = Readonly<Record<string, Uint8Array | ArrayBuffer | string>>;

export function readTable(table: FileTable): Map<string, Uint8Array> {
  if (Object.keys(table).length > LIMITS.entries) throw new Error(`it has over ${LIMITS.entries} files`);
  let size = 0;
  const entries = Object.entries(table).map(([path, content]) => {
    const isBytes = content instanceof Uint8Array || content instanceof ArrayBuffer;
    if (!isBytes && typeof content !== 'string') throw new Error(`its file ${quote(path)} is neither text nor bytes`);
    const bytes = isBytes ? new Uint8Array(content) : new TextEncoder().encode(content);
    if ((size += bytes.length) > LIMITS.unpackedMegabytes * 2 ** 20)
      throw new Error(`its files come to over ${LIMITS.unpackedMegabytes} MB`);
    return [path.replaceAll('\\', '/').replace(/^(\.?\/)+/, ''), bytes] as const;
  });
  return new Map(entries);
}

export const readZip = (bytes: Uint8Array, encoding?: string): Map<string, Uint8Array> =>
  new Map([...unzip(bytes, LIMITS)].map(([path, content]) => [decodeName(path, encoding), content]));

/**
 * The mods among some files, by the names of their folders. A mod is a folder with a `modinfo.lua`, at any depth. One
 * that has no folder around it is called `fallbackName`.
 */
export function findMods(
  files: ReadonlyMap<string, Uint8Array>,
  fallbackName: string,
): Map<string, Map<string, Uint8Array>> {
  const paths = [...files.keys()];
  const folders = paths.flatMap((path) => (MODINFO.test(path) ? path.replace(/[^/]*$/, '') : []));
  // What lies inside a mod, such as an old copy, is that mod's own.
  const roots = [...new Set(folders)].filter(
    (root) => !folders.some((other) => other !== root && root.startsWith(other)),
  );
  if (!roots.length) {
    const inner = paths.find((path) => /\.(zip|rar|7z)$/i.test(path) && !/(^|\/)(anim|fonts)\//i.test(path));
    throw new Error(`it has no modinfo.lua${inner ? `. If the mod is in ${quote(inner)}, take that out first` : ''}`);
  }
  const lastOf = (root: string) => root.split('/').at(-2) ?? fallbackName;
  return new Map(
    roots.sort().map((root) => {
      const isShared = roots.some((other) => other !== root && lastOf(other) === lastOf(root));
      const own = paths.filter((path) => path.startsWith(root));
      return [
        isShared ? root.slice(0, -1).replaceAll('/', '-') : lastOf(root),
        new Map(own.map((path) => [path.slice(root.length), files.get(path)!])),
      ];
    }),
  );
}
