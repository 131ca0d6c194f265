import { viewOf } from '../../common/bytes.js';

export type Dxt = 'DXT1' | 'DXT3' | 'DXT5';

/** The bytes of one block of 4 × 4 pixels. */
export const blockSize = (format: Dxt): number => (format === 'DXT1' ? 8 : 16);

/** Fills in a block's four RGBA colors: its two ends, in 5:6:5 bits, and two between them. */
function readColors(data: Uint8Array, at: number, format: Dxt, colors: Uint8Array): void {
  const [first, second] = [data[at]! | (data[at + 1]! << 8), data[at + 2]! | (data[at + 3]! << 8)];
  for (let end = 0; end < 2; end++) {
    const packed = end ? second : first;
    const [red, green, blue] = [packed >> 11, (packed >> 5) & 63, packed & 31];
    colors[end * 4] = (red << 3) | (red >> 2);
    colors[end * 4 + 1] = (green << 2) | (green >> 4);
    colors[end * 4 + 2] = (blue << 3) | (blue >> 2);
  }
  // In DXT1 alone, the order of the ends trades the fourth color for transparency.
  const hasHole = format === 'DXT1' && first <= second;
  for (let channel = 0; channel < 3; channel++) {
    const [a, b] = [colors[channel]!, colors[4 + channel]!];
    colors[8 + channel] = hasHole ? (a + b) / 2 : (2 * a + b) / 3;
    colors[12 + channel] = hasHole ? 0 : (a + 2 * b) / 3;
  }
  colors[3] = colors[7] = colors[11] = 255;
  colors[15] = hasHole ? 0 : 255;
}

/** The alpha of one pixel of a DXT5 block: three bits pick from its two ends and the steps between them. */
function gradedAlpha(data: Uint8Array, at: number, pixel: number): number {
  const [a, b, bit] = [data[at]!, data[at + 1]!, pixel * 3];
  const byte = at + 2 + (bit >> 3);
  const index = ((data[byte]! | (data[byte + 1]! << 8)) >> (bit & 7)) & 7;
  if (index < 2) return index ? b : a;
  if (a > b) return ((8 - index) * a + (index - 1) * b) / 7;
  return index < 6 ? ((6 - index) * a + (index - 1) * b) / 5 : (index - 6) * 255;
}

/** Decodes S3TC blocks to RGBA, with the rows in the order that they have in `data`. */
export function decodeDxt(data: Uint8Array, width: number, height: number, format: Dxt): Uint8Array<ArrayBuffer> {
  const [pixels, colors, size] = [new Uint8Array(width * height * 4), new Uint8Array(16), blockSize(format)];
  const view = viewOf(data);
  for (let top = 0, at = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += size) {
      readColors(data, at + size - 8, format, colors);
      const indices = view.getUint32(at + size - 4, true);
      for (let pixel = 0; pixel < 16; pixel++) {
        const x = left + (pixel & 3);
        const y = top + (pixel >> 2);
        if (x >= width || y >= height) continue;
        const from = ((indices >>> (pixel * 2)) & 3) * 4;
        const to = (y * width + x) * 4;
        for (let channel = 0; channel < 4; channel++) pixels[to + channel] = colors[from + channel]!;
        if (format === 'DXT5') pixels[to + 3] = gradedAlpha(data, at, pixel);
        else if (format === 'DXT3') pixels[to + 3] = ((data[at + (pixel >> 1)]! >> ((pixel & 1) * 4)) & 15) * 17;
      }
    }
  }
  return pixels;
}
