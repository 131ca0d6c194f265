import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { manifest, packageRoot, packageSource } from './package.js';

const TOOLS = [
  '@storybook/web-components-vite',
  '@web/dev-server-esbuild',
  '@web/test-runner',
  '@web/test-runner-chrome',
  'chai',
  'storybook',
  'vite',
];

/** The files of one folder of the template, by the path that they get. A leading `_` stands for a dot, which npm would not pack. */
function templateFiles(part: string): [string, string][] {
  const folder = join(packageRoot, 'template', part);
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    lstatSync(join(folder, path)).isFile(),
  );
  return paths.map((path) => [path.replace(/^_/, '.'), readFileSync(join(folder, path), 'utf8')]);
}

/** A new mod's files, by path. */
export function scaffold(id: string, name: string, hasServer: boolean): Map<string, string> {
  const files = new Map([...templateFiles('base'), ...(hasServer ? templateFiles('server') : [])]);
  for (const [path, text] of files) files.set(path, text.replaceAll('my-mod', id).replaceAll('My Mod', name));
  const versions = { ...manifest.devDependencies, ...manifest.dependencies };
  const project = {
    name: id,
    version: '0.1.0',
    type: 'module',
    exports: { '.': './dist/modmain.js', ...(hasServer && { './server': './dist/server.js' }) },
    files: ['dist/**/*.js', 'dist/**/*.d.ts'],
    scripts: {
      dev: 'hudsmith dev',
      build: 'hudsmith build',
      test: 'web-test-runner',
      storybook: 'storybook dev --host 127.0.0.1 --port 6006 --no-open --no-version-updates',
      prepack: 'hudsmith build',
    },
    peerDependencies: { hudsmith: `^${manifest.version}` },
    devDependencies: {
      hudsmith: packageSource(),
      ...Object.fromEntries([...TOOLS, 'lit'].map((tool) => [tool, versions[tool]])),
    },
  };
  return files.set('package.json', `${JSON.stringify(project, null, 2)}\n`);
}

/** An id made from a folder's name. */
export function idFor(folder: string): string {
  const id = basename(resolve(folder))
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-')
    .slice(0, 64);
  return !id || id === 'hudsmith' ? 'new-mod' : id;
}

/** Writes files into a folder, unless any of them is there already. */
export function writeAll(folder: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  const taken = [...files.keys()].filter((path) => lstatSync(join(folder, path), { throwIfNoEntry: false }));
  if (taken.length) throw new Error(`Nothing was written, since ${folder} already has ${taken.join(', ')}.`);
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: 'wx' });
  }
}

/** `hudsmith create`. */
export function create(folder: string, { server = false }: { server?: boolean }): void {
  const id = idFor(folder);
  const name = id.replace(/(^|-)(.)/g, (_, dash: string, letter: string) => (dash && ' ') + letter.toUpperCase());
  writeAll(folder, scaffold(id, name, server));
  console.log(
    `Created the mod "${id}". Next:\n\n  cd ${JSON.stringify(relative('.', folder) || '.').replace(/^"([\w./-]+)"$/, '$1')}\n  npm install\n  npm run dev     # or: npm run build`,
  );
}
