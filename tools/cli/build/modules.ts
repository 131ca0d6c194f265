import { nodeResolve } from '@rollup/plugin-node-resolve';
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import type { OutputChunk, Plugin } from 'rollup';
import { mapSheets, MEDIA_TYPES, mediaTypeOf } from '../../../loaders/hudmod/assets.js';
import { SHARED } from '../../../loaders/hudmod/shared.js';
import { MODULES } from '../../../loaders/sandbox/exports.js';

/** A mod's source file of that name, in TypeScript or JavaScript. */
export const findSource = (folder: string, name: string): string | undefined =>
  ['ts', 'js', 'mjs'].map((extension) => join(folder, `${name}.${extension}`)).find((path) => existsSync(path));

/** Leaves Hudsmith and Lit out of a bundle. What a game cannot share is refused now, and not on a player's machine. */
export function externals(isServer: boolean): Plugin {
  return {
    name: 'hudsmith-externals',
    resolveId: {
      order: 'pre',
      handler(id, importer) {
        if (Object.hasOwn(SHARED, id)) return { id, external: true };
        if (isServer && isBuiltin(id)) return { id: id.replace(/^(node:)?/, 'node:'), external: true };
        if (!/^(hudsmith|lit|lit-html|lit-element|@lit\/reactive-element)($|\/)|^node:/.test(id)) return null;
        return this.error(
          `${relative('.', importer ?? '')} imports "${id}", which is not shared with this half of a mod.`,
        );
      },
    },
  };
}

/** Where a half of a mod will run. A package may have a build for each. */
export type Platform = 'browser' | 'node';

export const packagesFor = (platform: Platform): Plugin =>
  nodeResolve(
    platform === 'node'
      ? { exportConditions: ['node', 'production'] }
      : { browser: true, exportConditions: ['production'] },
  );

/** What a client half imports that the sandbox does not have, as words for an error. */
export function beyondSandbox({ importedBindings, dynamicImports }: OutputChunk): string[] {
  const imports = { ...Object.fromEntries(dynamicImports.map((id) => [id, []])), ...importedBindings };
  return Object.entries(imports).flatMap(([id, names]) => {
    if (!Object.hasOwn(SHARED, id)) return [];
    if (!Object.hasOwn(MODULES, id)) return `"${id}"`;
    return names
      .filter((name) => name !== '*' && !MODULES[id]!.open.includes(name))
      .map((name) => `${name} from "${id}"`);
  });
}

const PREFIX = '\0asset:';

const isAsset = (id: string) => id.endsWith('?url') || Object.hasOwn(MEDIA_TYPES, id.split('.').at(-1)!.toLowerCase());

/**
 * Turns an imported picture, font or sound, or anything imported with `?url`, into the expression that `urlOf` gives.
 */
function assets(urlOf: (file: string, read: (file: string) => Uint8Array) => string): Plugin {
  return {
    name: 'hudsmith-assets',
    resolveId: {
      order: 'pre',
      async handler(id, importer) {
        if (!importer || !isAsset(id) || id.startsWith(PREFIX)) return null;
        const path = id.replace(/\?url$/, '');
        const file = path.startsWith('.')
          ? resolve(dirname(importer), path)
          : (await this.resolve(path, importer))?.id.replace(PREFIX, '').replace(/\.js$/, '');
        // The ending keeps other plugins from taking it for what it was.
        return file ? `${PREFIX}${file}.js` : null;
      },
    },
    load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const read = (file: string) => {
        this.addWatchFile(file);
        return existsSync(file) ? readFileSync(file) : this.error(`The asset ${relative('.', file)} is missing.`);
      };
      return `export default ${urlOf(id.slice(PREFIX.length, -3), read)};`;
    },
  };
}

/** For a `.hudmod`: each asset goes into `files`, under its path from `root`, with the sheets of an atlas beside it. */
export function packedAssets(root: string, files: Map<string, Uint8Array>): Plugin {
  const origins = new Map<string, string>();
  return assets(function pack(file, read): string {
    const pathOf = (of: string) =>
      `assets/${relative(root, of)
        .replaceAll('\\', '/')
        .replaceAll('../', '_/')
        .replace(/^.*node_modules\//, '')}`;
    const bytes = mapSheets(file, read(file), (sheet) => {
      const sheetFile = resolve(dirname(file), sheet);
      pack(sheetFile, read);
      return encodeURI(`/${pathOf(sheetFile)}`);
    });
    // Some systems take two names for one that differ only in case, or in how an accent is encoded.
    const key = pathOf(file).normalize().toLowerCase();
    const other = origins.get(key) ?? file;
    if (other !== file)
      throw new Error(
        `The assets ${relative('.', other)} and ${relative('.', file)} would have one name in the mod's file.`,
      );
    origins.set(key, file);
    files.set(pathOf(file), bytes);
    return `__assetUrl(${JSON.stringify(pathOf(file))})`;
  });
}

/** For an npm module: each asset is a data URL, which needs nothing of the game's bundler. */
export function inlineAssets(): Plugin {
  const dataUrl = (file: string, read: (file: string) => Uint8Array): string => {
    const bytes = mapSheets(file, read(file), (sheet) => dataUrl(resolve(dirname(file), sheet), read));
    return `data:${mediaTypeOf(file)};base64,${Buffer.from(bytes).toString('base64')}`;
  };
  return assets((file, read) => JSON.stringify(dataUrl(file, read)));
}
