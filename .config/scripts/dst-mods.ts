// `npm run dst -- <folder> [<name>…]` runs each DST mod in a folder, alone on the stock HUD. It prints whether the mod
// ran clean and what was stood in for, and saves a screenshot.
//
// A mod is a folder or a zip. Each gets changes of state, and the pointer over the badges and the items. If a file
// `<name>.lua` lies beside it, that is run in the console before the screenshot, to set a scene.

import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { viteSettings } from '../vite.js';
import { zipFolder } from '../../tools/cli/dev/dst-folder.js';
import { OUT, startBrowser, type Browser } from '../../bench/browser.js';

const PICTURES = resolve('.cache/dst-mods');

async function tryMod(browser: Browser, path: string, name: string) {
  writeFileSync(`${OUT}/mod.zip`, statSync(path).isFile() ? readFileSync(path) : zipFolder(path));
  const { page, run, close } = await browser.open('dst-page');
  const call = (fn: string, ...args: string[]) => run(`bench.${fn}(...${JSON.stringify(args)})`);
  try {
    await call('open', `/mod.zip?${name}`, name);
    for (const [x, y] of [...((await call('places')) as number[][]), [640, 360]]) {
      await page.mouse.move(x!, y!);
      await sleep(40);
    }
    await call('play');
    const scene = join(path, '..', `${name}.lua`);
    if (existsSync(scene)) await call('lua', readFileSync(scene, 'utf8'));
    await sleep(existsSync(scene) ? 1500 : 500);
    await page.screenshot({ path: `${PICTURES}/${name}.png` });
    return (await call('report')) as { errors: string[]; standIns: { kind: string; name: string }[] };
  } finally {
    await close();
  }
}

const [given, ...picked] = process.argv.slice(2);
const folder = given && resolve(process.env.INIT_CWD ?? '.', given);
if (!folder || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error('Name a folder that holds DST mods, as folders or zips: npm run dst -- <folder>');
  process.exit(2);
}

const mods = readdirSync(folder)
  .filter((file) => !file.startsWith('.') && (/\.zip$/i.test(file) || statSync(join(folder, file)).isDirectory()))
  .map((file) => ({ path: join(folder, file), name: file.replace(/\.zip$/i, '') }))
  .filter(({ name }) => !picked.length || picked.includes(name));

mkdirSync(PICTURES, { recursive: true });
const browser = await startBrowser(['.config/scripts/dst-page.ts'], viteSettings);
let clean = 0;
try {
  for (const { path, name } of mods) {
    const { errors, standIns } = await tryMod(browser, path, name).catch((error) => ({
      errors: [error.message],
      standIns: [],
    }));
    clean += errors.length ? 0 : 1;
    console.log(`${name}: ${errors.length ? 'FAILED' : 'clean'}`);
    for (const error of new Set(errors)) console.log(error.replace(/^/gm, '  '));
    console.log(`  Stood in for: ${standIns.map(({ kind, name }) => `${kind} ${name}`).join(', ') || 'nothing'}`);
    console.log(`  Screenshot: ${PICTURES}/${name}.png`);
  }
} finally {
  await browser.close();
}
console.log(`\n${clean} of ${mods.length} ran clean.`);
