import assert from 'node:assert/strict';
import { copyFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { publint } from 'publint';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { hudTexts, install, newPage, run, serve, showing, tarball, tempFolder } from './harness.js';

const examplesIn = (file, language) =>
  [...readFileSync(file, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
    (match) => match[1],
  );

async function runReadmeExample(game) {
  writeFileSync(join(game, 'main.ts'), examplesIn('README.md', 'ts')[0]);
  writeFileSync(
    join(game, 'index.html'),
    '<div id="game" style="height:600px"></div><script type="module" src="main.ts"></script>',
  );
  await build({ root: game, configFile: false, logLevel: 'error' });
  const page = await newPage();
  await page.goto(await serve(join(game, 'dist')));
  await showing(page, /60°F/);
  assert.deepEqual([await hudTexts(page), page.problems], [['Day\n12', '120', '60°F', 'Day 12'], []]);
  await page.keyboard.press('Escape');
  await showing(page, /Resume/);
}

const game = install(tarball());

test("the packed package runs the README's example", () => runReadmeExample(game));

test('so does one installed from a git URL', { skip: !process.env.CI && 'It is slow. Set CI to run it.' }, () =>
  runReadmeExample(install(`git+${pathToFileURL(resolve('.'))}`)),
);

test("the manual's links hold in the packed package, which has no installed example in it", () => {
  const root = join(game, 'node_modules/hudsmith');
  const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
  const links = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...readFileSync(join(root, page), 'utf8').matchAll(/\]\((?!https?:)([\w./-]+)/g)].map(([, to]) =>
        join(page, '..', to),
      ),
    );
  assert.ok(links.includes(join('examples/item-tooltip')));
  assert.deepEqual(
    links.filter((path) => !existsSync(join(root, path))),
    [],
  );
  assert.ok(!existsSync(join(root, 'examples/hosts/node_modules')));
});

test('the script-tag build runs on its own', async () => {
  const site = tempFolder();
  copyFileSync(join(game, 'node_modules/hudsmith/dist/hudsmith.min.js'), join(site, 'hudsmith.min.js'));
  copyFileSync(join(site, 'hudsmith.min.js'), join(site, 'copy.js'));
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'self' 'unsafe-inline'; img-src data:">`;
  writeFileSync(join(site, 'index.html'), policy + examplesIn('docs/composing.md', 'html')[0]);
  const page = await newPage();
  await page.goto(await serve(site));
  await showing(page, /^12$/);
  assert.deepEqual(page.problems, []);
  await page.evaluate('import("./copy.js").then(() => {})');
  assert.match(page.problems.join(), /second copy of Hudsmith/);
});

test('the split build starts with two files, and loads the rest as one copy of Hudsmith', async () => {
  const site = tempFolder();
  cpSync(join(game, 'node_modules/hudsmith/dist/browser'), join(site, 'hudsmith'), { recursive: true });
  writeFileSync(join(site, 'index.html'), examplesIn('docs/composing.md', 'html')[1]);
  const page = await newPage();
  const scripts = [];
  page.on('request', (request) => request.url().endsWith('.js') && scripts.push(request.url()));
  await page.goto(await serve(site));
  await showing(page, /^120$/);
  // The third holds the font.
  assert.deepEqual(
    scripts.map((url) => /\/([a-z-]+?)(-[\w-]{8})?\.js$/.exec(url)[1]),
    ['stock', 'start', 'follow-page'],
  );
  const isShared = await page.evaluate(
    `import('./hudsmith/all.js').then((all) => document.querySelector('hud-root') instanceof all.HudRoot)`,
  );
  assert.deepEqual([isShared, page.problems], [true, []]);
});

test("the manual's examples compile, and wrong use does not, under a user's own settings", () => {
  // An example that switches on one of the compiler's checks would do so for all, so those are compiled apart.
  const [folder, checked] = ['examples', 'checked'].map((name) => join(game, name));
  for (const each of [folder, checked]) mkdirSync(each);
  const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
  for (const page of pages) {
    examplesIn(page, 'ts').forEach((code, index) =>
      writeFileSync(
        join(code.includes('HudChecks') ? checked : folder, `${page.replace(/\W/g, '-')}-${index}.ts`),
        `${code}\nexport {};`,
      ),
    );
  }
  copyFileSync('test/project/types.fixture.ts', join(folder, 'types.ts'));
  const compilerOptions = {
    target: 'ES2022',
    module: 'NodeNext',
    strict: true,
    useDefineForClassFields: true,
    noEmit: true,
    types: ['node'],
    typeRoots: [resolve('node_modules/@types')],
  };
  assert.ok(readdirSync(folder).length > 12 && readdirSync(checked).length > 0);
  for (const each of [folder, checked]) {
    writeFileSync(join(each, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    run(process.execPath, [resolve('node_modules/typescript/bin/tsc'), '--project', each]);
  }
});

test('importing on a server does not throw, and unused widgets are left out of a bundle', async () => {
  run(
    process.execPath,
    [
      '--input-type=module',
      '--eval',
      "for (const part of ['', '/define', '/net', '/install', '/server', '/rollup']) await import('hudsmith' + part)",
    ],
    game,
  );
  writeFileSync(join(game, 'small.js'), "import { Text } from 'hudsmith'; document.body.append(new Text());");
  const options = { write: false, rolldownOptions: { input: join(game, 'small.js') } };
  const { output } = await build({ root: game, configFile: false, logLevel: 'error', build: options });
  assert.deepEqual(
    ['hud-text', 'hud-badge', 'hud-root', 'manifest.json'].map((tag) => output[0].code.includes(tag)),
    [true, false, false, false],
  );
});

test('a HUD with the pause menu has no stock widget, and none of the others that it does not import', async () => {
  const input = join(game, 'paused.js');
  writeFileSync(input, "import { addPauseMenu, HudRoot } from 'hudsmith'; addPauseMenu(new HudRoot());");
  const options = { write: false, rolldownOptions: { input } };
  const { output } = await build({ root: game, configFile: false, logLevel: 'error', build: options });
  const modules = output.flatMap(({ moduleIds = [] }) => moduleIds);
  assert.ok(modules.some((id) => id.endsWith('mods-screen.js')));
  const unwanted =
    /hud\/stock\/|action-slot|touch-stick|rich-text|digits|\/(list|log|tabs)\.|dropdown|radial|minimap|compass/;
  assert.deepEqual(
    modules.filter((id) => unwanted.test(id)),
    [],
  );
});

test('publint finds nothing in the packed package', async () => {
  const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball())).buffer } });
  assert.deepEqual(messages, []);
});

test('it ships source maps and the custom-elements manifest', () => {
  const read = (file) => JSON.parse(readFileSync(join(game, 'node_modules/hudsmith/dist', file), 'utf8'));
  assert.match(read('widgets/display/badge.js.map').sources[0], /\.\.\/widgets\/display\/badge\.ts$/);
  const dist = join(game, 'node_modules/hudsmith/dist');
  const maps = readdirSync(dist, { recursive: true }).filter((file) => /(?<!\.min)\.js\.map$/.test(file));
  const sources = maps.flatMap((file) => read(file).sources.map((source) => join(dist, file, '..', source)));
  assert.ok(sources.length > 400);
  assert.deepEqual(
    sources.filter((source) => !existsSync(source)),
    [],
  );
  const badge = read('custom-elements.json')
    .modules.flatMap((module) => module.declarations)
    .find(({ tagName }) => tagName === 'hud-badge');
  assert.ok(
    ['warn-below', 'bind', 'label'].every((name) => badge.attributes.some((attribute) => attribute.name === name)),
  );
});
