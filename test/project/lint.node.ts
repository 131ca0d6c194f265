import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import { test } from 'node:test';

const eslint = new ESLint({ overrideConfigFile: '.config/eslint.js' });
const rulesBrokenBy = async (filePath, code) =>
  (await eslint.lintText(code, { filePath }))[0].messages.map(({ ruleId }) => ruleId);

test('the linter keeps out a circle of imports, even of types, and an import from a layer above', async () => {
  const circle = "export type { Widget } from './widget.js';";
  assert.deepEqual(await rulesBrokenBy('widgets/base/units.ts', circle), ['hudsmith/no-import-circle']);
  assert.deepEqual(await rulesBrokenBy('widgets/base/new.ts', circle), []);
  const upward = "export type { Input } from '../input/input.js';";
  assert.deepEqual(await rulesBrokenBy('core/new.ts', upward), ['no-restricted-imports']);
});
