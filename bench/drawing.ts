import type { Browser } from './browser.js';
import { compare, interleave, verdict, type Samples } from './report.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const TURNS = 6;
const FRAMES = 12;

/** In percent of the pixels. Renderers shade the edges of letters each in their own way. */
const TOLERANCE = 4;

async function checkPictures(browser: Browser, suite: string, names: string[]) {
  for (const name of names.slice(1)) {
    const percent = await browser.difference(`${suite}-${names[0]}`, `${suite}-${name}`);
    console.log(
      `  The picture of ${name} differs in ${percent.toFixed(2)}% of pixels, at most ${TOLERANCE}: ${verdict(percent <= TOLERANCE)}`,
    );
  }
}

export async function badges(browser: Browser) {
  const names = ['hudsmith', 'dom', 'react', '50 mods'];
  const pages = {};
  const [mount, some, all]: Samples[] = [{}, {}, {}];
  const gather = (into: Samples, samples: Samples) =>
    names.forEach((name) => (into[name] ??= []).push(...samples[name]));
  for (let round = 0; round < ROUNDS; round++) {
    const order = names.map((_, index) => names[(index + round) % names.length]);
    const mounting = await interleave(order, 1, async (name) => {
      const page = (pages[name] = await browser.open('badges'));
      await page.run(`bench.prepare(${name === '50 mods' ? 50 : 0})`);
      const cost = await page.cost(`bench.mount('${name === '50 mods' ? 'hudsmith' : name}')`);
      await page.run('bench.play(3, 1)');
      return { cost };
    });
    // A shared machine's speed drifts from second to second, so the open pages take short turns.
    const playing = await interleave(order, TURNS, async (name) => {
      const page = pages[name];
      await page.session.send('Page.bringToFront');
      await page.cost('bench.play(2, 10)');
      return { some: (await page.cost('bench.play(10, 10)')) / 10, all: (await page.cost('bench.play(3, 1)')) / 3 };
    });
    gather(mount, mounting.cost);
    gather(some, playing.some);
    gather(all, playing.all);
    for (const name of names) {
      if (!round)
        await pages[name].session.send('Page.bringToFront').then(() => pages[name].screenshot(`badges-${name}`));
      await pages[name].close();
    }
  }
  const peers = ({ hudsmith, dom, react }) => ({ hudsmith, dom, react });
  const modded = (samples) => ({ '50 mods': samples['50 mods'], none: samples.hudsmith });
  compare('1,000 badges, 10% changing', 'ms a frame', peers(some), { dom: 1.1, react: 1 });
  compare('1,000 badges, all changing', 'ms a frame', peers(all), { dom: 1.1, react: 1 });
  compare('Mounting them', 'ms', peers(mount), { dom: 1.5, react: 1 });
  compare('Mods that each wrap setValue, 10% changing', 'ms a frame', modded(some), { none: 1.1 });
  compare('Mods that each wrap setValue, all changing', 'ms a frame', modded(all), { none: 1.1 });
  await checkPictures(browser, 'badges', names);
}

export async function raid(browser: Browser) {
  const names = ['hudsmith', 'dom', 'react', 'tuned dom', 'canvas'];
  const pages = {};
  for (const name of names)
    await (pages[name] = await browser.open('raid')).run(`bench.mount('${name}').then(() => bench.play(2))`);
  const { main, all } = await interleave(names, 2 * ROUNDS, async (name) => {
    await pages[name].session.send('Page.bringToFront');
    await pages[name].cost('bench.play(0.2)');
    const before = await browser.totalTime();
    const main = await pages[name].cost('bench.play(1)');
    return { main, all: (await browser.totalTime()) - before };
  });
  for (const name of names) {
    await pages[name].session.send('Page.bringToFront');
    await pages[name].screenshot(`raid-${name}`).then(pages[name].close);
  }
  compare('The raid, on the main thread', 'ms for 60 frames', main, { dom: 0.5, react: 0.5, 'tuned dom': 1 });
  compare('The raid, in all processes', 'ms for 60 frames', all, { dom: 0.7, react: 0.7, 'tuned dom': 1 });
  await checkPictures(browser, 'raid', names);
}

export async function nameplates(browser: Browser) {
  const names = ['hudsmith', 'dom', 'pixi'];
  const { frame, wait } = await interleave(names, ROUNDS, async (name, round) => {
    const page = await browser.open('nameplates');
    await page.run(`bench.mount('${name}').then(() => bench.play(10))`);
    const start = performance.now();
    const frame = (await page.cost(`bench.play(${FRAMES})`)) / FRAMES;
    const wait = (performance.now() - start) / FRAMES;
    if (!round) await page.run('bench.play(2, 5)').then(() => page.screenshot(`nameplates-${name}`));
    await page.close();
    return { frame, wait };
  });
  compare('5,000 moving nameplates. Without a GPU, WebGL runs on the processor.', 'ms a frame', frame, {
    dom: 0.2,
    pixi: 1,
  });
  compare('The time from one drawn frame to the next, by the clock', 'ms', wait, {});
  await checkPictures(browser, 'nameplates', names);
}

export async function idle(browser: Browser) {
  const page = await browser.open('idle');
  const { call } = await interleave(['hudsmith', 'structuredClone'], 9, async (name) => ({
    call: (await page.cost(`bench.repeat('${name}', 5000)`)) / 5,
  }));
  compare('The whole state, unchanged', 'µs', call, { structuredClone: 0.5 });
  const { frames, writes } = await page.run('bench.effects()');
  console.log(`  ${frames} frame callbacks and ${writes} DOM writes: ${verdict(!frames && !writes)}`);
  await page.close();
}
