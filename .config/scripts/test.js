// Runs every test: `*.node.ts` in Node's runner, and `*.test.ts` in a browser. Arguments pick files by part of a path.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { PassThrough } from 'node:stream';

const filters = process.argv.slice(2);
const files = readdirSync('test', { recursive: true })
  .map((file) => `test/${file.replaceAll('\\', '/')}`)
  .filter((file) => !filters.length || filters.some((part) => file.includes(part)))
  .sort();

const RUNNERS = {
  '.test.ts': ['node_modules/@web/test-runner/dist/bin.js', '--config', '.config/web-test-runner.js'],
  '.node.ts': [
    '--conditions=hudsmith-source',
    '--import=tsx',
    '--test',
    '--test-reporter=spec',
    '--test-concurrency=1',
    '--test-timeout=600000',
  ],
};

/**
 * Two lanes run side by side, and each takes its files one at a time. The Node tests that build the package share
 * `dist/`, so they all keep to the second lane. The first has the browser's tests, and then the servers'.
 */
const isOfServers = (file) => /^test\/(server|net)\//.test(file);
const LANES = [
  [
    ['.test.ts', files],
    ['.node.ts', files.filter(isOfServers)],
  ],
  [['.node.ts', files.filter((file) => !isOfServers(file))]],
];

/** Runs one lane. Its report is held back until `turn` has settled, so that two reports are not mixed. */
async function run(lane, turn) {
  const report = new PassThrough({ highWaterMark: 2 ** 26 });
  const shown = turn.then(() => report.pipe(process.stdout));
  const statuses = [];
  for (const [suffix, candidates] of lane) {
    const picked = candidates.filter((file) => file.endsWith(suffix));
    if (!picked.length) continue;
    const child = spawn(process.execPath, [...RUNNERS[suffix], ...picked], { stdio: ['inherit', 'pipe', 'inherit'] });
    child.stdout.pipe(report, { end: false });
    statuses.push((await once(child, 'close'))[0]);
  }
  await shown;
  return statuses;
}

const first = run(LANES[0], Promise.resolve());
const results = (await Promise.all([first, run(LANES[1], first)])).flat();
if (!results.length) console.error(`No test file matches ${filters.join(' or ')}.`);
process.exitCode = results.length && results.every((status) => status === 0) ? 0 : 1;
