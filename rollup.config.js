import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { rollup } from 'rollup';
import { compact } from './.config/compact.js';
import { inlineFiles } from './.config/inline-files.js';
import { createManifest } from './.config/manifest.js';
import { starExports } from './.config/star-exports.js';
import { shortenInternalNames } from './.config/short-names.js';

const { dependencies, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const isDependency = (id) => Object.keys(dependencies).some((name) => id === name || id.startsWith(`${name}/`));
const licenseOf = (name) =>
  readFileSync(
    `node_modules/${name}/${readdirSync(`node_modules/${name}`).find((file) => /^LICENSE/.test(file))}`,
    'utf8',
  );

const entryPoints = Object.values(exports)
  .flatMap((entry) => entry['hudsmith-source'] ?? [])
  .flatMap((path) =>
    path.includes('*') ? readdirSync(path.split('*')[0]).map((name) => path.replace('*', name)) : path,
  )
  .filter((path) => existsSync(path));

const extras = {
  name: 'extras',
  buildStart: () => rmSync('dist', { recursive: true, force: true }),
  generateBundle(_, bundle) {
    // `compact` has taken out every use of TypeScript's helpers.
    for (const name of Object.keys(bundle)) if (name.startsWith('vendor/tslib/')) delete bundle[name];
    const notices = [
      '@fontsource/bitter',
      'lit',
      '@msgpack/msgpack',
      '@noble/hashes',
      'fflate',
      'valibot',
      'wasmoon-lua5.1',
      '@jitl/quickjs-wasmfile-release-sync',
    ].map((name) => `${name}\n\n${licenseOf(name)}`);
    this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source: notices.join('\n\n') });
    this.emitFile({ type: 'asset', fileName: 'custom-elements.json', source: JSON.stringify(createManifest()) });
  },
};

/**
 * Where a module goes in `dist/`. Import maps and scripts name the entry points by path, so those stay at its top. A
 * folder named node_modules would be left out of the package.
 */
const builtName = (name) =>
  name === 'entries/cli' ? 'cli/main' : name.replace(/^entries\//, '').replace(/.*node_modules\//, 'vendor/');

const forBrowsers = () => nodeResolve({ browser: true, exportConditions: ['production'] });

const selfContained = (input, file, plugins) => ({
  input,
  output: { file, inlineDynamicImports: true, sourcemap: plugins.length > 0 },
  plugins: [forBrowsers(), ...plugins],
});

/** The same as `hudsmith.min.js` in several files, of which the stock HUD starts with two. */
function split() {
  const atStart = new Set();
  const findStart = {
    name: 'find-start',
    async buildStart() {
      const { output } = await (
        await rollup({ input: 'dist/stock.js', plugins: [forBrowsers()], onwarn() {} })
      ).generate({});
      const files = new Set([output[0]]);
      for (const { imports } of files) for (const file of output) if (imports.includes(file.fileName)) files.add(file);
      for (const { moduleIds } of files) for (const id of moduleIds) atStart.add(id);
    },
  };
  return {
    input: { stock: 'dist/stock.js', all: 'dist/bundle.js' },
    output: {
      dir: 'dist/browser',
      chunkFileNames: 'parts/[name]-[hash].js',
      onlyExplicitManualChunks: true,
      manualChunks: (id) => (atStart.has(id) && !id.endsWith('stock.js') ? 'start' : undefined),
    },
    plugins: [findStart, forBrowsers(), terser({ keep_classnames: true, module: true, compress: { passes: 2 } })],
  };
}

export default [
  // One module for each source file, so that a game's bundler keeps only the widgets that it uses.
  {
    input: [
      ...entryPoints,
      './entries/bundle.ts',
      './entries/cli.ts',
      './entries/stock.ts',
      './tools/cli/preview/main.ts',
      './tools/cli/preview/dst.ts',
    ],
    external: (id) =>
      (isDependency(id) && !id.endsWith('?deflated')) || id.startsWith('node:') || /^hudsmith($|\/)/.test(id),
    output: {
      dir: 'dist',
      preserveModules: true,
      preserveModulesRoot: '.',
      // The package has the sources, so the maps only point to them. TypeScript's paths go up one folder too many.
      sourcemap: true,
      sourcemapExcludeSources: true,
      sourcemapPathTransform: (path) => path.replace(/^\.\.\//, ''),
      entryFileNames: ({ name }) => `${builtName(name)}.js`,
    },
    plugins: [
      inlineFiles(),
      typescript({
        tsconfig: '.config/tsconfig.build.json',
        transformers: { after: [shortenInternalNames()] },
      }),
      compact,
      starExports,
      extras,
    ],
  },
  selfContained('dist/bundle.js', 'dist/hudsmith.min.js', [terser({ keep_classnames: true })]),
  split(),
  selfContained('dist/tools/cli/preview/main.js', 'dist/preview.js', []),
  selfContained('dist/tools/cli/preview/dst.js', 'dist/preview-dst.js', []),
];
