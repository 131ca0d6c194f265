import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually, hudTexts, newPage, run, showing, startNode, tarball, tempFolder } from '../../project/harness.js';
import { dstMod } from './dst.js';

// Packing builds the preview page.
tarball();

const saying = (text) => `AddClassPostConstruct("widgets/controls", function(self)
  self.top_root:AddChild(require("widgets/text")(GLOBAL.UIFONT, 30, ${text})):SetPosition(0, -100) end)`;

async function preview(folder) {
  const page = await newPage();
  await page.goto(
    (await startNode(['dist/cli/main.js', 'dev', folder, '--port', '0'], { fromSource: false }).printed(/http:\S+/))[0],
  );
  return Object.assign(page, { overlay: () => page.$eval('pre', (pre) => !pre.hidden && pre.textContent) });
}

test('dev previews a DST mod, with controls for the state and a console', async () => {
  const page = await preview('examples/badge-numbers');
  await showing(page, /^Autumn 12$/);
  await (await page.$('hud-root >>> [aria-label="Its day"][role=slider]')).press('ArrowRight');
  await showing(page, /^Autumn 13$/);
  await page.type('[aria-label="Lua console"]', 'c_sethealth(0.5) TheNet:Kick()\n');
  await eventually(async () => !(await hudTexts(page)).includes('120'));
  assert.match(await page.$eval('[aria-label="Stood in for"]', (list) => list.textContent), /call: TheNet:Kick/);
  assert.deepEqual([await page.overlay(), page.problems], [false, []]);
});

test('dev reloads a DST mod however it is saved, and recovers from its errors', async () => {
  const folder = dstMod({ 'modinfo.lua': 'name = "Edited"', 'modmain.lua': saying('"First"') });
  const [main, page] = [join(folder, 'modmain.lua'), await preview(folder)];
  await showing(page, /^First$/);
  const SAVES = {
    'in place': (code) => writeFileSync(main, code),
    'by a rename': (code) => (writeFileSync(`${main}.new`, code), renameSync(`${main}.new`, main)),
    'by a rename again': (code) => (renameSync(main, `${main}~`), writeFileSync(main, code)),
    'in a new folder': (code) => {
      mkdirSync(join(folder, 'scripts/deep'), { recursive: true });
      writeFileSync(join(folder, 'scripts/deep/part.lua'), code);
      writeFileSync(main, 'modimport("scripts/deep/part")');
    },
    'in that folder': (code) => writeFileSync(join(folder, 'scripts/deep/part.lua'), code),
    'with the whole mod replaced': (code) => {
      rmSync(folder, { recursive: true });
      cpSync(dstMod({ 'modinfo.lua': 'name = "Edited"', 'modmain.lua': code }), folder, { recursive: true });
    },
  };
  for (const [way, save] of Object.entries(SAVES)) {
    save(saying(`"${way}"`));
    await showing(page, new RegExp(`^${way}$`));
  }

  writeFileSync(main, saying('nothing.here'));
  assert.match(
    await eventually(page.overlay),
    /workshop-123\/modmain.lua:2: attempt to index global 'nothing'.*traceback/s,
  );
  writeFileSync(main, saying('"Mended"'));
  await showing(page, /^Mended$/);
  assert.equal(await page.overlay(), false);
  writeFileSync(join(folder, 'modinfo.lua'), 'name = ');
  assert.match(await eventually(page.overlay), /modinfo.lua:1:/);
  assert.ok((await hudTexts(page)).includes('Mended'));
});

// It needs a tab of its own, for the reason that `test/widgets/fingers.node.ts` gives.
test("a finger presses a button on a DST mod's screen", async () => {
  const main = `AddClassPostConstruct("widgets/controls", function(self) self.inst:DoTaskInTime(0, function()
    local function close() GLOBAL.TheFrontEnd:PopScreen() end
    GLOBAL.TheFrontEnd:PushScreen(require("screens/redux/popupdialog")("Notes", "", { { text = "Done", cb = close } }))
  end) end)`;
  const page = await preview(dstMod({ 'modinfo.lua': '', 'modmain.lua': main }));
  await showing(page, /^Notes$/);
  await page.tap('hud-root >>> [role=button][aria-label=Done]');
  await eventually(async () => !(await hudTexts(page)).includes('Notes'));
});

test('npm run dst tells which mods in a folder run clean, and saves their screenshots', () => {
  const folder = tempFolder();
  cpSync('examples/badge-numbers', join(folder, 'sound'), { recursive: true });
  writeFileSync(join(folder, 'sound.lua'), 'TheNet:Kick()');
  cpSync(dstMod({ 'modinfo.lua': '', 'modmain.lua': 'oops()' }), join(folder, 'broken'), { recursive: true });
  const output = run('npm', ['run', 'dst', '--', folder]);
  assert.match(
    output,
    /broken: FAILED\n.*modmain.lua:1.*sound: clean\n {2}Stood in for: call TheNet:Kick.*1 of 2 ran clean/s,
  );
  assert.equal(readFileSync(/Screenshot: (.*sound.png)/.exec(output)[1]).toString('latin1', 1, 4), 'PNG');
});
