// Makes DST mods, and the game's binary files, for the tests of `hudsmith/dst`.

import { strToU8, zipSync } from 'fflate';
import { loadDstMod, runLua } from 'hudsmith/dst';
import { drawn, stock } from '../../helpers.js';

/** What most mods start with. It is one line, so a test's own lines keep their numbers. */
const PREAMBLE = `local Widget, Text, Image, UIAnim = require "widgets/widget", require "widgets/text", require "widgets/image", require "widgets/uianim" local G = GLOBAL local function on_hud(fn) AddClassPostConstruct("widgets/controls", fn) end local function show(text) on_hud(function(self) self.top_root:AddChild(Text(G.UIFONT, 30, tostring(text))):SetPosition(0, -200) end) end `;

export const filesOf = (main, { name = 'Sample', info = '', ...files } = {}) => ({
  'modinfo.lua': `name = "${name}"\nversion = "1.0"\n${info}`,
  'modmain.lua': PREAMBLE + main,
  ...files,
});

/** A mod in the folder `name`. */
export const luaMod = (name, main, more = {}) => loadDstMod(filesOf(main, { name, ...more }), { name });

export const zipOf = (files, folder = '') =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, content]) => [
        folder + path,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
  );

/** The stock HUD with one mod, and its console. */
export async function withMod(main = '', more = {}, options = {}) {
  const hud = await stock({ mods: [await luaMod('sample', main, more)], ...options });
  return { hud, lua: (code) => runLua(hud, code) };
}

/** The drawn part of one of Lua's widgets, which the test has put at a known place. */
export const shapes = (hud, shape) => drawn(hud).filter((element) => element.dataset.shape === shape);

const u32 = (value) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 255);
const f32 = (...values) => [...new Uint8Array(new Float32Array(values).buffer)];
const ascii = (text) => [...strToU8(text)];
const string = (text) => [...u32(text.length), ...ascii(text)];
const hash = (name) =>
  u32([...name.toLowerCase()].reduce((sum, letter) => (Math.imul(sum, 65599) + letter.charCodeAt(0)) >>> 0, 0));

export const [RED, BLUE] = [
  [255, 0, 0],
  [0, 0, 255],
];

/** A texture of 32 by 16 pixels, whose left half is red and whose right half is blue. */
function halves() {
  const data = Array.from({ length: 32 * 16 }, (_, i) => [...(i % 32 < 16 ? RED : BLUE), 255]).flat();
  return new Uint8Array([
    ...ascii('KTEX'),
    ...u32(0xfff00000 | (1 << 13) | (1 << 9) | (4 << 4)),
    32,
    0,
    16,
    0,
    0,
    0,
    ...u32(data.length),
    ...data,
  ]);
}

export const ATLAS = {
  'images/halves.tex': halves(),
  'images/halves.xml': `<Atlas><Texture filename="halves.tex"/><Elements>
    <Element name="red.tex" u1="0" u2="0.5" v1="0" v2="1"/><Element name="blue.tex" u1="0.5" u2="1" v1="0" v2="1"/>
    </Elements></Atlas>`,
};

/**
 * The build `lamp`, with a red and a blue square of 40, and the bank `lamp`, whose `blink` shows red here and then blue
 * 100 to the right.
 */
export function lampZip() {
  const square = (u) =>
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, -1],
      [1, 1],
      [-1, 1],
    ].flatMap(([x, y]) => f32(20 * x, 20 * y, 0, u + (x + 1) / 4, (1 - y) / 2, 0));
  const symbol = (name, index) => [
    ...hash(name),
    ...u32(1),
    ...u32(0),
    ...u32(1),
    ...f32(0, 0, 40, 40),
    ...u32(6 * index),
    ...u32(6),
  ];
  const build = [
    ...ascii('BILD'),
    ...[6, 2, 2].flatMap(u32),
    ...string('lamp'),
    ...u32(1),
    ...string('atlas-0.tex'),
    ...['red', 'blue'].flatMap(symbol),
    ...u32(12),
    ...square(0),
    ...square(0.5),
  ];
  const frame = (name, index) => [
    ...f32(0, 0, 40, 40),
    ...u32(0),
    ...u32(1),
    ...hash(name),
    ...u32(0),
    ...hash('glass'),
    ...f32(1, 0, 0, 1, 100 * index, 0, 0),
  ];
  const bank = [
    ...ascii('ANIM'),
    ...[4, 2, 2, 0, 1].flatMap(u32),
    ...string('blink'),
    255,
    ...hash('lamp'),
    ...f32(10),
    ...u32(2),
    ...['red', 'blue'].flatMap(frame),
    ...u32(0),
  ];
  return zipOf({ 'anim.bin': new Uint8Array(bank), 'build.bin': new Uint8Array(build), 'atlas-0.tex': halves() });
}

/** A font in which A is a red square and B a blue one. */
export const fontZip = () =>
  zipOf({
    'font.tex': halves(),
    'font.fnt': `<font><info size="16"/><common lineHeight="16" base="16" scaleW="32" scaleH="16"/><chars>${[65, 66]
      .map(
        (id, i) =>
          `<char id="${id}" x="${16 * i}" y="0" width="16" height="16" xoffset="0" yoffset="0" xadvance="16"/>`,
      )
      .join('')}</chars></font>`,
  });
