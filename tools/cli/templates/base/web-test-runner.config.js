import { esbuildPlugin } from '@web/dev-server-esbuild';
import { fromRollup } from '@web/dev-server-rollup';
import { chromeLauncher } from '@web/test-runner-chrome';
import { buildMod, carryOwnership } from 'hudsmith/rollup';

/** Makes an imported picture, font or sound its URL, as the build does. */
const assets = {
  name: 'assets',
  transformImport({ source, context }) {
    if (!/\.(svg|png|jpe?g|gif|webp|avif|woff2?|[ot]tf|ogg|mp3|wav)$|\?url$/.test(source)) return undefined;
    return `data:text/javascript,export default ${encodeURIComponent(JSON.stringify(new URL(source, context.href).pathname))}`;
  },
};

/** Serves the mod as one file, built afresh, for `loadMod`. */
const modFile = {
  name: 'mod-file',
  serve: async ({ path }) =>
    path === '/mod.hudmod' ? { body: Buffer.from(await buildMod('.')), type: 'zip' } : undefined,
};

// Chromium does not start as root with its sandbox on.
const args = ['--disable-background-networking', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];

export default {
  files: 'test/**/*.test.ts',
  hostname: '127.0.0.1',
  concurrency: 1,
  nodeResolve: { browser: true, exportConditions: ['production'] },
  browsers: [chromeLauncher({ launchOptions: { args } })],
  testFramework: { config: { timeout: 20_000 } },
  plugins: [
    assets,
    modFile,
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    fromRollup(carryOwnership)(),
  ],
};
