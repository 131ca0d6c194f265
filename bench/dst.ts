import { writeFileSync } from 'node:fs';
import { zipFolder } from '../tools/cli/dev/dst-folder.js';
import { OUT, type Browser } from './browser.js';
import { compare, interleave, median, verdict } from './report.js';
import { sizeOfDst } from './sizes.js';

/** No mod of another author's is kept here. To measure the real Combined Status, name its folder. */
const FOLDER = process.env.DST_MOD ?? 'examples/badge-numbers';
const FRAMES = 300;

const TARGETS = {
  start: ['From its bytes to the screen', 500],
  restart: ['A restart', 150],
  lua: ['Lua in a frame, while the state drifts', 0.5],
  frame: ["All of that frame's script", undefined],
} as const;

export async function dst(browser: Browser) {
  const bytes = await sizeOfDst();
  console.log(
    `\nhudsmith/dst, gzipped, with all that it loads: ${(bytes / 1000).toFixed(1)} kB, at most 250: ${verdict(bytes <= 250_000)}`,
  );

  writeFileSync(`${OUT}/mod.zip`, zipFolder(FOLDER));
  const results = await interleave(['Lua', 'TypeScript port'], 5, async (kind) => {
    const page = await browser.open('dst');
    const start = (await page.run(`bench.start('${kind}')`)) as number;
    const restart = (await page.run('bench.restart()')) as number;
    await page.run('bench.play(60)');
    const frame = (await page.cost(`bench.play(${FRAMES})`, 'ScriptDuration')) / FRAMES;
    const lua = ((await page.run(`bench.play(${FRAMES})`)) as number) / FRAMES;
    await page.close();
    return { start, restart, lua, frame };
  });
  for (const [key, [title, target]] of Object.entries(TARGETS)) {
    compare(`${title}: ${FOLDER}`, 'ms', key === 'lua' ? { Lua: results.lua.Lua } : results[key], {});
    if (target) console.log(`  Lua at most ${target} ms: ${verdict(median(results[key].Lua) <= target)}`);
  }
}
