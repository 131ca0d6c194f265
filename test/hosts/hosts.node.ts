import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { eventually, hudTexts, newPage, run, serve, tarball, tempFolder } from '../project/harness.js';

// Packing builds dist/, which the examples import.
tarball();
run('node', ['.config/scripts/install.js', 'examples/hosts']);
const out = tempFolder();
// React's strict mode does its work only in a development build.
run('node', [
  '--input-type=module',
  '-e',
  `process.env.NODE_ENV = 'development'; (await import('vite')).build({ root: 'examples/hosts', build: { outDir: ${JSON.stringify(out)} } })`,
]);
const url = await serve(out);

const NOISE = /GL Driver Message|software WebGL|Lit is in dev mode/;

async function open(host) {
  const page = await newPage();
  await page.goto(`${url}?${host}`);
  await page.waitForSelector('hud-root');
  return page;
}

/** The middle of the hero and of its nameplate's bar, found in a screenshot by their colors. */
async function look(page) {
  return page.evaluate(
    async (png) => {
      const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return [0xff00ff, 0x00ffff].map((color) => {
        let [x, y, count] = [0, 0, 0];
        for (let i = 0; i < data.length / 4; i++) {
          if (((data[4 * i] << 16) | (data[4 * i + 1] << 8) | data[4 * i + 2]) === color)
            [x, y, count] = [x + (i % image.width), y + Math.floor(i / image.width), count + 1];
        }
        return { x: x / count, y: y / count };
      });
    },
    await page.screenshot({ encoding: 'base64' }),
  );
}

const heroAt = (page, x, y) =>
  eventually(async () => {
    const [hero, bar] = await look(page);
    const unit = await page.$eval('hud-root', (hud) => hud.unit);
    return Math.hypot(hero.x - x, hero.y - y) < 4 && Math.hypot(bar.x - x, bar.y - (y - 33 * unit)) < 4;
  }, `the hero and its nameplate are at ${x}, ${y}`);

const press = (page, text) => page.click(`>>> .hud-button ::-p-text(${text})`);

test('the examples type-check, and a wrong property in JSX does not', () => {
  writeFileSync('examples/hosts/wrong.tsx', 'export const wrong = <hud-badge value="full" />;');
  try {
    assert.throws(
      () => run('npx', ['tsc', '-p', 'examples/hosts']),
      /hosts\n[^\n]*wrong\.tsx[^\n]*not assignable to type 'number[^\n]*\n$/,
    );
  } finally {
    rmSync('examples/hosts/wrong.tsx');
  }
});

for (const engine of ['phaser', 'pixi', 'three']) {
  test(`over ${engine}, input reaches the right side, and a nameplate follows through a resize and fullscreen`, async () => {
    const page = await open(engine);
    await heroAt(page, 640, 360);
    await page.mouse.click(800, 450);
    await heroAt(page, 800, 450);

    await page.click('hud-root >>> input, hud-root >>> textarea');
    await page.keyboard.type('rr', { delay: 60 });
    assert.equal(await page.$eval('hud-root', (hud) => hud.focused.text), 'rr');
    await heroAt(page, 800, 450);
    await page.mouse.click(500, 300);
    await heroAt(page, 500, 300);
    await page.keyboard.press('r', { delay: 60 });
    await heroAt(page, 640, 360);

    await page.setViewport({ width: 900, height: 600 });
    await heroAt(page, 450, 300);
    await press(page, 'Fullscreen');
    await page.waitForFunction('document.fullscreenElement');
    const [width, height] = await page.$eval('hud-root', (hud) => [hud.clientWidth, hud.clientHeight]);
    await heroAt(page, width / 2, height / 2);
    await page.mouse.click(300, 400);
    await heroAt(page, 300, 400);
    assert.deepEqual(
      page.problems.filter((problem) => !NOISE.test(problem)),
      [],
    );
    await page.close();
  });
}

for (const framework of ['react', 'vue']) {
  test(`a HUD composed in ${framework} follows its state`, async () => {
    const page = await open(framework);
    const shows = (...texts) =>
      eventually(async () => String(await hudTexts(page)) === String(texts), `it shows ${texts}`);
    await shows('100', 'Hit (0)', 'Heal');
    await press(page, 'Hit');
    await shows('70', 'Hit (1)', 'Heal');
    await press(page, 'Hit');
    await shows('40', 'Careful!', 'Hit (2)', 'Heal');
    await press(page, 'Heal');
    await shows('100', 'Hit (0)', 'Heal');
    assert.equal(await page.$eval('hud-row.well.hud-row.hud-widget', (row) => row.getChildren().length), 3);
    assert.deepEqual(
      page.problems.filter((problem) => !NOISE.test(problem)),
      [],
    );
    await page.close();
  });
}

test('the package can be imported and its tags rendered on a server', () => {
  const entries = [
    '',
    '/define',
    '/core',
    '/net',
    '/install',
    '/inspect',
    '/locales/ru',
    '/mods/combined-status',
    '/mods/dev-tools',
    '/mods/player-notes',
    '/mods/votes',
  ];
  const program = `${entries.map((entry) => `import 'hudsmith${entry}';`).join('')}
    import { createElement } from 'react';
    import { renderToString } from 'react-dom/server';
    console.log(renderToString(createElement('hud-text', { text: 'Hi' })));`;
  assert.equal(
    run('node', ['--input-type=module', '-e', program], 'examples/hosts').trim(),
    '<hud-text text="Hi"></hud-text>',
  );
});
