import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { LIMITS } from '../../../loaders/dst/format/mod-files.js';
import { ModFolder } from '../import/folder.js';
import type { Subject } from './subject.js';

/** What the runtime has no use for: sounds, the sources of art, and editors' leftovers. */
const UNUSED = /\.(fev|fsb|wav|ogg|mp[34]|psd|xcf|scml|png|jpe?g|gif|dyn|ksh|swp|tmp|bak)$|~$/i;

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

/** A mod for Don't Starve Together, if the folder is one, and not a project that has kept its `modinfo.lua`. */
export function dstModIn(given: string): Subject | undefined {
  const folder = resolve(given);
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  const isProject = (place: string) =>
    ['ts', 'js'].some((type) => statSync(join(place, `modinfo.${type}`), { throwIfNoEntry: false }));
  if (!names.some((name) => /^modinfo\.lua$/i.test(name)) || [folder, join(folder, 'src')].some(isProject))
    return undefined;
  return {
    folder,
    name: basename(folder),
    script: 'dist/preview-dst.js',
    route: '/mod.zip',
    build: async () => zipFolder(folder),
    inputs: () => open(folder).paths.map((path) => join(folder, path)),
  };
}
