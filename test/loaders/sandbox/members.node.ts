// New API is closed to the sandbox until somebody has given it a rule.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import ts from 'typescript';
import { MODULES } from '../../../loaders/sandbox/exports.js';
import { OTHERS, WIDGETS } from '../../../loaders/sandbox/members.js';
import { EXPORTS } from '../../../loaders/sandbox/quickjs.js';

const [lists, declarations] = readFileSync('docs/api.txt', 'utf8').split('## Declarations');
const types = ts
  .createSourceFile('api.d.ts', declarations, ts.ScriptTarget.Latest, true)
  .statements.filter((node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node));
const TABLE = { ...WIDGETS, ...OTHERS };

const exportsOf = (id) =>
  lists
    .split(`## ${id}\n`)[1]
    .split('\n\n')[0]
    .split('\n')
    .map((line) => line.trim())
    .filter((name) => !name.startsWith('type '));

/**
 * The members of a type and of what it extends, without those that TypeScript keeps from a mod. Dev Tools has a `Row`
 * too.
 */
function publicMembers(name) {
  return types
    .filter((type) => type.name.text === name && (ts.isClassDeclaration(type) || name !== 'Row'))
    .flatMap(({ members, heritageClauses = [] }) => [
      ...members
        .filter(
          (member) =>
            member.name &&
            !/\b(static|protected|private)\b/.test(member.modifiers?.map((each) => each.getText()).join()),
        )
        .map((member) => member.name.getText()),
      ...heritageClauses
        .filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
        .flatMap((clause) => clause.types.flatMap((base) => publicMembers(base.expression.getText()))),
    ]);
}

const classified = (kind) =>
  Object.entries(TABLE[kind]).flatMap(([rule, names]) =>
    rule === 'base' ? classified(names) : rule === 'new' ? [] : names.replaceAll('()', '').split(/\s+/),
  );

test('every public member of what a sandbox can hold has a rule', () => {
  // No member of a screen that is always protected can be reached.
  const kinds = Object.keys(TABLE).filter((kind) => !/^(Controls|Layout|Mods|ModSettings)Screen$|^Token$/.test(kind));
  assert.deepEqual(
    kinds.filter((kind) => !publicMembers(kind).length),
    [],
  );
  const unclassified = kinds.flatMap((kind) =>
    publicMembers(kind).flatMap((name) => (classified(kind).includes(name) ? [] : `${kind}.${name}`)),
  );
  assert.deepEqual([...new Set(unclassified)], []);
});

test('every export of the shared modules is open or closed', () => {
  for (const [id, { open, closed }] of Object.entries(MODULES))
    assert.deepEqual([...open, ...closed].sort(), exportsOf(id).sort());
});

test("the names of QuickJS's functions are those in its package's loader", () => {
  const loader = readFileSync(
    'node_modules/@jitl/quickjs-wasmfile-release-sync/dist/emscripten-module.browser.mjs',
    'utf8',
  ).replaceAll('\n', '');
  for (const [name, letters] of Object.entries(EXPORTS))
    assert.ok(
      loader.includes(
        name === 'construct' ? `Z.${letters}()` : `c._${/^[a-z]/.test(name) ? '' : 'QTS_'}${name}=b.${letters};`,
      ),
      name,
    );
});
