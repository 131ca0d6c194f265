import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, hudTexts, newPage, showing, startNode, tempFolder } from '../project/harness.js';

test('a note goes from one page to another, and is there after the server is killed', async () => {
  const DATA = tempFolder();
  const start = async (PORT) => {
    const program = startNode(['demo/server/start.ts'], { env: { PORT, DATA } });
    return Object.assign(program, { url: (await program.printed(/http:\S+/))[0] });
  };
  const server = await start('0');
  const open = async (name) => {
    const page = await newPage();
    await page.setViewport({ width: 800, height: 600 });
    await page.goto(`${server.url}?name=${name}`);
    await showing(page, /^Autumn\n1$/);
    return page;
  };
  const [wren, alder] = [await open('Wren'), await open('Alder')];
  const hunger = () => alder.$eval('hud-root', (hud) => hud.state.player.hunger.current);
  const before = await hunger();

  await wren.keyboard.press('KeyN');
  await wren.keyboard.type('Berries are <b>east</b>\n');
  await alder.keyboard.press('KeyN');
  await showing(alder, /^Berries are <b>east<\/b>$/);
  await eventually(async () => (await hunger()) !== before);
  assert.deepEqual([...wren.problems, ...alder.problems], []);

  server.kill('SIGKILL');
  await showing(alder, /No connection to the server/);
  await alder.keyboard.type('Written while it was down\n');
  await start(new URL(server.url).port);
  await showing(wren, /^Written while it was down$/);

  const newcomer = await open('Moss');
  await newcomer.keyboard.press('KeyN');
  await showing(newcomer, /^Written/);
  const notes = (await hudTexts(newcomer)).filter((text) => /^(Wren|Alder|Berries are|Written)/.test(text));
  assert.deepEqual(notes, ['Wren', 'Berries are <b>east</b>', 'Alder', 'Written while it was down']);
});
