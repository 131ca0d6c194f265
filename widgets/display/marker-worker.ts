import { drawPicture, type Picture } from './marker-picture.js';
import type { Page } from './marker-sprites.js';

interface Job {
  readonly picture: Picture;
  /** Null for a page that the worker has already. */
  readonly pages: (ImageBitmap | null)[];
}

/** The worker's whole program. It is sent as text, so that no bundler has a file to find. */
function serve(draw: typeof drawPicture): void {
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('2d')!;
  const kept: ImageBitmap[] = [];
  addEventListener('message', (event: MessageEvent<Job>) => {
    const { picture, pages } = event.data;
    for (const unused of kept.splice(pages.length)) unused.close();
    pages.forEach((page, index) => page && (kept[index]?.close(), (kept[index] = page)));
    if (canvas.width !== picture.width) canvas.width = picture.width;
    if (canvas.height !== picture.height) canvas.height = picture.height;
    draw(context, picture, kept);
    const bitmap = canvas.transferToImageBitmap();
    postMessage(bitmap, { transfer: [bitmap] });
  });
  postMessage(null);
}

let programUrl: string | undefined;

/** Draws pictures on another thread, one at a time. Where the page may not start a worker, it never gets ready. */
export class PictureWorker {
  state: 'starting' | 'ready' | 'busy' | 'stopped' = 'starting';
  /** Whether it stopped of itself. */
  failed = false;
  #worker?: Worker;
  #sentVersion = 0;

  constructor(show: (bitmap: ImageBitmap) => void) {
    try {
      programUrl ??= URL.createObjectURL(new Blob([`(${serve})(${drawPicture})`], { type: 'text/javascript' }));
      this.#worker = new Worker(programUrl, { name: 'Hudsmith markers' });
    } catch {
      this.#fail();
      return;
    }
    this.#worker.onerror = (event) => (event.preventDefault(), this.#fail());
    this.#worker.onmessage = ({ data }: MessageEvent<ImageBitmap | null>) => {
      if (this.state !== 'stopped') {
        this.state = 'ready';
        if (data) show(data);
      }
      data?.close();
    };
  }

  draw(picture: Picture, pages: readonly Page[]): void {
    this.state = 'busy';
    const copies = pages.map(({ canvas, version }) => (version > this.#sentVersion ? createImageBitmap(canvas) : null));
    this.#sentVersion = pages.at(-1)!.version;
    Promise.all(copies)
      .then((pages) =>
        this.#worker!.postMessage(
          { picture, pages } satisfies Job,
          pages.filter((page) => !!page),
        ),
      )
      .catch(() => this.#fail());
  }

  stop(): void {
    this.state = 'stopped';
    this.#worker?.terminate();
  }

  #fail(): void {
    this.failed = true;
    this.stop();
  }
}
