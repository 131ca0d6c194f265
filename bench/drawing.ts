import type { Browser } from './browser.js';
import { compare, interleave, verdict } from './report.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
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
  const { mount, some, all } = await interleave(names, ROUNDS, async (name, round) => {
    const page = await browser.open('badges');
    await page.run(`bench.prepare(${name === '50 mods' ? 50 : 0})`);
    const mount = await page.cost(`bench.mount('${name === '50 mods' ? 'hudsmith' : name}')`);
    await page.run('bench.play(3, 1)');
    const some = (await page.cost(`bench.play(${FRAMES}, 10)`)) / FRAMES;
    const all = (await page.cost(`bench.play(${FRAMES}, 1)`)) / FRAMES;
    if (!round) await page.screenshot(`badges-${name}`);
    await page.close();
    return { mount, some, all };
  });
  const peers = ({ hudsmith, dom, react }) => ({ hudsmith, dom, react });
  const modded = (samples) => ({ '50 mods': samples['50 mods'], none: samples.hudsmith });
  compare('1,000 badges, 10% changing', 'ms a frame', peers(some), { dom: 1.1, react: 1 });
  compare('1,000 badges, all changing', 'ms a frame', peers(all), { dom: 1.1, react: 1 });
  compare('Mounting them', 'ms', peers(mount), { dom: 1.5, react: 1 });
  compare('Mods that each wrap setValue, 10% changing', 'ms a frame', modded(some), { none: 1.1 });
  compare('Mods that each wrap setValue, all changing', 'ms a frame', modded(all), { none: 1.1 });
  await checkPictures(browser, 'badges', names);
}

export async function nameplates(browser: Browser) {
  const names = ['hudsmith', 'dom', 'pixi'];
  const { frame } = await interleave(names, ROUNDS, async (name, round) => {
    const page = await browser.open('nameplates');
    await page.run(`bench.mount('${name}').then(() => bench.play(5))`);
    const frame = (await page.cost(`bench.play(${FRAMES})`)) / FRAMES;
    if (!round) await page.run('bench.play(2, 5)').then(() => page.screenshot(`nameplates-${name}`));
    await page.close();
    return { frame };
  });
  compare('5,000 moving nameplates. Without a GPU, WebGL runs on the processor.', 'ms a frame', frame, {
    dom: 0.2,
    pixi: 1,
  });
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
