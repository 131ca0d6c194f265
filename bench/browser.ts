import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import puppeteer from 'puppeteer-core';
import { build, preview } from 'vite';
import { launchOptions } from '../.config/browser.js';

export const OUT = resolve('.cache/bench');

/** Builds some pages for production, serves them, and starts a browser. `vite` has further settings for the build. */
export async function startBrowser(input = readdirSync('bench/pages').map((file) => `bench/pages/${file}`), vite = {}) {
  const output = { entryFileNames: '[name].js' };
  const settings = { configFile: false as const, logLevel: 'error' as const, publicDir: false as const };
  await build({
    ...settings,
    ...vite,
    build: {
      outDir: OUT,
      minify: !process.env.PROFILE,
      rolldownOptions: { input, output, preserveEntrySignatures: 'strict' },
    },
  });
  writeFileSync(
    `${OUT}/index.html`,
    '<!doctype html><link rel="icon" href="data:,"><body style="margin:0;overflow:hidden;background:#6f7d3f"><main style="position:relative;width:1280px;height:720px"></main>',
  );
  const server = await preview({ ...settings, build: { outDir: OUT }, preview: { host: '127.0.0.1', port: 0 } });
  const browser = await puppeteer.launch({
    ...(await launchOptions()),
    protocolTimeout: 600_000,
  });

  const browserSession = await browser.target().createCDPSession();
  /** The milliseconds on the processor of all of the browser's processes so far. */
  const totalTime = async () =>
    1000 *
    (await browserSession.send('SystemInfo.getProcessInfo')).processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);

  /** A fresh page, in which a module of `pages/` is the global `bench`. */
  async function open(name: string) {
    const page = await browser.newPage();
    const session = await page.createCDPSession();
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(server.resolvedUrls!.local[0]);
    await page.evaluate(`import('/${name}.js').then((module) => void (globalThis.bench = module))`);
    // Time on the processor, so that another process's turn is not counted.
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const metrics = async () =>
      Object.fromEntries(
        (await session.send('Performance.getMetrics')).metrics.map(({ name, value }) => [name, value]),
      );
    const run = (code: string) => page.evaluate(code);
    const collect = async () => {
      for (let i = 0; i < 3; i++)
        await run('new Promise(requestAnimationFrame)').then(() => session.send('HeapProfiler.collectGarbage'));
    };
    return {
      page,
      run,
      session,
      close: () => page.close(),

      /** The milliseconds of all the main thread's tasks, or of another metric, until `code` is done and on screen. */
      async cost(code: string, metric = 'TaskDuration') {
        const before = await metrics();
        await run(
          `Promise.resolve(${code}).then(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))))`,
        );
        return 1000 * ((await metrics())[metric] - before[metric]);
      },

      /** What is alive after collecting the garbage. */
      async census() {
        await collect();
        const { JSHeapUsedSize: heap, Nodes: nodes, JSEventListeners: listeners } = await metrics();
        return { heap, nodes, listeners };
      },

      /** The bytes of the heap's objects, without compiled code, which goes on growing as it is optimized. */
      async objectBytes() {
        let text = '';
        const take = ({ chunk }) => (text += chunk);
        session.on('HeapProfiler.addHeapSnapshotChunk', take);
        await session.send('HeapProfiler.takeHeapSnapshot');
        session.off('HeapProfiler.addHeapSnapshotChunk', take);
        const { snapshot, nodes } = JSON.parse(text);
        const {
          node_fields: fields,
          node_types: [types],
        } = snapshot.meta;
        let bytes = 0;
        for (let i = 0; i < nodes.length; i += fields.length) {
          if (/^(object|closure|array|.*string)$/.test(types[nodes[i]]))
            bytes += nodes[i + fields.indexOf('self_size')];
        }
        return bytes;
      },

      async screenshot(file: string) {
        mkdirSync(`${OUT}/pictures`, { recursive: true });
        await page.screenshot({ path: `${OUT}/pictures/${file}.png` });
      },
    };
  }

  /** The percent of pixels in which two screenshots plainly differ. */
  async function difference(a: string, b: string) {
    const page = await open('pictures');
    return page
      .run(`bench.difference('/pictures/${a}.png', '/pictures/${b}.png')`)
      .finally(page.close) as Promise<number>;
  }

  return { open, difference, totalTime, close: () => Promise.all([browser.close(), server.close()]) };
}

export type Browser = Awaited<ReturnType<typeof startBrowser>>;
