import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parseAst } from 'rollup/parseAst';
import { rewriteForOwnership } from '../../../tools/compile/carry-ownership.js';

test('code with nothing to carry is left alone, so that older games run it', () => {
  assert.equal(rewriteForOwnership('export default (mod) => { (() => mod.go())(); };', 'a.js'), null);
});

test("other people's code is still valid once rewritten, and keeps its line numbers", () => {
  const folder = 'node_modules/puppeteer-core/lib/esm/puppeteer';
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.js'));
  const rewritten = files.filter((file) => {
    const source = readFileSync(`${folder}/${file}`, 'utf8');
    const { code } = rewriteForOwnership(source, file) ?? {};
    if (!code) return false;
    assert.doesNotThrow(() => parseAst(code), file);
    assert.equal(code.split('\n').length, source.split('\n').length + 2, file);
    return true;
  });
  assert.ok(rewritten.length > 50, `${rewritten.length} files`);
});
