import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after } from 'node:test';
import puppeteer from 'puppeteer-core';
import { preview } from 'vite';
import { launchOptions } from '../../.config/browser.js';

const cleanups = [];
/** Runs `fn` after the file's last test. */
export const atEnd = (fn) => cleanups.push(fn);
after(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'hudsmith-'));
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** What a child process needs in order to behave as a user's would, and not as a part of this test run. */
export const userEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config)|NODE_TEST)/.test(name)),
);

/** Runs a command and returns what it printed. A failure throws with that in its message. */
export function run(command, args, cwd = '.') {
  try {
    return execFileSync(command, args, {
      cwd,
      env: userEnv,
      encoding: 'utf8',
      stdio: 'pipe',
      shell: process.platform === 'win32',
    });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

/** The packed package. It is made once for all the files of a test run. */
export function tarball() {
  const folder = resolve(`.cache/pack/${process.ppid}`);
  if (!existsSync(folder)) {
    rmSync('.cache/pack', { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    run('npm', ['pack', '--pack-destination', folder]);
  }
  return join(folder, readdirSync(folder)[0]);
}

/** A new folder, outside the checkout, with Hudsmith installed in it. */
export function install(source) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', '--prefer-offline', '--no-audit', source], folder);
  return folder;
}

/** Serves a folder on loopback, and returns its URL. */
export async function serve(folder) {
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
    logLevel: 'silent',
  });
  atEnd(() => server.close());
  return server.resolvedUrls.local[0];
}

let browser;

/** A page with storage of its own. `problems` collects its errors, its warnings and any request that leaves its origin. */
export async function newPage() {
  if (!browser) atEnd(() => browser.close());
  browser ??= await puppeteer.launch(await launchOptions());
  const page = await (await browser.createBrowserContext()).newPage();
  const problems = [];
  page.on(
    'console',
    (message) =>
      ['error', 'warn'].includes(message.type()) &&
      !message.location().url?.endsWith('favicon.ico') &&
      problems.push(message.text()),
  );
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on(
    'request',
    (request) =>
      /^(data:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || problems.push(`It asked for ${request.url()}`),
  );
  page.setDefaultTimeout(15_000);
  await page.setViewport({ width: 1280, height: 720 });
  return Object.assign(page, { problems });
}

/** The texts that a player can read in the page's HUD. */
export const hudTexts = (page) =>
  page.evaluate(async () => {
    const hud = document.querySelector('hud-root');
    await hud?.settled;
    const all = hud ? [...hud.querySelectorAll('.hud-text'), ...hud.shadowRoot.querySelectorAll('.hud-text')] : [];
    return all.flatMap((text) => (text.checkVisibility({ visibilityProperty: true }) && text.textContent) || []);
  });

/** Waits until `read` gives something truthy, and returns that. */
export async function eventually(read, what = String(read)) {
  for (const start = Date.now(); Date.now() - start < 20_000;) {
    const value = await read();
    if (value) return value;
    await new Promise((wake) => setTimeout(wake, 25));
  }
  throw new Error(`It never came true: ${what}`);
}

export const showing = (page, pattern) =>
  eventually(async () => (await hudTexts(page)).find((text) => pattern.test(text)), `the HUD shows ${pattern}`);

/** Starts a Node program from the source. `output` grows with what it prints, and `exited` gives its exit code. */
export function startNode(args, { env = {}, cwd = '.', fromSource = true } = {}) {
  const flags = fromSource ? ['--conditions=hudsmith-source', `--import=${import.meta.resolve('tsx')}`] : [];
  const child = spawn(process.execPath, [...flags, ...args], {
    cwd,
    env: { ...userEnv, TSX_TSCONFIG_PATH: resolve('tsconfig.json'), ...env },
  });
  const program = Object.assign(child, { output: '', exited: new Promise((done) => child.once('close', done)) });
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (program.output += data));
  atEnd(() => (child.kill('SIGKILL'), program.exited));
  const printed = (pattern) =>
    eventually(
      () => pattern.exec(program.output) ?? (child.exitCode !== null && assert.fail(program.output)),
      `it prints ${pattern}`,
    );
  return Object.assign(program, { printed });
}
