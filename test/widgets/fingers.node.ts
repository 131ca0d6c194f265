// Touch controls under several fingers. Each test has a page of its own: once two fingers have moved at once, Chromium
// gives a tab no more simulated touches after it navigates, and the browser tests all share one tab.

import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { build } from 'vite';
import { viteSettings } from '../../.config/vite.js';
import { newPage, serve, tempFolder } from '../project/harness.js';

const [root, outDir] = ['.cache/fingers', tempFolder()];
mkdirSync(root, { recursive: true });
writeFileSync(
  `${root}/index.html`,
  `<script type="module">
    import { ActionSlot, Button, HudRoot, Screen, TouchStick } from 'hudsmith';
    const hud = document.body.appendChild(new HudRoot({ storage: null }));
    const [names, log] = [['up', 'down', 'left', 'right', 'jump', 'fire'], []];
    for (const name of names) {
      hud.input.addControl(name, { bindings: [] });
      hud.input.addControlHandler(name, (down) => void log.push((down ? '+' : '-') + name));
    }
    hud.addChild(new TouchStick({ x: -340, controls: { up: 'up', down: 'down', left: 'left', right: 'right' } }));
    hud.addChild(new Button({ text: 'Jump', control: 'jump' }));
    hud.addChild(new ActionSlot({ x: 260, control: 'fire' }));
    const read = () => [names.map((name) => Math.round(10 * hud.input.getControlValue(name))), log.splice(0)];
    Object.assign(window, { hud, read, Screen });
  </script>`,
);
await build({ ...viteSettings, root, configFile: false, logLevel: 'error', build: { outDir } });
const url = await serve(outDir);

const [JUMP, FIRE] = [
  [640, 360],
  [900, 360],
];

async function open() {
  const page = await newPage();
  await page.goto(url);
  await page.evaluate('hud.settled');
  const session = await page.createCDPSession();
  /** Puts fingers down, moves or lifts them, and gives the controls' values and what their handlers heard. */
  async function touch(type, fingers = {}) {
    const touchPoints = Object.entries(fingers).map(([id, [x, y]]) => ({ id: Number(id), x, y }));
    await session.send('Input.dispatchTouchEvent', { type, touchPoints });
    return page.evaluate(
      'new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame)).then(read)',
    );
  }
  return { page, touch };
}

test('a stick and two buttons work at once, and each lets go alone', async () => {
  const { page, touch } = await open();
  assert.deepEqual(await touch('touchStart', { 0: [335, 360] }), [[0, 0, 0, 5, 0, 0], ['+right']]);
  assert.deepEqual(await touch('touchStart', { 0: [335, 360], 1: JUMP, 2: FIRE }), [
    [0, 0, 0, 5, 10, 10],
    ['+jump', '+fire'],
  ]);
  assert.deepEqual(await touch('touchMove', { 0: [100, 160], 1: [5, 5], 2: FIRE }), [
    [7, 0, 7, 0, 10, 10],
    ['+up', '+left', '-right'],
  ]);
  assert.deepEqual(await touch('touchEnd', { 1: [5, 5] }), [[7, 0, 7, 0, 0, 10], ['-jump']]);
  assert.deepEqual(await touch('touchCancel'), [
    [0, 0, 0, 0, 0, 0],
    ['-up', '-left', '-fire'],
  ]);
  assert.deepEqual(page.problems, []);
});

for (const [when, code] of Object.entries({
  'a screen opens': 'hud.frontEnd.pushScreen(new Screen())',
  'they are killed': 'hud.killAllChildren()',
  'the window loses the focus': 'dispatchEvent(new Event("blur"))',
})) {
  test(`touch controls let go when ${when}`, async () => {
    const { page, touch } = await open();
    assert.deepEqual((await touch('touchStart', { 0: [300, 290], 1: JUMP }))[0], [10, 0, 0, 0, 10, 0]);
    await page.evaluate(`void ${code}`);
    const [values, heard] = await touch('touchMove', { 0: [300, 320], 1: [9, 9] });
    assert.deepEqual(
      [values, heard.sort()],
      [
        [0, 0, 0, 0, 0, 0],
        ['-jump', '-up'],
      ],
    );
  });
}
