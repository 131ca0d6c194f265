import ru from 'hudsmith/locales/ru';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import ts from 'typescript';
import { SOURCE_FOLDERS } from '../../.config/layers.js';

/** Every `defineStrings` entry in the source, as its key and the source text of its template. */
function declaredStrings() {
  const found = new Map();
  const visit = (node) => {
    if (ts.isCallExpression(node) && node.expression.getText() === 'defineStrings') {
      const [namespace, table] = node.arguments;
      for (const { name, initializer } of table.properties)
        found.set(`${namespace.text}.${name.text}`, initializer.getText());
    }
    ts.forEachChild(node, visit);
  };
  const files = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  );
  for (const file of files.filter((name) => name.endsWith('.ts'))) {
    visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true));
  }
  return found;
}

const placeholders = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

test('Russian has every string, with the same placeholders', () => {
  const declared = declaredStrings();
  assert.ok(declared.size > 100);
  for (const [key, template] of declared) {
    assert.ok(key in ru, `${key} is not translated`);
    assert.deepEqual(placeholders(JSON.stringify(ru[key])), placeholders(template), key);
  }
});
