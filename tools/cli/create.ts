import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { slug } from '../../core/text.js';
import { manifest, packageRoot, packageSource } from './package.js';

const TOOLS = [
  '@storybook/web-components-vite',
  '@web/dev-server-esbuild',
  '@web/dev-server-rollup',
  '@web/test-runner',
  '@web/test-runner-chrome',
  'chai',
  'storybook',
  'vite',
];

/** The files that only those tools use. */
const FOR_TOOLS = /^(\.storybook|stories|test)\/|^web-test-runner/;

const MAX_NAMED = 20;

/**
 * The files of one folder of the template, by the path that they get. A leading `_` stands for a dot, which npm would
 * not pack.
 */
function templateFiles(part: string): [string, string][] {
  const folder = join(packageRoot, 'tools/cli/templates', part);
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    lstatSync(join(folder, path)).isFile(),
  );
  return paths.map((path) => [path.replace(/^_/, '.').replaceAll('\\', '/'), readFileSync(join(folder, path), 'utf8')]);
}

/** A new mod's files, by path: the template's base, with `parts` laid over it. */
export function scaffold(id: string, name: string, parts: string[], version = '0.1.0'): Map<string, string> {
  const files = new Map(['base', ...parts].flatMap(templateFiles));
  for (const [path, text] of files) files.set(path, text.replaceAll('my-mod', id).replaceAll('My Mod', name));
  const isMinimal = parts.includes('minimal');
  for (const path of files.keys()) if (isMinimal && FOR_TOOLS.test(path)) files.delete(path);
  const versions = { ...manifest.devDependencies, ...manifest.dependencies };
  const server = { browser: './dist/server.browser.js', default: './dist/server.js' };
  const project = {
    name: id,
    version,
    type: 'module',
    exports: { '.': './dist/modmain.js', ...(parts.includes('server') && { './server': server }) },
    files: ['dist/**/*.js', 'dist/**/*.d.ts'],
    scripts: {
      dev: 'hudsmith dev',
      build: 'hudsmith build',
      ...(!isMinimal && {
        test: 'web-test-runner',
        storybook: 'storybook dev --host 127.0.0.1 --port 6006 --no-open --no-version-updates',
      }),
      prepack: 'hudsmith build',
    },
    peerDependencies: { hudsmith: `^${manifest.version}` },
    devDependencies: {
      hudsmith: packageSource(),
      ...Object.fromEntries((isMinimal ? [] : [...TOOLS, 'lit']).map((tool) => [tool, versions[tool]])),
    },
  };
  return files.set('package.json', `${JSON.stringify(project, null, 2)}\n`);
}

/** An id made from a folder's name. */
function idFor(folder: string): string {
  const id = slug(basename(resolve(folder)));
  return !id || id === 'hudsmith' ? 'new-mod' : id;
}

/** Writes files into a folder, unless any of them is there already. */
export function writeAll(folder: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  const refuse = (reason: string) => new Error(`Nothing was written, since ${reason}.`);
  const folders = new Set([...files.keys()].map((path) => dirname(join(folder, path))));
  for (const each of folders) {
    if (existsSync(each) && !statSync(each).isDirectory()) throw refuse(`${each} is not a folder`);
    // The loop goes on to what is added, and so climbs to the root.
    folders.add(dirname(each));
  }
  const taken = [...files.keys()].filter((path) => lstatSync(join(folder, path), { throwIfNoEntry: false }));
  const more = taken.length > MAX_NAMED ? ` and ${taken.length - MAX_NAMED} more` : '';
  if (taken.length) throw refuse(`${folder} already has ${taken.slice(0, MAX_NAMED).join(', ')}${more}`);
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: 'wx' });
  }
}

/** The commands that start work on a new mod. */
export function nextSteps(folder: string, last: string): string {
  const path = JSON.stringify(relative('.', folder) || '.').replace(/^"([\w./-]+)"$/, '$1');
  return `Next:\n\n  cd ${path}\n  npm install\n  ${last}`;
}

/** `hudsmith create`. */
export function create(folder: string, { server, minimal }: { server?: boolean; minimal?: boolean }): void {
  const id = idFor(folder);
  const name = id.replace(/(^|-)(.)/g, (_, dash: string, letter: string) => (dash && ' ') + letter.toUpperCase());
  writeAll(folder, scaffold(id, name, [...(server ? ['server'] : []), ...(minimal ? ['minimal'] : [])]));
  console.log(`Created the mod "${id}". ${nextSteps(folder, 'npm run dev     # or: npm run build')}`);
}
