import type { Browser } from './browser.js';
import { compare, interleave, verdict } from './report.js';

const SIZES = { widgets: 500, watchers: 5000, entities: 2000, mods: 30 };

export async function growth(browser: Browser) {
  for (const [name, size] of Object.entries(SIZES)) {
    const { time, heap } = await interleave([`${10 * size} ${name}`, `${size} ${name}`], 3, async (label) => {
      const page = await browser.open('growth');
      await page.run(`bench.work('${name}', ${size / 10})`);
      const before = await page.census();
      const time = await page.cost(`bench.work('${name}', ${parseInt(label)})`);
      const after = await page.census();
      await page.close();
      return { time, heap: (after.heap - before.heap) / 1000 };
    });
    compare(`Ten times the ${name}: time`, 'ms', time, { [`${size} ${name}`]: 12 });
    compare(`Ten times the ${name}: heap`, 'kB', heap, { [`${size} ${name}`]: 12 });
  }
}

/** How much more is alive after some rounds of each cycle than after its warm-up. */
export async function* leftovers(browser: Browser, warmUp: number, rounds: number) {
  const page = await browser.open('leaks');
  const count = async () => ({ ...(await page.census()), heap: await page.objectBytes() });
  for (const name of await page.run('bench.names')) {
    await page.run(`bench.cycle('${name}', ${warmUp})`);
    const before = await count();
    await page.run(`bench.cycle('${name}', ${rounds})`);
    const after = await count();
    yield {
      name,
      heap: after.heap - before.heap,
      nodes: after.nodes - before.nodes,
      listeners: after.listeners - before.listeners,
    };
  }
  await page.close();
}

/** Hash tables grow and shrink in steps. One leaked widget is about 900 bytes. */
const HEAP_BYTES_A_ROUND = 50;

export async function leaks(browser: Browser) {
  const rounds = Number(process.env.CYCLES ?? 1000);
  console.log(`\nWhat ${rounds} rounds leave behind`);
  for await (const { name, heap, nodes, listeners } of leftovers(browser, rounds / 10, rounds)) {
    const isMet = nodes <= 0 && listeners <= 0 && heap < HEAP_BYTES_A_ROUND * rounds;
    console.log(
      `  ${name.padEnd(18)}${nodes} nodes, ${listeners} listeners, ${Math.round(heap / 1000)} kB of heap: ${verdict(isMet)}`,
    );
  }
}
