import { buildSync } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { deflateRawSync } from 'node:zlib';

const { resolve } = createRequire(import.meta.url);

/**
 * Lua without its indents and its whole-line comments. Every line stays where it is, so tracebacks match the source.
 */
const compactLua = (code) => code.replace(/^[ \t]*(--.*)?/gm, '');

const luaFilesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.lua'))
    .sort();

/** What each suffix of an import gives. */
const FORMS = {
  inline: (file) => `data:font/woff2;base64,${readFileSync(file, 'base64')}`,
  deflated: (file) => deflateRawSync(readFileSync(file), { level: 9 }).toString('base64'),
  bundled: (file) =>
    buildSync({
      entryPoints: [file],
      bundle: true,
      minify: true,
      target: 'es2022',
      globalName: 'bundled',
      write: false,
    }).outputFiles[0].text,
  scripts: (folder) =>
    Object.fromEntries(
      luaFilesIn(folder).map((path) => [
        path.replaceAll('\\', '/'),
        compactLua(readFileSync(join(folder, path), 'utf8')),
      ]),
    ),
};

/**
 * A plugin for Rollup and Vite that puts files inside modules, so that a game has none to serve. `font.woff2?inline` is
 * a URL, as in Vite. `file?deflated` is a file's bytes, deflated and then in base 64, which a server's gzip makes
 * smaller than it would the other way round. `folder?scripts` is the Lua in a folder, by path. `module?bundled` is a
 * script that puts a module's exports in the variable `bundled`.
 */
export function inlineFiles() {
  const inlined = new Map();
  return {
    name: 'inline-files',
    enforce: 'pre',
    resolveId(source, importer) {
      const [, path, form] = /^(.*\.woff2(?=\?inline)|.*(?=\?deflated|\?scripts|\?bundled))\?(\w+)$/.exec(source) ?? [];
      if (!form) return null;
      const id = `\0inline/${basename(path)
        .replace(/\.\w+$/, '')
        .replaceAll('.', '')}`;
      inlined.set(id, [form, path.startsWith('.') ? join(dirname(importer), path) : resolve(path)]);
      return id;
    },
    load(id) {
      const [form, path] = inlined.get(id) ?? [];
      return form ? `export default ${JSON.stringify(FORMS[form](path))};` : null;
    },
  };
}
