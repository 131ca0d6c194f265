// `hudsmith dev --game`, and what the commands must never do to an author's files.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { atEnd, eventually, hudTexts, newPage, run, showing, tempFolder } from '../../project/harness.js';
import { edit, home, hudsmith, POLICY, press, succeed, viteGame } from './modder.js';

const GAME = `import { addPauseMenu, HudRoot } from 'hudsmith';
  import { allowDevMods, allowPlayerMods } from 'hudsmith/install';
  const hud = document.body.appendChild(new HudRoot({ game: { id: 'mine', version: '1.0.0' } }));
  addPauseMenu(hud);
  allowDevMods(hud);
  await allowPlayerMods(hud, { permissions: ['keys'] });`;
const game = await viteGame(GAME, POLICY.replace('img-src', 'connect-src http://127.0.0.1:*; img-src'));

const overlay = (page) => page.evaluate(() => document.querySelector('pre:not([hidden])')?.textContent);

async function created(name) {
  await succeed(['create', name, '--minimal']);
  return join(home, name);
}

/** A mod in plain JavaScript, in the folder itself. */
function plainMod(name, files = {}, info = {}) {
  const folder = join(home, name);
  const all = {
    'modinfo.js': `export default ${JSON.stringify({ id: name, name, version: '1.0.0', ...info })};`,
    'modmain.js': "import info from './modinfo.js'; export default { info, main() {} };",
    ...files,
  };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(join(folder, path, '..'), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

test('a minimal mod is swapped into a game on each save, however that is written, and is not kept', async () => {
  const mod = await created('timer');
  const source = join(mod, 'src/modmain.ts');
  assert.deepEqual(Object.keys(JSON.parse(readFileSync(join(mod, 'package.json'), 'utf8')).devDependencies), [
    'hudsmith',
  ]);
  assert.deepEqual(readdirSync(mod).sort(), ['.gitignore', 'README.md', 'package.json', 'src', 'tsconfig.json']);
  edit(source, /\$\{Math.*60\)\}/, '${(mod.state.mark ??= "first")}');
  const [link] = await hudsmith(['dev', mod, '--port', '0', '--game', game]).printed(/http:\S+/);
  const address = link.split('hud-dev=')[1];

  const page = await newPage();
  const asked = [];
  page.on('request', (request) => request.url().startsWith(address) && asked.push(request.url()));
  await page.goto(link);
  await showing(page, new RegExp(`run a mod from ${new URL(address).host}`));
  assert.deepEqual(asked, []);
  await press(page, 'Connect');
  await showing(page, /^first of 100$/);
  await page.$eval('hud-root', (hud) => hud.mods.configure('timer', { goal: 50 }));

  const saveByRenaming = (from, to) => {
    writeFileSync(`${source}~`, readFileSync(source, 'utf8').replace(from, to));
    renameSync(`${source}~`, source);
  };
  saveByRenaming('"first")} of', '"second")} from');
  await showing(page, /^first from 50$/);
  saveByRenaming(')} from', ')} out of');
  await showing(page, /^first out of 50$/);

  // For a few seconds there is also a toast about the version that failed.
  const counts = async () => (await hudTexts(page)).filter((text) => !text.includes('switched off'));
  saveByRenaming('  show();', '  mod.state.mark = "spoilt"; throw new Error("oops");');
  assert.match(await eventually(async () => /still running/.test(await overlay(page)) && overlay(page)), /oops/);
  assert.deepEqual(await counts(), ['first out of 50']);
  saveByRenaming(/ {2}mod.state.mark = .*/, '  show();');
  await eventually(async () => !(await overlay(page)));

  edit(join(mod, 'src/modinfo.ts'), 'permissions: []', "permissions: ['actions']");
  assert.match(await eventually(() => overlay(page)), /asks for "actions", which this game does not allow/);
  assert.deepEqual(await counts(), ['first out of 50']);

  await page.reload();
  await press(page, 'Cancel');
  assert.deepEqual(await page.$eval('hud-root', (hud) => hud.mods.list().length), 0);

  const statusOf = async (url, origin) => (await fetch(url, { headers: origin ? { origin } : {} })).status;
  const [{ origin }, bare] = [new URL(game), new URL(address).origin];
  assert.deepEqual(
    [
      await statusOf(`${address}mod.hudmod`, origin),
      await statusOf(`${address}mod.hudmod`, 'https://other.example'),
      await statusOf(`${address}mod.hudmod`),
      await statusOf(`${bare}/mod.hudmod`, origin),
      await statusOf(`${bare}/${'x'.repeat(24)}/mod.hudmod`, origin),
    ],
    [200, 403, 403, 403, 403],
  );
});

test('a link to anywhere but this computer is ignored, and a redirect is not followed', async () => {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(request.url);
    response.writeHead(307, { location: '/elsewhere', 'access-control-allow-origin': '*' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => server.close());
  const page = await newPage();
  for (const address of [
    'http://dev.invalid/',
    'http://127.0.0.1.invalid/',
    'http://127.0.0.1@dev.invalid/',
    'data:,',
  ]) {
    await page.goto('about:blank');
    await page.goto(`${game}#hud-dev=${address}`);
    await showing(page, /not on this computer/);
  }
  assert.deepEqual(page.problems, []);
  await page.goto(`${game}#hud-dev=http://127.0.0.1:${server.address().port}/t/`);
  await press(page, 'Connect');
  assert.match(await eventually(() => overlay(page)), /cannot be reached/);
  assert.deepEqual(seen, ['/t/builds']);
});

test("a build never writes over an author's file", async () => {
  const mod = plainMod('plain', { 'out/modmain.js': '// mine' });
  mkdirSync(join(mod, 'linked'));
  linkSync(join(mod, 'modmain.js'), join(mod, 'linked/modmain.js'));
  symlinkSync(mod, join(mod, 'alias'), 'junction');
  const before = readFileSync(join(mod, 'modmain.js'), 'utf8');
  for (const out of ['.', 'alias', 'linked', 'out']) {
    const build = hudsmith(['build', '--out', out], mod);
    assert.deepEqual(
      [await build.exited, /Nothing was written, since .*modmain\.js/.test(build.output)],
      [1, true],
      build.output,
    );
    assert.ok(!existsSync(join(mod, out, 'plain-1.0.0.hudmod')));
  }
  assert.deepEqual(
    ['modmain.js', 'out/modmain.js'].map((path) => readFileSync(join(mod, path), 'utf8')),
    [before, '// mine'],
  );

  // It does replace its own output, and that of the first release, which has no mark.
  await succeed(['build'], mod);
  await succeed(['build'], mod);
  writeFileSync(join(mod, 'dist/modmain.js'), 'export default {};');
  await succeed(['build'], mod);
});

test('two assets that would share a name in the file are refused', async () => {
  const files = { '../shared/a.png': 'one', '_/shared/a.png': 'two' };
  const main = "import a from '../shared/a.png'; import b from './_/shared/a.png'; export default { a, b };";
  const build = hudsmith(['build', plainMod('clash', { ...files, 'modmain.js': main })]);
  assert.deepEqual([await build.exited, /would have one name/.test(build.output)], [1, true], build.output);
});

test("a server half has a package's build for Node, and the client half that for browsers", async () => {
  const half = (extra) => `import a from 'by-exports'; import b from 'by-field'; import info from './modinfo.js';
    export default { info, ${extra} main() { console.log('BUILDS', a, b); } };`;
  const mod = plainMod(
    'halves',
    {
      'modmain.js': half(''),
      'server.js': half('isServerHalf: true,'),
      'node_modules/by-exports/package.json': '{ "exports": { "browser": "./b.js", "node": "./n.js" } }',
      'node_modules/by-field/package.json': '{ "main": "n.js", "browser": "b.js" }',
      ...Object.fromEntries(
        ['by-exports', 'by-field'].flatMap((name) => [
          [`node_modules/${name}/b.js`, "module.exports = 'for-browsers';"],
          [`node_modules/${name}/n.js`, "module.exports = require('path').basename('/for-node');"],
        ]),
      ),
    },
    { side: 'both' },
  );
  await succeed(['build', mod]);
  const has = (name) => /for-(browsers|node)/.exec(readFileSync(join(mod, 'dist', name), 'utf8'))[1];
  assert.deepEqual(['modmain.js', 'server.js', 'server.browser.js'].map(has), ['browsers', 'node', 'browsers']);
  await hudsmith(['serve', '--mods', join(mod, 'dist'), '--data', tempFolder(), '--port', '0']).printed(
    /BUILDS for-node for-node/,
  );
});

test('every entry point has its types under moduleResolution "node"', () => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const ids = Object.keys(exports)
    .filter((key) => exports[key]['hudsmith-source'])
    .map((key) => `hudsmith${key.slice(1).replace('*', 'votes')}`);
  const folder = join(home, 'classic');
  mkdirSync(folder);
  const wrong = "import { Text } from 'hudsmith';\n// @ts-expect-error\nnew Text({ size: 'big' });";
  writeFileSync(join(folder, 'all.ts'), [...ids.map((id, i) => `export * as m${i} from '${id}';`), wrong].join('\n'));
  const compilerOptions = {
    target: 'ES2022',
    module: 'ESNext',
    moduleResolution: 'node',
    ignoreDeprecations: '6.0',
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: ['hudsmith/assets'],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  assert.equal(run(process.execPath, [resolve('node_modules/typescript/bin/tsc'), '--project', folder]), '');
});
