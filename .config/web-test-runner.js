import { esbuildPlugin } from '@web/dev-server-esbuild';
import { fromRollup } from '@web/dev-server-rollup';
import { chromeLauncher } from '@web/test-runner-chrome';
import {
  emulateMediaPlugin,
  sendKeysPlugin,
  sendMousePlugin,
  setViewportPlugin,
} from '@web/test-runner-commands/plugins';
import { resolve } from 'node:path';
import { tsImport } from 'tsx/esm/api';
import { firefoxOptions, launchOptions } from './browser.js';
import { inlineFiles } from './inline-files.js';

/**
 * Lets a test take a screenshot, and send DevTools commands for input that the stock ones lack: touch, IME, the wheel.
 */
function devToolsPlugin() {
  const sessions = new WeakMap();
  return {
    name: 'devtools',
    async executeCommand({ command, payload, session }) {
      const page = session.browser.getPage(session.id);
      if (command === 'screenshot') return page.screenshot({ encoding: 'base64' });
      if (command !== 'devtools') return undefined;
      if (!sessions.has(page)) sessions.set(page, await page.createCDPSession());
      return sessions.get(page).send(payload.method, payload.params);
    },
  };
}

const { buildMod, carryOwnership } = await tsImport('../entries/rollup.ts', import.meta.url);

/**
 * Compiles the mods in a file named `*.compiled.fixture.ts` as `hudsmith build` would. All other mods run as written.
 */
const compiledFixtures = {
  name: 'compiled-fixtures',
  transform: ({ path, body }) =>
    path.endsWith('.compiled.fixture.ts') ? carryOwnership().transform(body, resolve(`.${path}`))?.code : undefined,
};

/** Builds the mod in a folder when `<folder>.hudmod` is asked for. */
const built = new Map();
const modFiles = {
  name: 'mod-files',
  async serve({ path }) {
    const [, folder] = /^\/((?:mods|examples|test)\/[\w/-]+)\.hudmod$/.exec(path) ?? [];
    if (!folder) return undefined;
    if (!built.has(folder)) built.set(folder, buildMod(folder));
    return { body: Buffer.from(await built.get(folder)), type: 'zip' };
  },
};

/** Notes each request under `/probe/` with its cookie, so that a test can see what a page has asked for. */
const probed = [];
const probes = {
  name: 'probes',
  serve(context) {
    if (!context.path.startsWith('/probe/')) return undefined;
    probed.push([context.path, context.get('cookie')].join(' ').trim());
    if (context.path === '/probe/redirect') context.redirect('/probe/elsewhere');
    return context.path === '/probe/redirect' ? undefined : { body: '{"answer":42}', type: 'json' };
  },
  executeCommand: ({ command }) => (command === 'probed' ? probed.splice(0) : undefined),
};

/** Asks for a long run of the property test of that name. */
const runs = Number(process.env.FRESH_START_RUNS);

export default {
  files: 'test/**/*.test.ts',
  hostname: '127.0.0.1',
  concurrency: 1,
  nodeResolve: { exportConditions: ['hudsmith-source', 'browser', 'production'] },
  browsers: [
    chromeLauncher({
      launchOptions: process.env.TEST_BROWSER === 'firefox' ? firefoxOptions() : await launchOptions(),
    }),
  ],
  testFramework: { config: { timeout: 30_000 } },
  testsFinishTimeout: runs ? 7_200_000 : 300_000,
  plugins: [
    fromRollup(inlineFiles)(),
    esbuildPlugin({
      ts: true,
      target: 'es2022',
      tsconfig: 'tsconfig.json',
      define: { FRESH_START_RUNS: `${runs || 40}` },
    }),
    compiledFixtures,
    modFiles,
    probes,
    sendKeysPlugin(),
    sendMousePlugin(),
    setViewportPlugin(),
    emulateMediaPlugin(),
    devToolsPlugin(),
  ],
};
