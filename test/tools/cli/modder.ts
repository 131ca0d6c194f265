// What a modder has: the packed package in a folder outside the checkout, and a game to try things in.

import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { eventually, install, serve, startNode, tarball } from '../../project/harness.js';

export const home = install(tarball());
export const hudsmith = (args, cwd = home, env = {}) =>
  startNode([join(home, 'node_modules/hudsmith/dist/cli/main.js'), ...args], { cwd, env, fromSource: false });
export const edit = (path, from, to) => writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));

export async function succeed(...args) {
  const program = hudsmith(...args);
  assert.equal(await program.exited, 0, program.output);
}

export async function press(page, text) {
  const find = (hud, wanted) =>
    [...(hud.frontEnd.activeScreen ?? hud.shadowRoot).querySelectorAll('.hud-button')].find(
      (button) => button.textContent === wanted,
    );
  await (
    await eventually(
      async () => (await (await page.$('hud-root')).evaluateHandle(find, text)).asElement(),
      `there is a button "${text}"`,
    )
  ).click();
}

export const POLICY = `<meta http-equiv="Content-Security-Policy" content="default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src data: blob:">`;
export const page = (script, policy = POLICY) => `${policy}<body><script type="module" src="${script}"></script>`;

export async function viteGame(code, policy = POLICY) {
  const root = join(home, `game-${readdirSync(home).length}`);
  mkdirSync(root);
  writeFileSync(join(root, 'main.js'), code);
  writeFileSync(join(root, 'index.html'), page('main.js', policy));
  await build({ root, configFile: false, logLevel: 'error' });
  return serve(join(root, 'dist'));
}
