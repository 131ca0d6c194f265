import axe from 'axe-core';
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { zipFolder } from '../../tools/cli/dev/dst-folder.js';
import { dstMod } from '../tools/cli/dst.js';
import { eventually, hudTexts, newPage, run, serve, showing, tempFolder } from './harness.js';

run('npm', ['run', 'build:storybook']);
const url = await serve(resolve('.cache/storybook'));
const entries = Object.values(JSON.parse(readFileSync('.cache/storybook/index.json', 'utf8')).entries);
const page = await newPage();

async function open(id, { mode = 'story', globals = '', args = '' } = {}) {
  await page.goto(`${url}iframe.html?id=${id}&viewMode=${mode}&globals=a11y.manual:!true;${globals}&args=${args}`);
  await eventually(() => page.problems.length || page.$(mode === 'story' ? '[data-ready]' : '.sbdocs-title'));
  assert.deepEqual(page.problems.splice(0), []);
}

async function violations() {
  await page.evaluate(axe.source);
  const results = await page.evaluate(() => axe.run('#storybook-root'));
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html.slice(0, 150)} ${node.failureSummary}`),
  );
}

for (const { id, type, title } of entries) {
  test(`${id} opens with no console error${type === 'story' ? ', and axe finds nothing' : ', and has its table'}`, async () => {
    await open(id, { mode: type });
    if (type === 'story') {
      const size = await page.$eval(
        'hud-root',
        (hud) =>
          [hud, ...Object.values(hud.roots)].flatMap((holder) => holder.getChildren()).concat(hud.frontEnd.getScreens())
            .length,
      );
      assert.deepEqual([size > 0, await violations()], [true, []]);
    } else
      assert.ok(
        (await (await page.waitForSelector('.docblock-argstable-body')).evaluate((body) => body.rows.length)) > 1,
        title,
      );
    assert.deepEqual(page.problems.splice(0), []);
  });
}

test('axe finds nothing in the second theme and language', async () => {
  for (const id of [
    'screens-modsscreen--basic',
    'screens-controlsscreen--basic',
    'toolkit-textedit--basic',
    'toolkit-toast--failure',
  ]) {
    await open(id, { globals: 'theme:slate;locale:ru' });
    assert.deepEqual(await violations(), []);
  }
});

test('the toolbar applies mods to any story, and the controls are live', async () => {
  await open('widgets-badge--basic');
  assert.deepEqual(await hudTexts(page), []);
  await open('widgets-badge--basic', { globals: 'mods:combined', args: 'value:41' });
  assert.deepEqual(await hudTexts(page), ['41']);
  await open('mods-combined-status--defaults', { args: 'unit:F' });
  assert.ok((await hudTexts(page)).includes('60°F'));
});

test("a docs page's table comes from the source", async () => {
  await open('widgets-badge--docs', { mode: 'docs' });
  const table = await (await page.waitForSelector('.docblock-argstable-body')).evaluate((body) => body.textContent);
  assert.match(table, /warnBelow.*Warns while it is less full.*setPercent\(percent, max\)/s);
});

test('a story opens the DST mod that the viewer picks, as a folder or a zip', async () => {
  const filesOf = (text) => ({
    'modinfo.lua': `name = "${text}"`,
    'modmain.lua': `AddClassPostConstruct("widgets/controls", function(self) self:AddChild(GLOBAL.Text(GLOBAL.UIFONT, 30, "${text}")) end)`,
  });
  const zip = join(tempFolder(), 'mod.zip');
  writeFileSync(zip, zipFolder(dstMod(filesOf('Zipped'))));
  await open('mods-dst-mods-in-lua--open-any-mod');
  await showing(page, /^Autumn \d+$/);
  await (await page.$('input[accept]')).uploadFile(zip);
  await showing(page, /^Zipped$/);
  await (await page.$('input[webkitdirectory]')).uploadFile(dstMod(filesOf('Loose'), 'loose'));
  await showing(page, /^Loose$/);
  assert.ok(!(await hudTexts(page)).includes('Zipped'));
});
