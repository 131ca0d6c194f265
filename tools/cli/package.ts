import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';

/** The folder of this copy of Hudsmith. */
export const packageRoot = dirname(createRequire(import.meta.url).resolve('hudsmith/package.json'));

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

const readJson = <T>(path: string) => (existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as T) : undefined);

export const manifest = readJson<Manifest>(join(packageRoot, 'package.json'))!;

/**
 * What to put in a package.json to get Hudsmith from where this copy came from: a tarball, git, a registry or a folder.
 */
export function packageSource(): string {
  const project = dirname(dirname(packageRoot));
  type Lock = { packages?: Record<string, { resolved?: string } | undefined> };
  const lock =
    basename(dirname(packageRoot)) === 'node_modules'
      ? readJson<Lock>(join(project, 'node_modules/.package-lock.json'))
      : undefined;
  const entry = lock?.packages?.['node_modules/hudsmith'];
  const resolved = entry?.resolved ?? '';
  const tarball = resolved.startsWith('file:') ? resolve(project, decodeURIComponent(resolved.slice(5))) : undefined;
  if (entry && !tarball) return !resolved || resolved.includes('/-/hudsmith-') ? `^${manifest.version}` : resolved;
  return `file:${(tarball && existsSync(tarball) ? tarball : packageRoot).replaceAll('\\', '/')}`;
}
