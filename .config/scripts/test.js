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

/** Runs one runner. Its report is held back until `turn` has settled, so that two reports are not mixed. */
async function run(args, turn) {
  const child = spawn(process.execPath, args, { stdio: ['inherit', 'pipe', 'inherit'] });
  const report = child.stdout.pipe(new PassThrough({ highWaterMark: 2 ** 26 }));
  const [[status]] = await Promise.all([once(child, 'close'), turn.then(() => report.pipe(process.stdout))]);
  return status;
}

// The two runners work side by side, and each takes its files one at a time.
const runs = [];
for (const [suffix, args] of Object.entries(RUNNERS)) {
  const picked = files.filter((file) => file.endsWith(suffix));
  if (picked.length) runs.push(run([...args, ...picked], Promise.all(runs)));
}
const results = await Promise.all(runs);
if (!results.length) console.error(`No test file matches ${filters.join(' or ')}.`);
process.exitCode = results.length && results.every((status) => status === 0) ? 0 : 1;
