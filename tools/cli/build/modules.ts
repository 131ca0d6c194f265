import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Plugin } from 'rollup';
import { mapSheets, MEDIA_TYPES, mediaTypeOf } from '../../../loaders/hudmod/assets.js';
import { SHARED } from '../../../loaders/hudmod/shared.js';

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
        if (Object.hasOwn(SHARED, id) || (isServer && id.startsWith('node:'))) return { id, external: true };
        if (!/^(hudsmith|lit|lit-html|lit-element|@lit\/reactive-element)($|\/)|^node:/.test(id)) return null;
        return this.error(
          `${relative('.', importer ?? '')} imports "${id}", which is not shared with this half of a mod.`,
        );
      },
    },
  };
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
