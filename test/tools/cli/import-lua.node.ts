import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readModinfo } from '../../../tools/cli/import/lua-files.js';
import { textOf, toJson } from '../../../loaders/dst/lua/value.js';
import { startNode, tempFolder } from '../../project/harness.js';
import { dstMod, fixture } from './dst.js';

async function hudsmith(...args) {
  const program = startNode(['entries/cli.ts', 'import', ...args]);
  return { code: await program.exited, output: program.output };
}

async function globalsOf(source, { encoding = undefined, notes = [] } = {}) {
  const path = join(dstMod({ 'modinfo.lua': source }), 'modinfo.lua');
  const options = { folderName: 'workshop-123', locale: 'en', encoding, note: (note) => notes.push(note) };
  return JSON.parse(toJson(await readModinfo(path, options), '{}'));
}

test('--json prints what Lua 5.1 gives, in the chosen language, and writes nothing', async () => {
  for (const [sample, locale] of [['looped'], ['translated'], ['translated', 'zh']]) {
    const folder = dstMod({ 'ModInfo.lua': fixture(`${sample}/modinfo.lua`) });
    const { output } = await hudsmith(folder, '--json', ...(locale ? ['--locale', locale] : []));
    assert.deepEqual(JSON.parse(output), { globals: JSON.parse(fixture(`${sample}/globals.${locale ?? 'en'}.json`)) });
    assert.deepEqual(readdirSync(folder), ['ModInfo.lua']);
  }
});

test("folder_name is the folder's name, and --overrides adds the config", async () => {
  const folder = dstMod({ 'modinfo.lua': fixture('translated/modinfo.lua') }, 'tide');
  const { output } = await hudsmith(`${folder}/.`, '--json', '--overrides', 'test/tools/cli/fixtures/modoverrides.lua');
  const { globals, overrides, config } = JSON.parse(output);
  assert.equal(globals.name, 'Tide Clock (local)');
  assert.deepEqual(overrides, JSON.parse(fixture('modoverrides.json')));
  assert.deepEqual(config, { 'workshop-100': { SIZE: 1.5, TOGGLE: false, 'warn at': 25 } });
});

test('numbers print as in Lua 5.1', async () => {
  const printed = { 5: 10 / 2, 0.3: 0.1 + 0.2, '1e+14': 1e14, '1e-05': 1e-5, 0.33333333333333: 1 / 3, '-1e+99': -1e99 };
  for (const [text, number] of Object.entries(printed)) {
    assert.deepEqual([(await globalsOf(`x = (${number}) .. ""`)).x, textOf(number)], [text, text]);
  }
  const source = `a = ("%d|%5.1f%%|%x|%014d|%s"):format(2^32 + 0.5, 12.34, -1, -3e9, 2^53) b = ("hello"):sub(2, 1e10)
    local function count(...) return arg.n end c = count(1, nil, 3) d = "\\d\\65" e = 1/0`;
  assert.deepEqual(await globalsOf(source), {
    a: '4294967296| 12.3%|ffffffffffffffff|-0003000000000|9.007199254741e+15',
    b: 'ello',
    c: 3,
    d: 'dA',
    e: Infinity,
  });
});

test('functions, cycles and what the game gave are left out', async () => {
  const notes = [];
  const source = `function f() end folder_name = folder_name or "x" t = { 1, 2, go = f, [f] = 1, [{}] = 2 } t.me = t
    mixed = { "a", [3] = "c", __proto__ = true } cut = ("é"):sub(1, 1)`;
  const expected = '{ "t": [1, 2], "mixed": { "1": "a", "3": "c", "__proto__": true }, "cut": "\ufffd" }';
  assert.deepEqual(await globalsOf(source, { notes }), JSON.parse(expected));
  assert.match(notes.sort().join(), /cut holds bytes that are no character.*t\.me is a table that holds itself/);
});

test('the file has no way to files, processes, other code or JavaScript', async () => {
  const names = '_G io os debug package require dofile loadfile loadstring load getfenv getmetatable pcall string js';
  const probes = names.split(' ').map((name) => `has_${name} = ${name}`);
  assert.deepEqual(await globalsOf(`${probes.join(' ')} ran = true`), { ran: true });
  const path = join(tempFolder(), 'made');
  await assert.rejects(
    globalsOf(`\nio.open([[${path}]], "w")`),
    /line 2: attempt to index global 'io'.*standard globals/,
  );
  assert.ok(!existsSync(path));
});

