import { build as esbuild } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import webpack from 'webpack';
import { verdict } from './report.js';

const GAMES = {
  custom: {
    target: 25_000,
    code: `import { Badge, HudRoot, Row, Text } from 'hudsmith';
      document.body.append(new HudRoot({ children: [new Row({ children: [new Text(), new Badge()] })] }));`,
  },
  stock: {
    target: 55_000,
    code: `import { createHud } from 'hudsmith';
      import combinedStatus from 'hudsmith/mods/combined-status';
      createHud(document.body, { mods: [combinedStatus] });`,
  },
};

/** Builds a game with Vite, and gives its files. */
async function buildGame(name: string, code: string) {
  const input = `.cache/size-${name}.js`;
  mkdirSync('.cache', { recursive: true });
  writeFileSync(input, code);
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    build: { write: false, modulePreload: false, rolldownOptions: { input } },
  });
  return output;
}

const gzipped = (chunks) => [...chunks].reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0);

/** Some of a build's files, with all that those import at once. */
function withImports(output, first) {
  const chunks = new Set(first);
  for (const { imports } of chunks) for (const chunk of output) if (imports.includes(chunk.fileName)) chunks.add(chunk);
  return chunks;
}

/** The gzipped bytes that a stock HUD loads for its first sandboxed mod: QuickJS, the bridge, and every widget. */
export async function sizeOfSandbox() {
  const output = await buildGame(
    'sandbox',
    `${GAMES.stock.code} import { installMod } from 'hudsmith/install'; globalThis.install = installMod;`,
  );
  const atStart = withImports(output, [output[0]]);
  const loaded = output.filter(({ moduleIds = [] }) =>
    moduleIds.some((id) => /dist\/(index|loaders\/sandbox\/load)\.js$/.test(id)),
  );
  const isEarly = [...atStart].some(({ moduleIds }) => moduleIds.some((id) => id.includes('dist/loaders/sandbox/')));
  if (isEarly) throw new Error('The sandbox loads at the start.');
  return gzipped([...withImports(output, loaded)].filter((chunk) => !atStart.has(chunk)));
}

/** The gzipped bytes of the files that a game starts with, and the modules in them. */
export async function sizeOf(name: keyof typeof GAMES) {
  const output = await buildGame(name, GAMES[name].code);
  const chunks = withImports(output, [output[0]]);
  return { bytes: gzipped(chunks), modules: [...chunks].flatMap(({ moduleIds }) => moduleIds) };
}

/** The gzipped bytes that all of `hudsmith/dst` adds to the stock HUD's game, whenever they load. */
export async function sizeOfDst() {
  const { code } = GAMES.stock;
  const withDst = await buildGame('dst', `${code} import * as dst from 'hudsmith/dst'; globalThis.dst = dst;`);
  return gzipped(withDst) - gzipped(await buildGame('stock', code));
}

const gzippedFiles = (paths: Iterable<string>) => gzipped([...paths].map((path) => ({ code: readFileSync(path) })));

/** The gzipped bytes of a minified module on disk, with all that it imports at once. */
export function sizeOfModule(path: string) {
  const paths = new Set([resolve(path)]);
  for (const each of paths)
    for (const [, other] of readFileSync(each, 'utf8').matchAll(/\b(?:from|import)"(\.[^"]+\.js)"/g))
      paths.add(join(dirname(each), other));
  return gzippedFiles(paths);
}

/** Each is given the file that `sizeOf` has written, and splits the code as its own manual says to. */
export const OTHER_BUNDLERS = {
  async esbuild(name: string) {
    const options = {
      bundle: true,
      minify: true,
      splitting: true,
      format: 'esm',
      outdir: '.cache/esbuild',
      tsconfigRaw: '{}',
    } as const;
    await esbuild({ entryPoints: [`.cache/size-${name}.js`], ...options });
    return sizeOfModule(`.cache/esbuild/size-${name}.js`);
  },
  async webpack(name: string) {
    const options = {
      mode: 'production',
      entry: `./.cache/size-${name}.js`,
      output: { path: resolve('.cache/webpack') },
    };
    await new Promise((done, fail) =>
      webpack(options, (error, stats) => (error || stats.hasErrors() ? fail(error ?? stats.toString()) : done(0))),
    );
    return gzippedFiles(['.cache/webpack/main.js']);
  },
};

export async function sizes() {
  const report = (title: string, bytes: number, target: number, ratio = '') =>
    console.log(
      `  ${title.padEnd(28)}${(bytes / 1000).toFixed(1)} kB${ratio}, at most ${(target / 1000).toFixed(1)}: ${verdict(bytes <= target)}`,
    );
  console.log('\nMinified and gzipped, Lit included');
  for (const [name, { target }] of Object.entries(GAMES)) {
    const { bytes } = await sizeOf(name);
    report(`${name} HUD, Vite`, bytes, target);
    for (const [bundler, measure] of Object.entries(OTHER_BUNDLERS)) {
      const other = await measure(name);
      report(`${name} HUD, ${bundler}`, other, 1.25 * bytes, ` (${(other / bytes).toFixed(2)} × Vite)`);
    }
  }
  report('stock HUD, no bundler', sizeOfModule('dist/browser/stock.js'), 70_000);
}
