// The two promises of a release: programs written against it keep working, and what it stored stays readable.

import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { test } from 'node:test';
import { findBreaks } from './api-breaks.js';

// `npm run check` keeps this report current.
const report = readFileSync('docs/api.txt', 'utf8');

/** What the comparison cannot tell from a break. Each has been read, and is here with the reason that it is none. */
const HARMLESS = [
  [/^(EventHandler|(Base|Hud|Server)?ModContext)\.\w+ is required$/, 'Only Hudsmith makes these objects.'],
  [/^(Hookables|HTMLElement(Event|TagName)Map)\..+ is required$/, 'These map names to types, and have no objects.'],
  [
    /^Digits extends Row$/,
    "The report also has Dev Tools' unexported `Row`, which the compiler merges with the class.",
  ],
  [/^(Command|devToolsProtocol)$/, 'Their schemas take one more command, and give one more optional field.'],
];

for (const file of readdirSync('test/project/released')) {
  test(`nothing in ${file} has been removed or narrowed`, () => {
    const breaks = [...findBreaks(readFileSync(`test/project/released/${file}`, 'utf8'), report)];
    assert.deepEqual(
      breaks.filter(([what]) => !HARMLESS.some(([pattern]) => pattern.test(what))),
      [],
    );
  });
}

test('the comparison finds each kind of break, and lets additions pass', () => {
  const edits = [
    ['hudsmith: playSound', '\n  playSound\n', '\n'],
    ['hudsmith: Tooltip', '\n  Tooltip\n', '\n  type Tooltip\n'],
    ['Widget.moveToBack', '    moveToBack(): void;\n', ''],
    ['Widget.setOpacity', 'setOpacity(opacity: number)', 'setOpacity(opacity: 0 | 1)'],
    ['Widget.setClickable', 'setClickable(clickable: boolean)', 'setClickable(clickable: boolean, deep: boolean)'],
    ['Widget.isVisible', 'isVisible(): boolean', 'isVisible(): boolean | undefined'],
    ['Widget.movable', '    movable: boolean;', '    readonly movable: boolean;'],
    ['Authority.start', 'static start<Request>(options?:', 'static start<Request>(options:'],
    ['ScaleMode', "'proportional' | 'fixed' | 'fill'", "'proportional' | 'fixed'"],
    ['ControlOptions.label is required', /(interface ControlOptions \{\n +readonly label)\?/, '$1'],
    ['ModStorage.delete', '    delete(key: string): void;\n', ''],
    ['Menu extends Column', 'class Menu extends Column', 'class Menu'],
    ['preloadAssets', 'function preloadAssets(', 'function preloadAssets(base: URL, '],
    [undefined, 'moveToFront(): void;', 'moveToFront(steps?: number): void;\n    moveUp(): void;'],
  ];
  let edited = report;
  for (const [, from, to] of edits) {
    assert.ok(edited.replace(from, to) !== edited, `The report has no ${from}`);
    edited = edited.replace(from, to);
  }
  const found = [...findBreaks(report, edited).keys()];
  for (const [what] of edits) if (what) assert.ok(found.includes(what), `${what} is not among ${found.join(', ')}`);
  assert.ok(!found.includes('Widget.moveToFront'));
});

test('the samples of stored formats are the bytes that their release wrote', () => {
  const hashOf = (folder) => {
    const files = readdirSync(folder, { recursive: true }).map((file) => file.replaceAll('\\', '/'));
    const hash = createHash('sha256');
    for (const file of files.sort())
      if (statSync(`${folder}/${file}`).isFile()) hash.update(file).update(readFileSync(`${folder}/${file}`));
    return hash.digest('hex');
  };
  // A change to a format gets a folder and a line of its own. These never change.
  assert.equal(hashOf('test/formats/v1'), 'a0560dc954412b5a81e6a8e876f9180696765049f470f669a722f5420c0b89e3');
  assert.equal(hashOf('test/formats/v2'), '39905847cfd22c4e48a8c1a0a056ad4283d9a7a6be940133c5bf056e1f0f48d9');
  assert.equal(hashOf('test/formats/dst-v1'), 'fdf55a9f6aefb212be0bd9143d21add292d16d176c4f4ba0ff8fa29e7c13786a');
  assert.equal(hashOf('test/formats/sandbox-v1'), 'd8bb3a42b5b6a66cfdb76c4d7aa8ce8cdb6acb79270dec68da8476f7cbd61b8d');
});
