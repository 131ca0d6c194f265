import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

const args = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  // A mouse that can hover, which a headless browser otherwise denies having.
  '--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4',
  // WebGL on a machine with no GPU.
  '--enable-unsafe-swiftshader',
  // For the tests that nothing is kept alive.
  '--js-flags=--expose-gc',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const onPath = (names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));

/** Puppeteer's launch options for `FIREFOX_PATH`, else the Firefox on the path. */
export function firefoxOptions() {
  const executablePath =
    process.env.FIREFOX_PATH ?? onPath(['firefox', 'firefox-esr']).find((path) => existsSync(path));
  if (!executablePath) throw new Error('There is no Firefox. Install it, or set FIREFOX_PATH.');
  // A mouse that can hover, as for Chromium.
  const extraPrefsFirefox = {
    'ui.primaryPointerCapabilities': 6,
    'ui.allPointerCapabilities': 6,
    'focusmanager.testmode': true,
  };
  return { browser: 'firefox', executablePath, headless: true, args: [], extraPrefsFirefox };
}

/** Puppeteer's launch options for `CHROME_PATH`, else a browser on the system, else the one that npm brought. */
export async function launchOptions() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH names no file: ${CHROME_PATH}`);
  const executablePath = CHROME_PATH || [...onPath(NAMES), ...USUAL_PLACES].find((path) => existsSync(path));
  if (executablePath) return { executablePath, args, headless: true };

  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need Chrome or Chromium. Install one, or set CHROME_PATH.');
  }
  // This makes the package unpack the system libraries that it carries, which a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return { executablePath: await chromium.executablePath(), args: [...args, '--disable-gpu'], headless: 'shell' };
}
