// A sprite sheet with no JSON: a picture that is cut into equal cells. Its description is packed into a `grid:` URL, so
// that it can be given wherever the URL of an atlas is taken.

import { quote } from '../../core/warn.js';
import type { Atlas, AtlasFrame } from './atlas.js';

/** How a sheet is cut, in its own pixels. */
export interface GridSheetOptions {
  readonly width: number;
  /** The default is the width. */
  readonly height?: number;
  /** The room around all the cells, and between each two. */
  readonly margin?: number;
  readonly spacing?: number;
}

const MAX_CELLS = 50_000;

/**
 * An atlas of a picture's cells, which are numbered from 0 along each row. `${sheet}#3` is one cell, and as an
 * `Image`'s `frames`, `'4-7'` is an animation.
 */
export function gridSheet(src: string, { width, height = width, margin = 0, spacing = 0 }: GridSheetOptions): string {
  for (const [name, value] of Object.entries({ width, height, margin, spacing })) {
    const least = name === 'width' || name === 'height' ? 1 : 0;
    if (!Number.isInteger(value) || value < least || value > 16_384)
      throw new RangeError(`A grid's ${name} must be a whole number from ${least} to 16384, not ${quote(value)}.`);
  }
  return `grid:${[width, height, margin, spacing, encodeURIComponent(src)]}`;
}

export async function readGrid(
  url: string,
  loadSheet: (url: string) => Promise<HTMLImageElement | null>,
): Promise<Atlas | null> {
  const parts = url.slice('grid:'.length).split(',');
  const [w, h, margin, spacing] = parts.map(Number) as [number, number, number, number];
  const sheet = decodeURIComponent(parts.slice(4).join());
  const image = await loadSheet(sheet);
  if (!image) return null;
  // Some tools leave the margin out on the far sides.
  const count = (side: number, cell: number) => Math.floor((side - margin + spacing) / (cell + spacing));
  const [columns, rows] = [count(image.naturalWidth, w), count(image.naturalHeight, h)];
  if (!(columns > 0 && rows > 0)) throw new Error(`its picture is smaller than one cell of ${w} × ${h}`);
  if (columns * rows > MAX_CELLS) throw new Error(`it has over ${MAX_CELLS} cells`);
  const frames = new Map<string, AtlasFrame>();
  for (let i = 0; i < columns * rows; i++) {
    const [x, y] = [margin + (i % columns) * (w + spacing), margin + Math.floor(i / columns) * (h + spacing)];
    frames.set(String(i), { sheet, rect: { x, y, w, h }, rotated: false, source: { x: 0, y: 0, w, h } });
  }
  return { frames, animations: {}, tags: [] };
}
