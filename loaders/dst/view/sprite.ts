import { Widget } from '../../../widgets/base/widget.js';
import type { Piece } from '../art/library.js';
import { canvasOf } from '../art/mod-art.js';

/** The most pixels along a side of one sprite, and in all of a page's together. Past either, sprites lose sharpness. */
const MAX_SIDE = 2048;
const MAX_PIXELS = 64_000_000;

let pixelsInUse = 0;

/** The box around some pieces. */
function boxAround(pieces: readonly Piece[]): DOMRect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { box, matrix: [a, b, c, d, e, f] = [1, 0, 0, 1, 0, 0] } of pieces) {
    for (const x of [box.x, box.x + box.w]) {
      for (const y of [box.y, box.y + box.h]) {
        [left, right] = [Math.min(left, a * x + c * y + e), Math.max(right, a * x + c * y + e)];
        [top, bottom] = [Math.min(top, b * x + d * y + f), Math.max(bottom, b * x + d * y + f)];
      }
    }
  }
  return Number.isFinite(right - left + bottom - top)
    ? new DOMRect(left, top, right - left, bottom - top)
    : new DOMRect();
}

/** Draws a mod's own art: an image, a frame of an animation, or a text in its font. */
export class Sprite extends Widget {
  static override tag = 'hud-dst-sprite';

  readonly #canvas = canvasOf(0, 0);

  /** `tint` multiplies the colors. The widget takes the size of the pieces. */
  draw(pieces: readonly Piece[], tint: string | undefined): DOMRect {
    const bounds = boxAround(pieces);
    const canvas = this.#canvas;
    const [first] = pieces;
    const native = first && !first.matrix ? Math.max(1, first.region.w / first.box.w || 1) : 1;
    this.#resize(0, 0);
    const room = Math.sqrt(Math.max(64, MAX_PIXELS - pixelsInUse) / (bounds.width * bounds.height));
    const scale = Math.min(native, MAX_SIDE / Math.max(bounds.width, bounds.height), room);
    this.#resize(Math.ceil(bounds.width * scale) || 1, Math.ceil(bounds.height * scale) || 1);

    const context = canvas.getContext('2d')!;
    for (const { region, box, matrix } of pieces) {
      context.save();
      context.scale(canvas.width / bounds.width, canvas.height / bounds.height);
      context.translate(-bounds.x, -bounds.y);
      if (matrix) context.transform(...matrix);
      context.drawImage(region.sheet, region.x, region.y, region.w, region.h, box.x, box.y, box.w, box.h);
      context.restore();
    }
    if (tint) multiply(context, tint);
    if (!canvas.parentNode) this.prepend(Object.assign(canvas, { style: 'display:block;width:100%;height:100%' }));
    this.setRegionSize(bounds.width, bounds.height);
    return bounds;
  }

  override onKill(): void {
    this.#resize(0, 0);
  }

  #resize(width: number, height: number): void {
    pixelsInUse += width * height - this.#canvas.width * this.#canvas.height;
    Object.assign(this.#canvas, { width, height });
  }
}

/** Multiplying also fills what was clear, so the result is cut to the picture's own outline again. */
function multiply(context: CanvasRenderingContext2D, tint: string): void {
  const { width, height } = context.canvas;
  const outline = canvasOf(width, height);
  outline.getContext('2d')!.drawImage(context.canvas, 0, 0);
  context.globalCompositeOperation = 'multiply';
  context.fillStyle = tint;
  context.fillRect(0, 0, width, height);
  context.globalCompositeOperation = 'destination-in';
  context.drawImage(outline, 0, 0);
}
