import fc from 'fast-check';
import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { importArt } from '../../../tools/cli/import/art/atlases.js';
import { readTexture } from '../../../loaders/dst/format/texture.js';
import { ModFolder } from '../../../tools/cli/import/folder.js';
import { parseAtlas } from '../../../widgets/display/atlas.js';
import { atlasXml, dstMod, FORMATS, ktex, texture } from './dst.js';

const [RED, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const WHOLE = [0, 1, 0, 1];
const red = texture('RGBA', 4, 4, () => RED);

const pixelOf = ({ data, width }, x, y) => [...data.subarray((y * width + x) * 4).subarray(0, 4)];

function artOf(folder, options = {}) {
  const notes = [];
  const note = (message) => notes.push(message);
  const { files } = importArt(new ModFolder(folder, note), { ...options, note });
  const framesOf = (name) => parseAtlas(JSON.parse(files.get(`art/${name}.json`)), 'http://127.0.0.1/').frames;
  const rectsOf = (name) =>
    Object.fromEntries([...framesOf(name)].map(([key, { rect }]) => [key, Object.values(rect)]));
  return { files, notes: notes.join('\n'), rectsOf };
}

for (const format of Object.keys(FORMATS)) {
  test(`${format} becomes an upright PNG with straight alpha, at a size that is no multiple of 4`, () => {
    const corner = { RGB: RED, DXT1: CLEAR }[format] ?? [255, 125, 0, 136];
    const colorAt = (x, y) => (y >= 2 ? BLUE : x < 4 ? RED : corner);
    const file = Buffer.concat([texture(format, 7, 6, colorAt), Buffer.from('trailing')]);
    const { files, notes } = artOf(dstMod({ 'a.tex': file, 'a.xml': atlasXml('a.tex', { a: WHOLE }) }));
    const png = PNG.sync.read(files.get('art/a.png'));
    assert.deepEqual([png.width, png.height, notes], [7, 6, '']);
    for (let at = 0; at < 42; at++) {
      const [actual, expected] = [pixelOf(png, at % 7, Math.floor(at / 7)), colorAt(at % 7, Math.floor(at / 7))];
      const tolerance = format.startsWith('DXT') ? 6 : 1;
      assert.ok(
        actual.every((channel, i) => Math.abs(channel - expected[i]) <= tolerance),
        `${actual} for ${expected}`,
      );
    }
  });
}

test('the steps between the ends of a DXT block are the standard ones', () => {
  // The first stored row, which is the bottom one, takes the colors 0 to 3.
  const colors = (first, second) => [first, first, second, second, 0b11100100, 0, 0, 0];
  const row = (format, block, channel, y = 3) => {
    const picture = readTexture(ktex(format, 4, 4, block));
    return [0, 1, 2, 3].map((x) => pixelOf(picture, x, y)[channel]);
  };
  assert.deepEqual(row('DXT1', colors(255, 0), 0), [255, 0, 170, 85]);
  assert.deepEqual(row('DXT1', colors(0, 255), 0), [0, 255, 127, 0]);
  assert.deepEqual(row('DXT1', colors(0, 255), 3), [255, 255, 255, 0]);
  assert.deepEqual(row('DXT3', [...Array(8).fill(255), ...colors(0, 255)], 0), [0, 255, 85, 170]);
  assert.deepEqual(row('DXT3', [0x10, 0xf8, ...Array(14).fill(0)], 3), [0, 17, 136, 255]);
  // The first two rows take the alphas 0 to 7.
  const alphas = (first, second) =>
    [3, 2].flatMap((y) => row('DXT5', [first, second, 0x88, 0xc6, 0xfa, ...Array(11).fill(0)], 3, y));
  assert.deepEqual(alphas(210, 0), [210, 0, 180, 150, 120, 90, 60, 30]);
  assert.deepEqual(alphas(50, 100), [50, 100, 60, 70, 80, 90, 0, 255]);
});

test('a texture that is not premultiplied keeps its colors, and padded rows are read by their pitch', () => {
  assert.deepEqual([...readTexture(ktex('RGBA', 1, 1, [200, 100, 50, 60])).data], [200, 100, 50, 60]);
  const padded = ktex('RGB', 1, 2, [1, 2, 3, 0, 4, 5, 6, 0]);
  padded.writeUInt16LE(4, 12);
  assert.deepEqual([...readTexture(padded).data], [4, 5, 6, 255, 1, 2, 3, 255]);
});

test('elements keep their names, and get whole pixels with or without an inset', () => {
  const inset = (...edges) => edges.map((edge, index) => (edge + (index % 2 ? -0.5 : 0.5)) / 96);
  const elements = {
    'top.tex': [0, 0.333, 0.667, 1],
    'inset.tex': inset(32, 96, 0, 16),
    'dot.tex': inset(5, 6, 95, 96),
    'a &amp; b': ['0,5', 1.2, 0, '5e-1'],
    ['__proto__']: WHOLE,
    broken: ['x', 1, 0, 1],
  };
  const folder = dstMod({
    'a.tex': texture('DXT1', 96, 96, (_, y) => (y < 32 ? RED : BLUE)),
    'a.xml': atlasXml('a.tex', elements),
  });
  const { rectsOf, notes, files } = artOf(folder, { icon: { atlas: 'A.XML', element: 'inset.tex' } });
  assert.deepEqual(rectsOf('a'), {
    'top.tex': [0, 0, 32, 32],
    'inset.tex': [32, 80, 64, 16],
    'dot.tex': [5, 0, 1, 1],
    'a & b': [48, 48, 48, 48],
    ['__proto__']: [0, 0, 96, 96],
  });
  assert.match(notes, /"a & b" was cut to the edges.*\n.*"broken" lacks a number/);
  const icon = PNG.sync.read(files.get('icon.png'));
  assert.deepEqual([icon.width, icon.height, pixelOf(icon, 0, 0)], [64, 16, BLUE]);
});

test('however an atlas was saved or its texture spelled, it reads like a clean one', () => {
  const xml = atlasXml('Sheet.TEX', { 'часы.tex': WHOLE });
  const saved = {
    marked: `\ufeff<?xml version="1.0"?>\r\n<!-- <Element name="old"/> -->\r\n${xml}`,
    wide: iconv.encode(`<?xml version="1.0" encoding="utf-16"?>${xml}`, 'utf-16be', { addBOM: true }),
    declared: iconv.encode(`<?xml version="1.0" encoding="windows-1251"?>${xml}`, 'windows-1251'),
    commented: Buffer.concat([iconv.encode('<!-- Часы -->', 'windows-1251'), Buffer.from(xml)]),
    rooted: xml.replace('Sheet', 'Images\\Sheet'),
    sheet: xml.replace('Sheet', 'renamed'),
  };
  const files = Object.fromEntries(Object.entries(saved).map(([name, text]) => [`images/${name}.xml`, text]));
  const folder = dstMod({ ...files, 'images/sheet.tex': red, 'images/legacy.xml': iconv.encode(xml, 'windows-1251') });
  const { rectsOf, notes } = artOf(folder);
  for (const name of Object.keys(saved))
    assert.deepEqual(rectsOf(`images/${name}`), { 'часы.tex': [0, 0, 4, 4] }, name);
  assert.match(notes, /legacy.xml was not imported: .* is not UTF-8.*--encoding.*\n.*"renamed.TEX".*in its place/);
  assert.deepEqual(Object.keys(artOf(folder, { encoding: 'cp1251' }).rectsOf('images/legacy')), ['часы.tex']);
});

test('what is damaged is named, and the rest is imported', () => {
  const textures = {
    good: red,
    cut: red.subarray(0, 40),
    huge: ktex('DXT5', 65_535, 65_535, [0]),
    short: ktex('DXT5', 8192, 8192, [0]),
    other: 'GIF89a',
  };
  const folder = dstMod({
    ...Object.fromEntries(
      Object.entries(textures).flatMap(([name, file]) => [
        [`${name}.tex`, file],
        [`${name}.xml`, atlasXml(`${name}.tex`, { a: WHOLE })],
      ]),
    ),
    'escape.xml': atlasXml('../outside.tex', { a: WHOLE }),
    'half.xml': atlasXml('good.tex', { a: WHOLE }).slice(0, -12),
    'notes.xml': '<notes><note/></notes>',
    'loose #1.tex': red,
  });
  writeFileSync(join(folder, '../outside.tex'), red);
  const { files, notes } = artOf(folder);
  assert.deepEqual([...files.keys()], ['art/good.png', 'art/good.json', 'art/loose _1.png']);
  for (const message of [
    /cut.tex was not imported.*cut off/,
    /huge.tex was not imported.*65535 × 65535 pixels, and the limit is 8192/,
    /short.tex was not imported.*declares 1 bytes/,
    /other.tex was not imported.*KTEX/,
    /escape.xml was not imported.*is not in the mod's folder/,
    /half.xml was not imported: it is cut off/,
  ])
    assert.match(notes, message);
  assert.doesNotMatch(notes, /notes.xml/);
});

test('a mangled texture gives a picture in proportion to the file, or a reason, and never a crash', () => {
  const sound = Object.keys(FORMATS).map((format) => texture(format, 9, 6, (x, y) => [x * 25, y * 40, 9, x * 28]));
  const edit = fc.tuple(fc.oneof(fc.nat(27), fc.nat(300)), fc.nat(255));
  const outcomes = { read: 0, refused: 0 };
  const check = (original, edits, length) => {
    const file = Buffer.from(original.subarray(0, length ?? undefined));
    for (const [at, byte] of edits) file[at] = byte;
    let picture;
    try {
      picture = readTexture(file);
    } catch (error) {
      outcomes.refused++;
      return assert.match(`${error.name}: ${error.message}`, /^Error: its? /);
    }
    outcomes.read++;
    assert.equal(picture.data.length, picture.width * picture.height * 4);
    assert.ok(picture.data.length <= file.length * 8);
  };
  const property = fc.property(
    fc.constantFrom(...sound),
    fc.array(edit, { maxLength: 6 }),
    fc.option(fc.nat(300), { freq: 2 }),
    check,
  );
  fc.assert(property, { seed: 20_160_421, numRuns: 20_000 });
  assert.ok(outcomes.read > 2000 && outcomes.refused > 2000, JSON.stringify(outcomes));
});
