import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { LIMITS } from '../../../loaders/dst/format/mod-files.js';
import { ModFolder } from '../import/folder.js';
import type { Subject } from './subject.js';

/** What the runtime has no use for: sounds, the sources of art, and editors' leftovers. */
const UNUSED = /\.(fev|fsb|wav|ogg|mp[34]|psd|xcf|scml|png|jpe?g|gif|dyn|ksh|swp|tmp|bak)$|~$/i;

const POLL_MS = 100;
/** A fixed date, so that the same files always make the same zip. */
const MTIME = new Date(2000, 0, 1);

function open(root: string) {
  const folder = new ModFolder(root, () => {});
  return { folder, paths: folder.list(/./).filter((path) => !UNUSED.test(path)) };
}

export function zipFolder(root: string): Uint8Array {
  const { folder, paths } = open(root);
  if (paths.reduce((sum, path) => sum + folder.sizeOf(path), 0) > LIMITS.megabytes * 2 ** 20)
    throw new Error(`The files in ${root} come to over ${LIMITS.megabytes} MB.`);
  const files = paths.map((path) => [path, folder.read(path, LIMITS.megabytes)]);
  return zipSync(Object.fromEntries(files), { level: 0, mtime: MTIME });
}

/** A text that changes whenever a file does. */
function fingerprint(root: string): string {
  try {
    const describe = (path: string) => {
      const { ino, size, mtimeMs, ctimeMs } = statSync(join(root, path));
      return [path, ino, size, mtimeMs, ctimeMs];
    };
    return open(root).paths.flatMap(describe).join('\0');
  } catch {
    return '';
  }
}

/**
 * Editors save by writing in place, by renaming over a file, or by replacing a whole folder, perhaps through a link or
 * on a network drive. Each of those defeats some watcher, and none defeats looking. A change is told once it has held
 * still for one look, and a large folder is looked at less often.
 */
function poll(root: string, told: string, onChange: () => void, last = told): void {
  const start = performance.now();
  const now = fingerprint(root);
  if (now === last && now !== told) onChange();
  const next = () => poll(root, now === last ? now : told, onChange, now);
  setTimeout(next, Math.max(POLL_MS, 5 * (performance.now() - start)));
}

/** A mod for Don't Starve Together, if the folder is one, and not a project that has kept its `modinfo.lua`. */
export function dstModIn(given: string): Subject | undefined {
  const folder = resolve(given);
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  const isProject = (place: string) =>
    ['ts', 'js'].some((type) => statSync(join(place, `modinfo.${type}`), { throwIfNoEntry: false }));
  if (!names.some((name) => /^modinfo\.lua$/i.test(name)) || [folder, join(folder, 'src')].some(isProject))
    return undefined;
  let atStart: string | undefined = fingerprint(folder);
  return {
    folder,
    name: basename(folder),
    script: 'dist/preview-dst.js',
    route: '/mod.zip',
    build: async () => zipFolder(folder),
    watch(onChange) {
      if (atStart !== undefined) poll(folder, atStart, onChange);
      atStart = undefined;
    },
  };
}
