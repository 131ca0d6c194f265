import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mock, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { importMod } from '../../../tools/cli/import.js';
import { CLASSES } from '../../../tools/cli/import/counterparts.js';
import { literal } from '../../../tools/cli/import/generate/literal.js';
import { modIdOf } from '../../../loaders/dst/format/names.js';
import { valueProblem } from '../../../modding/config.js';
import { infoProblem } from '../../../modding/mod-info.js';
import { tempFolder } from '../../project/harness.js';
import { dstMod, fixture } from './dst.js';

const log = mock.method(console, 'log', () => {});

/** Imports a mod, and loads the info and the config that were written. */
async function imported(modinfo, { overrides = undefined, files = {} } = {}) {
  const [folder, out] = [dstMod({ 'modinfo.lua': modinfo, ...files }), tempFolder()];
  const flags = overrides && { overrides: join(dstMod({ 'o.lua': overrides }), 'o.lua') };
  await importMod(folder, { out, ...flags });
  const load = (name) => import(pathToFileURL(join(out, `src/${name}.ts`)).href);
  const { modinfo: info } = await load('modinfo');
  assert.equal(infoProblem(info), undefined);
  const read = (path) => readFileSync(join(out, path), 'utf8');
  return { info, ...(await load('config')), read, printed: log.mock.calls.at(-1).arguments[0] };
}

const withOptions = (entries) => `local function choices(...)
    local list = {}
    for i = 1, arg.n do list[i] = { description = "No. " .. i, data = arg[i] } end
    return list
  end
  configuration_options = { ${entries} }`;

const valuesOf = ({ options }) => options.map(({ value }) => value);

test('the info and the settings carry over, and each change is listed', async () => {
  const { info, printed, read } = await imported(fixture('looped/modinfo.lua'));
  const { config, ...rest } = info;
  assert.deepEqual(rest, {
    id: 'workshop-123',
    name: 'Lantern Gauge',
    version: '2.1.0+b',
    author: 'Example Author',
    description: 'Shows the fuel left in a lantern.\nVersion v2.1b',
    priority: -0.5,
    assets: {},
  });
  assert.deepEqual(
    Object.entries(config).map(([key, entry]) => [key, entry.type, entry.label, entry.default, entry.client]),
    [
      ['section', 'section', 'Look', undefined, undefined],
      ['SIZE', 'choice', 'Size', 1, undefined],
      ['warn at', 'choice', 'warn at', 20, undefined],
      ['section_2', 'section', 'Keys', undefined, undefined],
      ['TOGGLE', 'choice', 'Toggle key', 'KEY_K', true],
    ],
  );
  assert.deepEqual(config['warn at'].options, [{ value: 10, label: '10' }, { value: 25, label: '25' }, { value: 20 }]);
  for (const text of [printed, read('IMPORT.txt')])
    assert.match(
      text,
      /logic is not translated.*"v2.1b" became.*api_version.*the default 20.*"unfinished" has no choices/s,
    );
});

test('odd settings keep their order and their values', async () => {
  const { info, printed } = await imported(
    withOptions(`
      { name = "Title", options = { { description = "", data = 0 } } },
      { name = "section", options = choices(1, "1", true, 1) },
      { name = "", label = "", options = { { description = "", data = 0 } } },
      { name = 7, options = choices({ 1, { b = 2, a = 1 } }, {}), default = { 1, { a = 1, b = 2 } } },
      { name = "__proto__", options = choices(0.1 * 3, nil), default = 0.3 },
      { name = "section", options = choices(1/0) },
      { name = "plain", default = true, options = { { description = "Off", data = false }, { description = "On", data = true } } },
      { name = "worded", default = true, options = choices(true, false) },
      { label = "Nameless", options = choices(1, 2) },
      "stray",
      [20] = { name = "unreached", options = choices(1) }`),
  );
  assert.deepEqual(
    Object.entries(info.config).map(([key, entry]) => [
      key,
      entry.options ? valuesOf(entry) : entry.type,
      entry.default,
    ]),
    [
      ['section_2', 'section', undefined],
      ['section', [1, '1', true], 1],
      ['_7', ['[1,{"a":1,"b":2}]', '[]'], '[1,{"a":1,"b":2}]'],
      ['___proto__', [0.1 * 3, false], 0.1 * 3],
      ['section_3', [Number.MAX_VALUE], Number.MAX_VALUE],
      ['plain', 'toggle', true],
      ['worded', [true, false], true],
    ],
  );
  for (const note of [/repeats the value 1/, /JSON.parse/, /no data/, /repeats a name/, /Nameless/, /outside its run/])
    assert.match(printed, note);
});

test('any version, priority and dependency gives a mod that can run', async () => {
  const versions = {
    '"3"': '3.0.0',
    1.5: '1.5.0',
    '"1.2.04.7"': '1.2.4+7',
    '"2.0.0-rc.1"': '2.0.0-rc.1',
    '"测试"': '0.1.0',
  };
  for (const [given, version] of Object.entries(versions)) {
    const { info, read } = await imported(`version = ${given}`);
    assert.deepEqual([info.version, JSON.parse(read('package.json')).version], [version, version]);
  }
  const { info } = await imported(`priority = -1/0 server_filter_tags = { "hud", 2 } description = ("x"):rep(3e4)
    mod_dependencies = { { workshop = "workshop-9" }, { ["A Title"] = true, ["Some Lib"] = false } }`);
  assert.deepEqual(
    [info.name, info.priority, info.tags, info.optionalDependencies],
    ['workshop-123', -Number.MAX_VALUE, ['hud', '2'], { 'workshop-9': '*', 'some-lib': '*' }],
  );
  assert.equal(new Set(['时钟 mod', '地图 mod', 'mod'].map(modIdOf)).size, 3);
});

