// The sizes and the counts of `bench/`, and none of its times.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { atEnd, run, tarball } from './harness.js';

// Packing builds dist/, which the benchmarks import.
tarball();
run('node', ['.config/scripts/install.js', 'bench']);
const { startBrowser } = await import('../../bench/browser.js');
const { leftovers } = await import('../../bench/memory.js');
const { bytesPerTick } = await import('../../bench/netvars.js');
const { OTHER_BUNDLERS, sizeOf, sizeOfDst, sizeOfModule, sizeOfSandbox } = await import('../../bench/sizes.js');
const browser = await startBrowser();
atEnd(browser.close);

// The targets are 25 and 55 kB. Until they are met, these keep the two sizes from growing unnoticed.
for (const [name, ceiling] of Object.entries({ custom: 42_000, stock: 62_000 })) {
  test(`the ${name} HUD starts with at most ${ceiling} bytes, and with no settings screen, font or network code`, async () => {
    const { bytes, modules } = await sizeOf(name);
    assert.ok(bytes <= ceiling, `${bytes} bytes`);
    assert.ok(modules.some((id) => id.endsWith('dist/hud/root/hud-root.js')));
    assert.deepEqual(
      modules.filter((id) => /dist\/(hud\/screens|hud\/root\/font|net|loaders)|marker|lit-html/.test(id)),
      [],
    );
    for (const [bundler, measure] of Object.entries(OTHER_BUNDLERS)) {
      const other = await measure(name);
      assert.ok(other > bytes / 2 && other <= 1.25 * bytes, `${other} bytes with ${bundler}`);
    }
  });
}

test('with no bundler, the stock HUD starts with under 70 kB', () => {
  const bytes = sizeOfModule('dist/browser/stock.js');
  assert.ok(bytes > 40_000 && bytes < 70_000, `${bytes} bytes`);
});

test('the sandbox loads with the first mod that needs it, and adds under 300 kB', async () => {
  const bytes = await sizeOfSandbox();
  assert.ok(bytes > 100_000 && bytes < 300_000, `${bytes} bytes`);
});

test('hudsmith/dst adds under 250 kB, with its Lua', async () => {
  const bytes = await sizeOfDst();
  assert.ok(bytes > 100_000 && bytes < 250_000, `${bytes} bytes`);
});

test('a tick takes no more bytes than Colyseus, and at most a quarter of JSON', async () => {
  const { hudsmith, colyseus, json } = await bytesPerTick();
  assert.ok(hudsmith[0] <= Math.min(colyseus[0], json[0] / 4), String([hudsmith, colyseus, json]));
});

test('the whole state, unchanged, causes no frame and no write', async () => {
  const page = await browser.open('idle');
  assert.deepEqual(await page.run('bench.firstEffects'), { frames: 0, writes: 0 });
  assert.deepEqual(await page.run('bench.effects()'), { frames: 0, writes: 0 });
  assert.ok((await page.run('bench.effects({ player: { health: { current: 1 } } })')).writes);
  await page.close();
});

test('a crowd of nameplates costs the main thread one copy a frame, in a minified build too', async () => {
  const page = await browser.open('nameplates');
  await page.run(`bench.mount('hudsmith')`);
  const copies = await page.run(`(async () => {
    const { drawImage } = CanvasRenderingContext2D.prototype;
    const sources = [];
    CanvasRenderingContext2D.prototype.drawImage = function (...args) {
      sources.push(args[0] instanceof ImageBitmap ? 'picture' : 'sprite');
      drawImage.apply(this, args);
    };
    for (let frame = 0; frame < 600 && !sources.includes('picture'); frame++) await bench.play(1);
    sources.length = 0;
    await bench.play(5);
    return [...new Set(sources)];
  })()`);
  assert.deepEqual(copies, ['picture']);
  await page.close();
});

test('switching each bundled mod and opening each screen leaves no node and no listener', async () => {
  const leaking = [];
  for await (const { name, nodes, listeners } of leftovers(browser, 3, 10))
    if (nodes > 0 || listeners > 0) leaking.push({ name, nodes, listeners });
  assert.deepEqual(leaking, []);
});
