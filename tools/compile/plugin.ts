import { relative, sep } from 'node:path';
import type { Plugin } from 'rollup';
import { packageRoot } from '../cli/package.js';
import { CARRY_ENTRY, rewriteForOwnership } from './carry-ownership.js';

/** Whether a file is Hudsmith's own, which is not under `node_modules` when the package is linked. */
function isHudsmiths(path: string): boolean {
  const [top] = relative(packageRoot, path).split(sep) as [string];
  return ['dist', 'core', 'modding', 'input', 'widgets', 'hud', 'net', 'loaders', 'tools', 'entries'].includes(top);
}

/**
 * Keeps a mod the owner of what it does after an `await`, in a promise's callback and in a native timer. `hudmod()`
 * includes it. Add it yourself where a mod is compiled some other way: it is a plugin for Rollup and for Vite.
 *
 * Packages in `node_modules` are left as they are. One may keep a single timer for all its users, which must not be
 * cancelled with the mod that happened to start it.
 */
export function carryOwnership(): Plugin {
  return {
    name: 'hudsmith-carry-ownership',
    transform(code, id) {
      const [path] = id.split('?') as [string];
      const isMods = !/[\\/]node_modules[\\/]|^\0/.test(path) && !isHudsmiths(path);
      return isMods && /\.m?[jt]sx?$/.test(path) ? rewriteForOwnership(code, path) : null;
    },
    // Vite cannot see this import when it scans the source, and would reload the page on finding it.
    ...{ config: () => ({ optimizeDeps: { include: [CARRY_ENTRY] } }) },
  };
}
