import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Note } from '../../../loaders/dst/format/notes.js';

const MAX_FILES = 50_000;

/** Reads a file, or throws without reading it. The message starts with "it". */
export function readLimited(path: string, maxMegabytes: number): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error(stats ? 'it is not a file' : 'it does not exist');
  if (stats.size > maxMegabytes * 2 ** 20) throw new Error(`it is over ${maxMegabytes} MB`);
  return readFileSync(path);
}

const fold = (path: string) => path.normalize().toLowerCase();

/** The files of a DST mod, by their path in it. Mods are made on Windows, so a name may be spelled in any case. */
export class ModFolder {
  readonly #sizes = new Map<string, number>();
  readonly #byFolded = new Map<string, string>();

  constructor(
    readonly root: string,
    note: Note,
  ) {
    let count = 0;
    const walk = (folder: string) => {
      const entries = readdirSync(join(root, folder), { withFileTypes: true });
      if ((count += entries.length) > MAX_FILES)
        throw new Error(`${root} holds over ${MAX_FILES.toLocaleString('en')} files. Is it the folder of one mod?`);
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        if (/^\.|^(node_modules|__MACOSX)$/.test(entry.name)) continue;
        const path = posix.join(folder, entry.name);
        try {
          if (entry.isDirectory()) walk(path);
          else this.#add(path);
        } catch (error) {
          if (count > MAX_FILES) throw error;
          note(`${path} was passed over, since it cannot be read as a file.`);
        }
      }
    };
    walk('');
  }

  #add(path: string): void {
    const stats = statSync(join(this.root, path));
    if (!stats.isFile()) throw new Error('It is not a file.');
    this.#sizes.set(path, stats.size);
    if (!this.#byFolded.has(fold(path))) this.#byFolded.set(fold(path), path);
  }

  list(pattern: RegExp): string[] {
    return [...this.#sizes.keys()].filter((path) => pattern.test(path));
  }

  /** The file that a mod means by a path. One that leads out of the folder finds nothing. */
  find(...parts: string[]): string | undefined {
    const path = posix.join('.', ...parts.map((part) => part.replaceAll('\\', '/')));
    return this.#sizes.has(path) ? path : this.#byFolded.get(fold(path));
  }

  sizeOf(path: string): number {
    return this.#sizes.get(path) ?? 0;
  }

  read(path: string, maxMegabytes: number): Buffer {
    return readLimited(join(this.root, path), maxMegabytes);
  }
}
