import { drawPicture, type Picture } from './marker-picture.js';
import type { Page } from './marker-sprites.js';
import { PictureWorker } from './marker-worker.js';

/** Puts pictures on a canvas: none that is there already, a crowd's through a worker, and any other at once. */
export class MarkerCanvas {
  readonly element = document.createElement('canvas');

  readonly #context = this.element.getContext('2d')!;
  #worker: PictureWorker | undefined;
  #last: { picture: Picture; pages: readonly Page[] } | undefined;
  /** Whether the worker has the last picture, and has not returned it. */
  #isAwaited = false;

  /** True while a new picture would only have to wait. */
  get isBusy(): boolean {
    return this.#isAwaited && this.#worker?.state === 'busy';
  }

  /** A new size empties the canvas, so the picture after it is drawn at once. */
  resize(width: number, height: number): void {
    if (this.element.width === width && this.element.height === height) return;
    Object.assign(this.element, { width, height });
    this.#last = undefined;
    this.#isAwaited = false;
  }

  /** `crowd` is the number of markers as a multiple of the most that are drawn at once. */
  show(picture: Picture, pages: readonly Page[], crowd: number): void {
    const last = this.#last;
    if (!this.#isAwaited && last?.pages === pages && isSame(last.picture, picture)) return;
    this.#last = { picture, pages };
    // A crowd at the limit must not start and stop a worker from frame to frame.
    if (crowd > 1) this.#worker ??= new PictureWorker((bitmap) => this.#receive(bitmap));
    else if (!(crowd > 0.5)) this.rest();

    this.#isAwaited = !!last && this.#worker?.state === 'ready';
    if (this.#isAwaited) return this.#worker!.draw(picture, pages);
    if (last?.picture.items.length) this.#context.clearRect(0, 0, picture.width, picture.height);
    drawPicture(
      this.#context,
      picture,
      pages.map(({ canvas }) => canvas),
    );
  }

  /** Ends the worker. One that failed is remembered, and not tried again. */
  rest(): void {
    this.#worker?.stop();
    if (!this.#worker?.failed) this.#worker = undefined;
  }

  #receive(bitmap: ImageBitmap): void {
    if (!this.#isAwaited) return;
    this.#isAwaited = false;
    this.#context.clearRect(0, 0, bitmap.width, bitmap.height);
    this.#context.drawImage(bitmap, 0, 0);
  }
}

function isSame(a: Picture, b: Picture): boolean {
  return (
    a.items.length === b.items.length &&
    String(a.colors) === String(b.colors) &&
    a.items.every((value, index) => value === b.items[index])
  );
}
