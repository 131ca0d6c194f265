// A bundler leaves out what a game does not import. The browser tests load every module, so only these see that.

import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { build } from 'vite';
import { eventually, hudTexts, newPage, serve, showing, tarball, tempFolder } from './harness.js';

// Packing builds dist/, which the games import.
tarball();

/** Opens a game that holds an empty `hud`, and has only the named exports and `code` besides. */
async function open(names, code = '', settings = {}) {
  const root = '.cache/features';
  mkdirSync(root, { recursive: true });
  writeFileSync(
    `${root}/index.html`,
    // Without an icon, the browser asks for one at a moment of its own choosing.
    `<link rel="icon" href="data:,"><script type="module">
      import { HudRoot, ${names} } from 'hudsmith';
      ${code};
      Object.assign(window, { ${names}, hud: document.body.appendChild(new HudRoot()) });
    </script>`,
  );
  const outDir = tempFolder();
  await build({ ...settings, root, configFile: false, logLevel: 'error', build: { outDir } });
  const page = await newPage();
  await page.goto(await serve(outDir));
  await page.evaluate('hud.settled');
  const fetched = [];
  page.on('request', (request) => fetched.push(/([a-z-]+)-[\w-]{8}\.js$/.exec(request.url())?.[1] ?? request.url()));
  return Object.assign(page, { fetched });
}

const MOD = `{ id: 'loud', name: 'Loud', version: '1.0.0' }, (mod) =>
  mod.addClassPostConstruct('widgets/text', (text) => {
    text.size = 40;
    mod.wrap(text, 'setString', (next, words) => next(words + '!'));
  })`;

for (const [how, names, make, fetched] of [
  ['made with defineMod brings the runtime', 'Text, defineMod', 'defineMod', []],
  ['that is a plain object has the runtime loaded', 'Text', '((info, main) => ({ info, main }))', ['runtime']],
]) {
  test(`a mod ${how}, reaches the widgets and watchers that exist, and is undone`, async () => {
    const page = await open(names);
    await page.evaluate(`
      window.day = hud.addChild(new Text({ size: 12 }));
      day.watch((state) => state.world.day ?? 1, (value) => day.setString('Day ' + value));
      hud.mods.add(${make}(${MOD}));
      hud.settled`);
    assert.deepEqual(await page.evaluate('[day.size, day.textContent, hud.mods.get("loud").state]'), [
      40,
      'Day 1!',
      'running',
    ]);
    await page.evaluate('hud.mods.disable("loud")');
    assert.deepEqual(await page.evaluate('[day.size, day.textContent]'), [12, 'Day 1']);
    assert.deepEqual([page.fetched, page.problems], [fetched, []]);
  });
}

test('in development, Lit has nothing to warn of in a HUD that is scaled and opens its screens', async () => {
  const page = await open('ModsScreen, ControlsScreen', '', { resolve: { conditions: ['development', 'browser'] } });
  for (const step of [
    'hud.playerScale = 1.5, hud.flush()',
    ...['Mods', 'Controls'].map((name) => `hud.frontEnd.pushScreen(new ${name}Screen())`),
  ])
    await page.evaluate(`${step}, hud.settled`);
  assert.deepEqual(
    page.problems.map((text) => text.split('.')[0]),
    ['Lit is in dev mode'],
  );
});

test("a game's own Lit widget has its markup by its first update, with no request", async () => {
  const page = await open(
    'Widget',
    `import { css, html } from 'lit';
    window.Compass = class extends Widget {
      static styles = css\`b { color: red }\`;
      render() { return html\`<b>North</b>\`; }
      firstUpdated() { window.first = this.renderRoot.querySelector('b').textContent; }
    }`,
  );
  assert.equal(await page.evaluate('hud.addChild(new Compass()).updateComplete.then(() => first)'), 'North');
  assert.deepEqual([page.fetched, page.problems], [[], []]);
});

test('dragging, the arrow keys and gamepads each load on first use', async () => {
  const page = await open('Badge');
  await page.evaluate(`
    window.badges = [0, 100].map((x) => hud.addChild(new Badge({ x, movable: true })));
    hud.settled`);
  await page.mouse.move(640, 360);
  await page.mouse.down();
  await page.mouse.move(600, 360);
  await page.mouse.up();
  assert.equal(await page.evaluate('badges[0].x'), -40);

  await page.evaluate('badges[0].setFocus()');
  await page.keyboard.press('ArrowRight');
  assert.ok(await page.evaluate('hud.settled.then(() => hud.focused === badges[1])'));

  await page.evaluate(`
    navigator.getGamepads = () => [{ axes: [], buttons: [{ pressed: true, value: 1 }] }];
    dispatchEvent(new Event('gamepadconnected'))`);
  await eventually(() => page.evaluate('hud.input.isKeyDown("PadA")'));
  assert.deepEqual([page.fetched, page.problems], [['drag', 'spatial', 'gamepad'], []]);
});

test('a screen opens at once, and is steered with no request', async () => {
  const page = await open('Button, Screen');
  const focused = await page.evaluate(`
    const children = ['Yes', 'No'].map((text, i) => new Button({ text, x: 200 * i }));
    hud.frontEnd.pushScreen(new Screen({ children }));
    hud.focused.textContent`);
  assert.equal(focused, 'Yes');
  await page.keyboard.press('ArrowRight');
  assert.equal(await page.evaluate('hud.focused.textContent'), 'No');
  await page.keyboard.press('Escape');
  assert.deepEqual([await hudTexts(page), page.fetched, page.problems], [[], [], []]);
});

test('a layout loads with its first placement, and no panel shows out of place meanwhile', async () => {
  const page = await open('Badge');
  const seen = await page.evaluate(`
    const badge = new Badge({ name: 'mana' });
    const defaultLayout = { version: 1, panels: { mana: { anchor: 'left', x: 10 } } };
    const other = document.body.appendChild(new hud.constructor({ defaultLayout, children: [badge] }));
    const look = () => badge.checkVisibility({ opacityProperty: true }) && badge.getBoundingClientRect().left;
    other.flush();
    Promise.all([look(), other.settled.then(look)])`);
  assert.deepEqual([seen, page.fetched, page.problems], [[false, 10], ['placer'], []]);
});

test('messages show in their order', async () => {
  const page = await open('Text');
  await page.evaluate('hud.notify("One"), hud.notify("Two")');
  await showing(page, /Two/);
  assert.deepEqual([await hudTexts(page), page.problems], [['One', 'Two'], []]);
});
