import { writeFileSync } from 'node:fs';
import { readModFile, writeModFile } from '../loaders/hudmod/format.js';
import { fileOf } from '../test/loaders/sandbox/files.js';
import { RUNAWAYS } from '../test/loaders/sandbox/runaways.js';
import { buildMod } from '../tools/cli/build/project.js';
import { OUT, type Browser } from './browser.js';
import { compare, interleave, median, verdict } from './report.js';
import { sizeOfSandbox } from './sizes.js';

const FRAMES = 60;
const SMALL_MODS = Array.from({ length: 20 }, (_, i) => `small-${i}`);

const put = (name: string, bytes: Uint8Array) => writeFileSync(`${OUT}/${name}.hudmod`, bytes);

async function frames(browser: Browser) {
  const file = readModFile(await buildMod('mods/combined-status'));
  put('sandbox', writeModFile(file));
  put('page', writeModFile({ ...file, info: { ...file.info, permissions: ['page'] } }));
  const pages = { sandbox: await browser.open('sandbox'), page: await browser.open('sandbox') };
  for (const [name, page] of Object.entries(pages)) {
    await page.session.send('Page.bringToFront');
    await page.run(`bench.install(['${name}']).then(() => bench.play(120))`);
  }
  const { frame } = await interleave(Object.keys(pages), 12, async (name) => {
    await pages[name].session.send('Page.bringToFront');
    await pages[name].cost('bench.play(5)');
    return { frame: (await pages[name].cost(`bench.play(${FRAMES})`)) / FRAMES };
  });
  compare('Combined Status, with its numbers changing', 'ms a frame', frame, { page: 1.5 });
  const [reserved, written] = (await pages.sandbox.run('bench.memory()')) as number[];
  console.log(`  Its memory is ${reserved} MB, of which it has written to ${written.toFixed(1)} MB.`);
  for (const page of Object.values(pages)) await page.close();
}

async function starts(browser: Browser) {
  const small = '(mod, { Minibadge }) => void mod.hud.roots.left.addChild(new Minibadge({ text: mod.info.id }))';
  for (const id of SMALL_MODS) put(id, fileOf(small, { id }));
  const { start, written } = await interleave(['sandbox'], 3, async () => {
    const page = await browser.open('sandbox');
    const start = (await page.run(`bench.install(${JSON.stringify(SMALL_MODS)})`)) as number;
    const [, written] = (await page.run('bench.memory()')) as number[];
    await page.close();
    return { start, written };
  });
  compare('Starting 20 small mods, with loading the sandbox', 'ms', start, {});
  console.log(
    `  At most 2000 ms: ${verdict(median(start.sandbox) <= 2000)}. Each has written to ${written.sandbox[0].toFixed(1)} MB.`,
  );
}

async function stops(browser: Browser) {
  console.log('\nFrom running away to being off and undone, at most 250 ms');
  // That one takes care to stay under the limit on time, and is stopped as it passes the count.
  for (const [name, [runaway]] of Object.entries(RUNAWAYS).filter(([name]) => !name.includes('slow'))) {
    put('runaway', fileOf(`(mod, api) => ({ run: () => void (${runaway})(mod, api) })`));
    const page = await browser.open('sandbox');
    await page.run(`bench.install(['runaway']).then(() => bench.play(30))`);
    const ms = (await page.run('bench.runAway()')) as number;
    console.log(`  ${name.padEnd(44)}${ms.toFixed(0)} ms: ${verdict(ms <= 250)}`);
    await page.close();
  }
}

export async function sandbox(browser: Browser) {
  const bytes = await sizeOfSandbox();
  console.log(
    `\nWhat the first sandboxed mod loads, gzipped: ${(bytes / 1000).toFixed(1)} kB, under 300: ${verdict(bytes < 300_000)}`,
  );
  for (const part of [frames, starts, stops]) await part(browser);
}