test('too many settings or choices are refused', async () => {
  const many = (
    entries,
    choices,
  ) => `local list = {} for i = 1, ${choices} do list[i] = { description = i, data = i } end
    configuration_options = {} for i = 1, ${entries} do configuration_options[i] = { name = "s" .. i, options = list } end`;
  await assert.rejects(imported(many(5001, 2)), /5,001 settings, and the limit is 5000/);
  await assert.rejects(imported(many(1, 1001)), /1,001 choices, and the limit is 1000/);
});

test('the overrides become a config that the settings accept', async () => {
  const { info, config, disabled, printed } = await imported(
    withOptions(`{ name = "", options = { { description = "" } }, label = "Head" },
      { name = "tint", options = choices({ 1, 0 }, { 0, 1 }) }, { name = "5", options = choices(10, 20) }`),
    {
      overrides: `return { client_mods_disabled = true, ["workshop-7"] = { enabled = false },
        ["123"] = { enabled = true, configuration_options = { [""] = 0, tint = { 0, 1 }, ["5"] = 250, gone = 1 } },
        ["Other Mod"] = { configuration_options = { ["a b"] = "c" } } }`,
    },
  );
  assert.deepEqual(config, { 'workshop-123': { tint: '[0,1]', _5: 250 }, 'other-mod': { 'a b': 'c' } });
  assert.deepEqual(disabled, ['workshop-7']);
  for (const [key, value] of Object.entries(config[info.id]))
    assert.equal(valueProblem(info.config, key, value), undefined);
  assert.match(printed, /client_mods_disabled.*the override 250.*"gone" is no setting/s);
});

test('modmain.ts lists what the Lua hooks, and not what it only mentions', async () => {
  const files = {
    'modmain.lua': `-- AddClassPostConstruct("widgets/text", f)
      --[==[ ]] AddClassPostConstruct("widgets/image", f) ]==]
      print("a \\" AddSimPostInit(f) -- ") AddClassPostConstruct('widgets/uiclock', f)
      local Button, Badge = require "widgets/button"
      AddClassPostConstruct("widgets/mapwidget", f) AddClassPostConstruct("widgets/" .. name, f)
      AddPrefabPostInit("world", f)`,
    'scripts/More.LUA': `local Tile = GLOBAL.require("widgets/itemtile") local Menu = require("widgets/menu")\r
      function Tile:SetPercent() return Menu.size == Menu() end\r
      env.AddGlobalClassPostConstruct("screens/redux/pausescreen", "PauseScreen", f)`,
  };
  const source = (await imported('name = "A"', { files })).read('src/modmain.ts');
  assert.match(source, /import { defineMod, DayClock, ItemTile, PauseScreen } from 'hudsmith'/);
  assert.match(source, /addClassPostConstruct\(DayClock, .*\n.*widgets\/uiclock, at modmain.lua:3\n/);
  assert.match(source, /addClassPostConstruct\(ItemTile, .*\n.*widgets\/itemtile, at scripts\/More.LUA:2\n/);
  assert.match(source, /mod.addPrefabPostInit.*"world".*no known counterpart.*widgets\/mapwidget.*name is computed/s);
  assert.doesNotMatch(source, /SimPostInit/);
});

test('the manual lists every class that the command knows', () => {
  const page = readFileSync('docs/porting.md', 'utf8');
  for (const [path, name] of CLASSES) assert.match(page, new RegExp(`\`${path}\` +\\| \`${name}\``));
});

test("the mod's text stays text", async () => {
  const text = '\'"`${process.exit(9)}` */ </script> $& my-mod My Mod \\ \u2028 \u202e \x1b[2J\n}; process.exit(9); //';
  const lua = `"${[...Buffer.from(text)].map((byte) => `\\${String(byte).padStart(3, '0')}`).join('')}"`;
  const { info, config, read, printed } = await imported(
    `name = ${lua} version = name configuration_options = { { name = name, options = { { description = name, data = name } } } }`,
    {
      overrides: `return { ["workshop-123"] = { configuration_options = { [${lua}] = ${lua} } } }`,
      files: { 'modmain.lua': 'AddClassPostConstruct([[a\nprocess.exit(9) \u2028 process.exit(9)]], f)' },
    },
  );
  assert.deepEqual(
    [info.name, info.config[text].options, config[info.id]],
    [text, [{ value: text, label: text }], { [text]: text }],
  );
  assert.doesNotMatch(read('src/modmain.ts') + read('stories/mod.stories.ts') + read('package.json'), /exit\(|\u2028/);
  assert.deepEqual([printed.includes('\x1b'), printed.includes('\u202e')], [false, false]);

  const roundTrip = (value) =>
    assert.equal(JSON.stringify(runInThisContext(`(${literal(value)})`)), JSON.stringify(value));
  fc.assert(fc.property(fc.jsonValue({ stringUnit: 'binary' }), roundTrip), { seed: 9, numRuns: 500 });
});

test('nothing is overwritten', async () => {
  const [folder, out] = [dstMod({ 'modinfo.lua': 'name = "A"' }), tempFolder()];
  writeFileSync(join(out, 'README.md'), 'Mine');
  await assert.rejects(importMod(folder, { out }), /Nothing was written, since .* already has README.md/);
  await assert.rejects(importMod(folder, { out: join(out, 'README.md/new') }), /README.md is not a folder/);
  assert.deepEqual([readdirSync(out), readFileSync(join(out, 'README.md'), 'utf8')], [['README.md'], 'Mine']);
});
