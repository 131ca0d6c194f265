// Makes DST mods for the tests of `hudsmith import`.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tempFolder } from '../../project/harness.js';

export const fixture = (path) => readFileSync(join('test/tools/cli/fixtures', path), 'utf8');

/** A new folder of that name, which holds the files. */
export function dstMod(files, name = 'workshop-123') {
  const folder = join(tempFolder(), name);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const FORMATS = { DXT1: 0, DXT3: 1, DXT5: 2, RGBA: 4, RGB: 5 };

/** A `.tex` file around the data of its images, of which each is half the size of the last. */
export function ktex(format, width, height, ...mips) {
  const head = Buffer.alloc(8 + mips.length * 10);
  head.write('KTEX');
  head.writeUInt32LE((0xfff00000 | (mips.length << 13) | (1 << 9) | (FORMATS[format] << 4)) >>> 0, 4);
  mips.forEach((data, level) => {
    head.writeUInt16LE(Math.max(1, width >> level), 8 + level * 10);
    head.writeUInt16LE(Math.max(1, height >> level), 10 + level * 10);
    head.writeUInt32LE(data.length, 14 + level * 10);
  });
  return Buffer.concat([head, ...mips.map((data) => Buffer.from(data))]);
}

/**
 * Encodes `colorAt(x, y)`, which gives straight RGBA with y from the top, as the game's tools do: bottom-up and
 * premultiplied. A DXT block takes the color of its first pixel.
 */
export function texture(format, width, height, colorAt) {
  const stored = (x, y) => {
    const [red, green, blue, alpha] = colorAt(x, height - 1 - y);
    return [...[red, green, blue].map((channel) => Math.round((channel * alpha) / 255)), alpha];
  };
  const block = ([red, green, blue, alpha]) => {
    const packed = ((red >> 3) << 11) | ((green >> 2) << 5) | (blue >> 3);
    const ends = [packed & 255, packed >> 8, packed & 255, packed >> 8];
    if (format === 'DXT1') return [...ends, ...Array(4).fill(alpha ? 0 : 255)];
    const alphas = format === 'DXT3' ? Array(8).fill((alpha >> 4) * 17) : [alpha, alpha, 0, 0, 0, 0, 0, 0];
    return [...alphas, ...ends, 0, 0, 0, 0];
  };
  const [step, data] = [format.startsWith('DXT') ? 4 : 1, []];
  for (let y = 0; y < height; y += step) {
    for (let x = 0; x < width; x += step)
      data.push(...(step > 1 ? block(stored(x, y)) : stored(x, y).slice(0, format.length)));
  }
  return ktex(format, width, height, data, Array(16).fill(7));
}

/** An atlas, from each element's `[u1, u2, v1, v2]`. */
export const atlasXml = (filename, elements) =>
  `<Atlas><Texture filename="${filename}" /><Elements>${Object.entries(elements)
    .map(([name, [u1, u2, v1, v2]]) => `<Element name="${name}" u1="${u1}" u2="${u2}" v1="${v1}" v2="${v2}" />`)
    .join('\n')}</Elements></Atlas>`;
