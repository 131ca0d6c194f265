import { headOf, viewOf } from '../../common/bytes.js';
import { blockSize, decodeDxt } from './dxt.js';

/** RGBA with straight alpha, from the top row down. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array<ArrayBuffer>;
}

const FORMATS = ['DXT1', 'DXT3', 'DXT5', undefined, 'RGBA', 'RGB'] as const;

const MAX_SIDE = 8192;
const [HEADER_BYTES, MIP_BYTES] = [8, 10];

/**
 * Decodes the largest image of a `.tex` file. It throws an error that names the cause, before it allocates anything.
 */
export function readTexture(file: Uint8Array): Picture & { readonly wasStraight: boolean } {
  if (headOf(file, 4) !== 'KTEX') {
    const isPointer = headOf(file, 40).includes('git-lfs');
    throw new Error(isPointer ? 'it is a Git LFS pointer. Run "git lfs pull"' : 'it does not start with KTEX');
  }
  if (file.length < HEADER_BYTES + MIP_BYTES) throw new Error('it is cut off in its header');
  const view = viewOf(file);
  const header = view.getUint32(4, true);
  const [code, mips] = [(header >> 4) & 31, (header >> 13) & 31];
  const format = FORMATS[code];
  if (!format) throw new Error(`its pixel format, ${code}, is none of DXT1, DXT3, DXT5, RGB and RGBA`);
  const [width, height, pitch] = [view.getUint16(8, true), view.getUint16(10, true), view.getUint16(12, true)];
  if (!mips || !width || !height) throw new Error('it holds no image');
  if (width > MAX_SIDE || height > MAX_SIDE)
    throw new Error(`it declares ${width} × ${height} pixels, and the limit is ${MAX_SIDE} a side`);

  const isRaw = format === 'RGB' || format === 'RGBA';
  const channels = format === 'RGB' ? 3 : 4;
  const needed = isRaw ? width * height * channels : Math.ceil(width / 4) * Math.ceil(height / 4) * blockSize(format);
  const [declared, data] = [view.getUint32(14, true), file.subarray(HEADER_BYTES + mips * MIP_BYTES)];
  const image = `${width} × ${height} pixels of ${format}`;
  if (declared < needed) throw new Error(`it declares ${declared} bytes for ${image}, which take ${needed}`);
  if (data.length < declared)
    throw new Error(`it is cut off: it has ${data.length} of the ${declared} bytes that it declares for ${image}`);

  const stride = pitch > width * channels && pitch * height <= declared ? pitch : width * channels;
  const pixels = isRaw ? expand(data, width, height, channels, stride) : decodeDxt(data, width, height, format);
  flip(pixels, width * 4);
  // Block compression lets a color stray well above its alpha.
  const wasStraight = isStraight(pixels, isRaw ? 4 : 48);
  if (!wasStraight) unpremultiply(pixels);
  return { width, height, data: pixels, wasStraight };
}

function expand(data: Uint8Array, width: number, height: number, channels: number, stride: number): Picture['data'] {
  const pixels = new Uint8Array(width * height * 4).fill(255);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = y * stride; x < width; x++, to += 4) {
      for (let channel = 0; channel < channels; channel++) pixels[to + channel] = data[from++]!;
    }
  }
  return pixels;
}

function flip(pixels: Uint8Array, rowBytes: number): void {
  for (let top = 0, bottom = pixels.length - rowBytes; top < bottom; top += rowBytes, bottom -= rowBytes) {
    const row = pixels.slice(top, top + rowBytes);
    pixels.copyWithin(top, bottom, bottom + rowBytes);
    pixels.set(row, bottom);
  }
}

/** The file does not say whether its alpha is premultiplied. If it is, no color is brighter than its alpha. */
function isStraight(pixels: Uint8Array, tolerance: number): boolean {
  let [translucent, tooBright] = [0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3]!;
    if (alpha === 0 || alpha + tolerance >= 255) continue;
    translucent++;
    if (Math.max(pixels[at]!, pixels[at + 1]!, pixels[at + 2]!) > alpha + tolerance) tooBright++;
  }
  return tooBright > translucent / 5;
}

function unpremultiply(pixels: Uint8Array): void {
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3]!;
    if (alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++)
      pixels[channel] = alpha && Math.min(255, Math.round((pixels[channel]! * 255) / alpha));
  }
}
