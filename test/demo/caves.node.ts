import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, hudTexts, newPage, showing, startNode, tempFolder } from '../project/harness.js';
import { zipFolder } from '../../tools/cli/dev/dst-folder.js';
import { needsRedis, startRedis } from '../net/shards/redis.js';

async function start(env) {
  const program = startNode(['demo/server/start.ts'], { env: { PORT: '0', ...env } });
  return Object.assign(program, { url: (await program.printed(/http:\S+/))[0] });
}

async function open(server, name) {
  const page = await newPage();
  await page.setViewport({ width: 800, height: 600 });
  await page.goto(`${server.url}?name=${name}`);
  await showing(page, /^Autumn\n1$/);
  // Any step stops the foraging.
  await page.keyboard.press('KeyW', { delay: 200 });
  return Object.assign(page, { state: () => page.$eval('hud-root', (hud) => hud.state) });
}

async function travel(page, cave) {
  await eventually(async () => !(await page.state()).connection.unavailable.length);
  await page.keyboard.press('KeyE');
  await eventually(async () => (await page.state()).world.cave === cave);
}

async function press(page, text) {
  await showing(page, new RegExp(`^${text}$`));
  await page.locator(`::-p-aria([name="${text}"][role="button"])`).click();
}

test('one process has the cave too: a player takes their axe down, and votes with one who stayed', async () => {
  const server = await start({ DATA: tempFolder() });
  const [wren, alder] = [await open(server, 'Wren'), await open(server, 'Alder')];
  await travel(wren, true);
  assert.equal((await wren.state()).player.equipped.hands.name, 'Axe');

  await wren.keyboard.press('KeyV');
  await showing(wren, /^Start the vote$/);
  await eventually(() => wren.$eval('hud-root', (hud) => hud.frontEnd.activeScreen.topic.options.length));
  await wren.keyboard.press('ArrowLeft');
  await press(wren, 'Start the vote');
  await showing(alder, /^1 for, 0 against, of 2$/);
  // A screen that opens later has the same countdown as the panel beneath it.
  const countdowns = async () =>
    (await hudTexts(alder)).flatMap((text) => /^(\d+) s$/.exec(text)?.[1] ?? []).map(Number);
  await eventually(async () => (await countdowns())[0] <= 27);
  await alder.keyboard.press('KeyV');
  await eventually(async () => (await countdowns()).length > 1);
  assert.ok(Math.max(...(await countdowns())) <= 27);
  await alder.keyboard.press('Escape');
  await alder.keyboard.press('F1');
  await showing(wren, /^Sleep until morning\? The vote passed\.$/);
  // The master moved the date, and the cave's clock follows.
  await showing(wren, /^Day\n2$/);
  assert.ok(!(await hudTexts(alder)).some((text) => /asks$/.test(text)));

  await alder.keyboard.press('KeyV');
  await press(alder, 'Roll');
  await showing(wren, /^Alder rolled [1-6] \(1–6\)\.$/);
  assert.deepEqual([...wren.problems, ...alder.problems], []);
  await Promise.all([wren.close(), alder.close()]);
});

test('on Redis, a player in the cave plays on while the master restarts', needsRedis, async () => {
  const env = { DATA: tempFolder(), REDIS: (await startRedis()).url };
  const forest = await start({ ...env, SHARD: 'forest' });
  const wren = await open(forest, 'Wren');
  await showing(wren, /^Out of reach for now: caves$/);
  await start({ ...env, SHARD: 'caves' });
  await travel(wren, true);

  forest.kill('SIGKILL');
  await showing(wren, /^Out of reach for now: forest$/);
  const { time } = (await wren.state()).world;
  await eventually(async () => (await wren.state()).world.time > time);
  await start({ ...env, SHARD: 'forest', PORT: new URL(forest.url).port });
  await travel(wren, false);
  assert.equal((await wren.state()).player.equipped.hands.name, 'Axe');
});

test('a DST mod that is dropped on the Mods screen runs, and is there at the next visit', async () => {
  const page = await open(await start({ DATA: tempFolder() }), 'Wren');
  await page.keyboard.press('Escape');
  await press(page, 'Mods');
  await showing(page, /drop its zip here/);
  await page.$eval(
    'hud-root',
    (hud, bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], 'badge-numbers.zip'));
      hud.frontEnd.activeScreen.sheet.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [...zipFolder('examples/badge-numbers')],
  );
  await press(page, 'Install');
  await showing(page, /^Autumn 1$/);
  await showing(page, /is installed/);
  await page.reload();
  await showing(page, /^Autumn 1$/);
  assert.deepEqual(page.problems, []);
});
