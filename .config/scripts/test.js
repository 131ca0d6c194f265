// Runs every test: `*.node.ts` in Node's runner, and `*.test.ts` in a browser. Arguments pick files by part of a path.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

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

const results = Object.entries(RUNNERS).flatMap(([suffix, args]) => {
  const picked = files.filter((file) => file.endsWith(suffix));
  return picked.length ? [spawnSync(process.execPath, [...args, ...picked], { stdio: 'inherit' }).status] : [];
});
if (!results.length) console.error(`No test file matches ${filters.join(' or ')}.`);
process.exit(results.length && results.every((status) => status === 0) ? 0 : 1);
