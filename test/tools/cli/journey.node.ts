// A new modder's way, outside the checkout, with only the packed package.

import { strFromU8, unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { rollup } from 'rollup';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { launchOptions } from '../../../.config/browser.js';
import { eventually, hudTexts, newPage, run, serve, showing, tempFolder, userEnv } from '../../project/harness.js';
import { edit, home, hudsmith, page, POLICY, press, succeed, viteGame } from './modder.js';
import { atlasXml, dstMod, fixture, texture } from './dst.js';

const mod = join(home, 'Day Counter');
const file = join(mod, 'dist/day-counter-0.1.0.hudmod');

/** A copy of the mod, to change. */
function copyOfMod() {
  const copy = tempFolder();
  for (const name of ['src', 'tsconfig.json', 'package.json'])
    cpSync(join(mod, name), join(copy, name), { recursive: true });
  symlinkSync(join(mod, 'node_modules'), join(copy, 'node_modules'), 'junction');
  return copy;
}

run('npx', ['hudsmith', 'create', 'Day Counter'], home);
run('npm', ['install', '--prefer-offline', '--no-audit'], mod);
run('npm', ['run', 'build'], mod);
userEnv.CHROME_PATH = (await launchOptions()).executablePath;

test('the mod is installed into a Vite-built game, shows, outlasts a reload, and is removed', async () => {
  const game = await newPage();
  await game.goto(
    await viteGame(`import { createHud } from 'hudsmith';
      import { allowPlayerMods } from 'hudsmith/install';
      await allowPlayerMods(await createHud(document.body, { state: { world: { day: 12 } } }));`),
  );
  const openMods = async () => (
    await showing(game, /^Day\n12$/),
    await game.keyboard.press('Escape'),
    press(game, 'Mods')
  );
  await openMods();
  const [chooser] = await Promise.all([game.waitForFileChooser(), press(game, 'Install…')]);
  await chooser.accept([file]);
  await press(game, 'Install');
  await showing(game, /^0 of 100$/);
  await game.reload();
  await showing(game, /^0 of 100$/);
  await openMods();
  await press(game, 'Remove');
  await press(game, 'Remove');
  await eventually(async () => !(await hudTexts(game)).includes('0 of 100'));
  assert.deepEqual(game.problems, []);
});

test('it installs into a Rollup-built game and the script-tag build, and works as an npm module', async () => {
  const site = tempFolder();
  const start =
    "createHud(document.body, { state: { world: { day: 3 } }, mods: typeof mod === 'undefined' ? [] : [mod] })";
  const installing = `await installMod(await ${start}, 'mod.hudmod');`;
  const bundle = async (folder, name, code) => {
    writeFileSync(join(folder, `${name}.js`), code);
    const plugins = [nodeResolve({ browser: true, exportConditions: ['production'] })];
    await (await rollup({ input: join(folder, `${name}.js`), plugins, onwarn() {} })).write({ dir: site });
  };
  await bundle(
    home,
    'rollup',
    `import { createHud } from 'hudsmith'; import { installMod } from 'hudsmith/install'; ${installing}`,
  );
  await bundle(mod, 'npm', `import { createHud } from 'hudsmith'; import mod from 'day-counter'; await ${start};`);
  writeFileSync(join(site, 'tag.js'), `import { createHud, installMod } from './hudsmith.min.js'; ${installing}`);
  copyFileSync(join(home, 'node_modules/hudsmith/dist/hudsmith.min.js'), join(site, 'hudsmith.min.js'));
  copyFileSync(file, join(site, 'mod.hudmod'));
  const [url, game] = [await serve(site), await newPage()];
  for (const name of ['rollup', 'tag', 'npm']) {
    writeFileSync(join(site, `${name}.html`), page(`${name}.js`));
    await game.goto(`${url}${name}.html`);
    await showing(game, /^0 of 100$/);
    assert.deepEqual(game.problems, [], name);
  }
});

test("the new mod's test and story run", async () => {
  assert.match(run('npm', ['test'], mod), /2 passed, 0 failed/);
  run('npx', ['storybook', 'build', '--quiet'], mod);
  const story = await newPage();
  await story.goto(`${await serve(join(mod, 'storybook-static'))}iframe.html?id=day-counter--on-the-stock-hud`);
  await showing(story, /^0 of 100$/);
  await story.goto(story.url().replace('on-the-stock-hud', 'on-an-empty-hud'));
  await showing(story, /^0 of 100$/);
  assert.deepEqual(story.problems, []);
});

test('the same input gives the same bytes, elsewhere and in another time zone, without Hudsmith in them', async () => {
  const copy = copyOfMod();
  await succeed(['build', copy], home, { TZ: 'Pacific/Auckland' });
  assert.ok(readFileSync(join(copy, 'dist/day-counter-0.1.0.hudmod')).equals(readFileSync(file)));
  const entries = unzipSync(readFileSync(file));
  assert.deepEqual(
    [Object.keys(entries), entries['client.js'].length < 2000],
    [['manifest.json', 'assets/icon.svg', 'client.js'], true],
  );
});

test('the bundled mods build with the same command, and the plugin works in a build of your own', async () => {
  const out = tempFolder();
  for (const id of readdirSync('mods')) await succeed(['build', resolve('mods', id), '--out', out]);
  assert.equal(readdirSync(out).filter((name) => name.endsWith('.hudmod')).length, readdirSync('mods').length);
  const notes = unzipSync(readFileSync(join(out, 'player-notes-1.0.0.hudmod')));
  assert.deepEqual(
    ['client.js', 'server.js'].map((half) => strFromU8(notes[half]).includes('That note is not yours')),
    [false, true],
  );

  const own = join(home, 'own');
  mkdirSync(own);
  writeFileSync(join(own, 'modinfo.js'), "export default { id: 'own', name: 'Own', version: '1.0.0' };");
  writeFileSync(join(own, 'modmain.js'), "import info from './modinfo.js'; export default { info, main() {} };");
  writeFileSync(
    join(own, 'rollup.config.js'),
    "import { hudmod } from 'hudsmith/rollup'; export default { input: 'modmain.js', output: { dir: 'dist' }, plugins: [hudmod()] };",
  );
  run(process.execPath, [join(home, 'node_modules/rollup/dist/bin/rollup'), '--config'], own);
  assert.deepEqual(readdirSync(join(own, 'dist')), ['own-1.0.0.hudmod']);
});

test('a mistake gets a message with no stack trace, and nothing is written', async () => {
  const broken = (path, from, to) => {
    const copy = copyOfMod();
    edit(join(copy, 'src', path), from, to);
    return ['build', copy];
  };
  const cases = [
    [
      broken('modmain.ts', 'config.goal', 'config.gaol'),
      1,
      /modmain.ts\(\d+,\d+\): error TS\d+: Property 'gaol' does not exist/,
    ],
    [
      broken('modinfo.ts', 'default: 100', 'default: 5'),
      1,
      /default of the setting "goal" must be a number from 10 to 200/,
    ],
    [broken('modmain.ts', './icon.svg', './gone.svg'), 1, /gone.svg is missing/],
    [broken('modmain.ts', /^/, "import 'hudsmith/testing';"), 1, /"hudsmith\/testing", which is not shared/],
    [
      broken('modmain.ts', /^/, "import { html } from 'lit'; console.log(html);"),
      1,
      /imports "lit", which the sandbox.*"page"/,
    ],
    [
      broken('modmain.ts', /^/, "import { Template } from 'hudsmith'; console.log(Template);"),
      1,
      /Template from "hudsmith"/,
    ],
    [broken('modinfo.ts', 'permissions: []', "permissions: ['network:example.com']"), 1, /is not a permission/],
    [['build', tempFolder()], 1, /There is no modinfo.ts/],
    [['create', mod], 1, /Nothing was written, since .* already has .*package.json/],
    [['bulid'], 2, /Did you mean build/],
    [['--help'], 0, /create.*dev.*build.*import.*serve/s],
    [['--version'], 0, /^\d+\.\d+\.\d+\n$/],
  ];
  for (const [args, code, message] of cases) {
    const program = hudsmith(args);
    assert.deepEqual(
      [await program.exited, message.test(program.output), /^\s+at /m.test(program.output)],
      [code, true, false],
      program.output,
    );
    if (args[0] === 'build') assert.ok(!existsSync(join(args[1], 'dist')));
  }
});

test('dev swaps the mod on save, keeps the state and the settings, and survives an error', async () => {
  const copy = copyOfMod();
  const source = join(copy, 'src/modmain.ts');
  edit(
    source,
    /\$\{Math.*60\)\}(.*)badge.doPeriodicTask\(1,/s,
    '${mod.hud.state.world.day}$1badge.watch((state) => state.world.day,',
  );
  writeFileSync(join(copy, 'src/preview.json'), '{ "world": { "day": 42 } }');
  const preview = await newPage();
  await preview.goto((await hudsmith(['dev', copy, '--port', '0']).printed(/http:\S+/))[0]);
  await showing(preview, /^42 of 100$/);
  await preview.$eval('hud-root', (hud) => hud.mods.configure('day-counter', { goal: 50 }));
  await (await preview.$('hud-root >>> [aria-label=Day][role=slider]')).press('ArrowRight');
  edit(source, '} of ${', '} out of ${');
  await showing(preview, /^43 out of 50$/);

  const overlay = () => preview.$eval('pre', (pre) => !pre.hidden && pre.textContent);
  edit(source, 'new Minibadge', 'new Minibadger');
  assert.match(await eventually(overlay), /Cannot find name 'Minibadger'/);
  assert.ok((await hudTexts(preview)).includes('43 out of 50'));
  edit(source, /Minibadger(.*)out of/s, 'Minibadge$1to');
  await showing(preview, /^43 to 50$/);
  edit(join(copy, 'src/preview.json'), '42', 'seven');
  assert.match(await eventually(overlay), /preview.json cannot be read/);
  edit(join(copy, 'src/preview.json'), 'seven', '7');
  await showing(preview, /^7 to 50$/);
  assert.deepEqual([await overlay(), preview.problems], [false, []]);
});

test('a built mod owns what it does after await, and dev warns of a change with no owner', async () => {
  const copy = copyOfMod();
  edit(join(copy, 'src/modinfo.ts'), 'permissions: []', "permissions: ['page']");
  writeFileSync(
    join(copy, 'src/modmain.ts'),
    `import { defineMod, Text } from 'hudsmith';
    import { modinfo } from './modinfo.js';
    export default defineMod(modinfo, async (mod) => {
      await new Promise((resolve) => setTimeout(resolve));
      const text = mod.hud.addChild(new Text({ text: 'Late' }));
      addEventListener('stray', () => text.setSize(40));
    });`,
  );
  await succeed(['build', copy]);
  const built = unzipSync(readFileSync(join(copy, 'dist/day-counter-0.1.0.hudmod')));
  // A game from before this entry point refuses the file by its name.
  assert.match(strFromU8(built['client.js']), /imports = \[.*"hudsmith\/async"/);

  const preview = await newPage();
  await preview.goto((await hudsmith(['dev', copy, '--port', '0']).printed(/http:\S+/))[0]);
  await showing(preview, /^Late$/);
  assert.deepEqual(preview.problems, []);
  await preview.evaluate('dispatchEvent(new Event("stray"))');
  assert.match(await eventually(() => preview.problems[0]), /had its "size" set with no owner.*mod\.bind/);
  await preview.$eval('hud-root', (hud) => hud.mods.disable('day-counter'));
  assert.ok(!(await hudTexts(preview)).includes('Late'));
});

test('a mod with a server half is tested, previewed, and served to a player who joins', async () => {
  const shared = join(mod, 'cheer');
  await succeed(['create', shared, '--server']);
  await succeed(['build', shared]);
  assert.match(
    run(process.execPath, [join(mod, 'node_modules/@web/test-runner/dist/bin.js'), '--root-dir', '..'], shared),
    /2 passed, 0 failed/,
  );
  const player = await newPage();
  await player.goto((await hudsmith(['dev', shared, '--port', '0']).printed(/http:\S+/))[0]);
  await eventually(() =>
    player
      .$eval('hud-root', (hud) => hud.state.connection.status === 'connected' && !!hud.mods.get('cheer'))
      .catch(() => false),
  );
  await press(player, 'Cheers: 0');
  await showing(player, /^Cheers: 1$/);
  edit(join(shared, 'src/modmain.ts'), 'Cheers:', 'Hurrahs:');
  await showing(player, /^Hurrahs: 1$/);

  const url = await viteGame(`import { createHud } from 'hudsmith';
    import { allowServerMods } from 'hudsmith/install';
    import { Client, webSocket } from 'hudsmith/net';
    allowServerMods(await createHud(document.body, { net: new Client({ dial: webSocket(location.hash.slice(1)) }) }));`);
  const server = hudsmith([
    'serve',
    '--mods',
    join(shared, 'dist'),
    '--data',
    tempFolder(),
    '--port',
    '0',
    '--origin',
    url,
    '--set',
    'cheer.step=3',
  ]);
  const received = [];
  const session = await player.createCDPSession();
  await session.send('Network.enable');
  session.on('Network.webSocketFrameReceived', ({ response }) =>
    received.push(Buffer.from(response.payloadData, 'base64').toString('latin1')),
  );
  await player.setBypassCSP(true);
  await player.goto(`${url}#${(await server.printed(/ws:\S+/))[0]}`);
  await press(player, 'Install');
  await eventually(() => player.$eval('hud-root', (hud) => hud.state.connection.status === 'connected'));
  await press(player, 'Cheers: 0');
  await showing(player, /^Cheers: 3$/);
  assert.deepEqual(
    ['client.js', 'server.js'].map((name) => received.join().includes(name)),
    [true, false],
  );
});

test('a DST mod is imported and built, and has its settings on the Mods screen and its art in a story', async () => {
  const colorAt = (_, y) => (y < 16 ? [255, 0, 0, 255] : [0, 0, 255, 255]);
  const source = dstMod(
    {
      'modinfo.lua': `${fixture('looped/modinfo.lua')}
        icon_atlas, icon = "images/лампа 1.xml", "top.tex"
        for i = 7, 834 do
          local options = {}
          for j = 1, i % 100 == 0 and 115 or 4 do options[j] = { description = "Step " .. j, data = j } end
          configuration_options[i] = { name = "more" .. i, options = options, default = 1 }
        end`,
      'modmain.lua': 'AddClassPostConstruct("widgets/controls", function() end)',
      'images/лампа 1.xml': atlasXml('lamp.tex', { 'top.tex': [0, 1, 0.5, 1], 'bottom.tex': [0, 1, 0, 0.5] }),
      'images/Lamp.tex': texture('DXT5', 32, 32, colorAt),
      'images/cut.tex': 'KTEX',
    },
    'workshop-100',
  );
  const out = join(mod, 'lantern');
  const importing = hudsmith([
    'import',
    source,
    '--out',
    out,
    '--overrides',
    resolve('test/tools/cli/fixtures/modoverrides.lua'),
  ]);
  assert.equal(await importing.exited, 0, importing.output);
  assert.match(importing.output, /831 settings and 1 atlas.*logic is not translated.*cut.tex was not imported/s);
  const image = "new Image({ atlas: mod.assets['images/лампа 1.xml'], region: 'bottom.tex', label: 'Lamp' })";
  edit(
    join(out, 'src/modmain.ts'),
    /defineMod, (.*)\/\/ To port/s,
    `defineMod, Image, $1controls.addChild(${image}); //`,
  );
  // The game's policy lets no file run in the page.
  edit(join(out, 'src/modinfo.ts'), 'assets: {', 'permissions: [], assets: {');
  await succeed(['build', out]);
  const tool = (path, ...args) => run(process.execPath, [join(mod, 'node_modules', path), ...args], out);
  tool('typescript/bin/tsc');
  assert.match(tool('@web/test-runner/dist/bin.js', '--root-dir', '..'), /2 passed, 0 failed/);

  const colorOf = async (image) => {
    const { data, width, height } = PNG.sync.read(Buffer.from(await image.screenshot()));
    return data.subarray(((height >> 1) * width + (width >> 1)) * 4).toString('hex', 0, 3);
  };
  const shows = (tab, selector, color) =>
    eventually(async () => (await colorOf(await tab.waitForSelector(selector))) === color, `${selector} is #${color}`);
  const readings = (tab) =>
    tab.$$eval('hud-root >>> [role=spinbutton]', (spinners) => spinners.slice(0, 3).map((each) => each.ariaValueText));

  const game = await newPage();
  await game.goto(
    await viteGame(
      `import { createHud, ModsScreen } from 'hudsmith';
      import { installMod } from 'hudsmith/install';
      import file from ${JSON.stringify(`${join(out, 'dist/workshop-100-2.1.0+b.hudmod')}?url`)};
      const hud = await createHud(document.body);
      await installMod(hud, file);
      hud.frontEnd.pushScreen(new ModsScreen());`,
      POLICY.replace('img-src', "connect-src 'self' blob:; img-src"),
    ),
  );
  await showing(game, /^Lantern Gauge$/);
  await shows(game, 'hud-root >>> .hud-mod-card .hud-image', 'ff0000');
  await shows(game, 'hud-root >>> [aria-label=Lamp]', '0000ff');
  await press(game, 'Settings');
  await showing(game, /^Look$/);
  assert.deepEqual(await readings(game), ['100%', '20', 'K']);
  await (await game.$('hud-root >>> [role=spinbutton]')).click();
  await eventually(() => game.$eval('hud-root', (hud) => hud.mods.get('workshop-100').config.SIZE === 1.5));

  run('npx', ['storybook', 'build', '--quiet'], out);
  const [story, url] = [await newPage(), await serve(join(out, 'storybook-static'))];
  await story.goto(`${url}iframe.html?id=workshop-100--settings`);
  await showing(story, /^Look$/);
  assert.deepEqual(await readings(story), ['150%', '25', 'Off']);
  await story.goto(`${url}iframe.html?id=workshop-100-art--atlases`);
  await shows(story, 'hud-root >>> [aria-label="top.tex"]', 'ff0000');
  await shows(story, 'hud-root >>> [aria-label="bottom.tex"]', '0000ff');
  assert.deepEqual([game.problems, story.problems], [[], []]);
});