test('what would never end, or fill the memory, is refused', async () => {
  const cases = [
    ['while true do end', /ran for over 3 seconds/],
    ['x = ("a"):rep(5000):find(("a*"):rep(30) .. "b")', /ran for over 3 seconds/],
    ['x = "a" while true do x = x .. x end', /over 128 MB of memory/],
    ['x = ("a"):rep(1e4):rep(1e5)', /over 128 MB of memory|ran for over/],
    ['local function f() return f() + 1 end f()', /line 1: stack overflow/],
    ['x = ("a"):rep(1e6):find(("a?"):rep(1e6))', /overflowed the stack/],
    ['t = {} for i = 1, 60 do t = { t, t } end', /over 1,000,000 values|ran for over/],
    ['local s = ("a"):rep(1e6) t = {} for i = 1, 99 do t[i] = s end', /over 32 MB of text/],
    ['t = {} for i = 1, 200 do t = { t } end', /nest over 100 deep/],
    [Buffer.alloc(9 * 2 ** 20, ' '), /over 8 MB/],
  ];
  for (const [source, message] of cases) await assert.rejects(globalsOf(source), message);
});

test('a mistake in the Lua is named with its line', async () => {
  await assert.rejects(globalsOf('a = 1\nb = = 2'), /modinfo\.lua cannot be read: line 2: unexpected symbol near '='/);
  await assert.rejects(
    globalsOf('\n\nx = ("%d"):format("many")'),
    /line 3: attempt to perform arithmetic|line 3: bad arg/,
  );
  await assert.rejects(globalsOf('\nx = ChooseTranslationTable()'), /line 2: attempt to index/);
  await assert.rejects(globalsOf('x = { 1，2 }'), /line 1: .*full-width comma/);
  await assert.rejects(globalsOf('\x1bLuaQ'), /compiled Lua/);
});

test('however it was saved, a file reads like a clean one', async () => {
  const source = `${fixture('looped/modinfo.lua')}\nword = "Часы"\n`;
  const clean = { ...JSON.parse(fixture('looped/globals.en.json')), word: 'Часы' };
  const comment = iconv.encode('-- Настройки\n--[[ часов ]]', 'windows-1251');
  const variants = [
    `\ufeff${source}`,
    source.replaceAll('\n', '\r\n'),
    source.replaceAll('\n', '\r'),
    `#!/usr/bin/lua\n${source}\x1a`,
    Buffer.concat([Buffer.from('\ufeff'), comment, Buffer.from(source)]),
    ...['utf-16le', 'utf-16be'].flatMap((wide) =>
      [true, false].map((addBOM) => iconv.encode(source, wide, { addBOM })),
    ),
  ];
  for (const variant of variants) assert.deepEqual(await globalsOf(variant), clean);
  assert.deepEqual(await globalsOf(source, { encoding: 'gbk' }), clean);
  const pasted = Buffer.concat([iconv.encode('-- Настройки\n', 'windows-1251'), Buffer.from(source)]);
  assert.deepEqual(await globalsOf(pasted, { encoding: 'windows-1251' }), clean);
});

test('text in a legacy code page needs --encoding, and is told so', async () => {
  const folder = dstMod({ 'modinfo.lua': iconv.encode('version = "1"\nname = "Часы"', 'windows-1251') });
  const refused = await hudsmith(folder, '--json');
  assert.match(`${refused.code} ${refused.output}`, /^1 .*line 2 has text that is not UTF-8, in name.*--encoding/);
  assert.equal(JSON.parse((await hudsmith(folder, '--json', '--encoding', 'cp1251')).output).globals.name, 'Часы');

  // The second byte of this character is a backslash.
  const japanese = iconv.encode('name = "表"', 'shift_jis');
  await assert.rejects(globalsOf(japanese), /not UTF-8, which may be the cause.*--encoding/);
  assert.deepEqual(await globalsOf(japanese, { encoding: 'shift_jis' }), { name: '表' });
  assert.deepEqual(await globalsOf(Buffer.from('a = "\x93\x80"', 'latin1'), { encoding: 'windows-1252' }), { a: '“€' });
});

test('a wrong command gets a message with no stack trace, and nothing is written', async () => {
  const [folder, out] = [dstMod({ 'modinfo.lua': 'name = "A"' }), join(tempFolder(), 'new')];
  const cases = [
    [[folder], 2, /give --out <dir>/],
    [[folder, '--json', '--out', out], 2, /cannot be used with/],
    [[tempFolder(), '--out', out], 1, /There is no modinfo.lua/],
    [[dstMod({ 'modinfo.lua': '' }), '--out', out], 1, /is empty/],
    [[folder, '--out', out, '--encoding', 'klingon'], 1, /There is no encoding "klingon"/],
    [[folder, '--out', out, '--overrides', join(folder, 'modinfo.lua')], 1, /must return a table of mods/],
  ];
  for (const [args, code, message] of cases) {
    const result = await hudsmith(...args);
    const outcome = [result.code, message.test(result.output), /^\s+at /m.test(result.output), existsSync(out)];
    assert.deepEqual(outcome, [code, true, false, false], result.output);
  }
});
