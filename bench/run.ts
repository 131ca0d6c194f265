// Runs the suites that the arguments name, or all of them, on the built package.

import { startBrowser } from './browser.js';
import { crowd } from './crowd.js';
import { badges, idle, nameplates, raid } from './drawing.js';
import { dst } from './dst.js';
import { interest } from './interest.js';
import { growth, leaks } from './memory.js';
import { netvars } from './netvars.js';
import { sandbox } from './sandbox.js';
import { sizes } from './sizes.js';
import { throng } from './throng.js';

const SUITES = { sizes, netvars, crowd, interest, throng, raid, badges, nameplates, idle, growth, leaks, sandbox, dst };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite "${unknown}". There are: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}

const browser = await startBrowser();
try {
  for (const name of names) await SUITES[name](browser);
} finally {
  await browser.close();
}
