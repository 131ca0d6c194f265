/** A marker's look, in canvas pixels. */
export interface SpriteLook {
  readonly text: string;
  readonly color: string;
  readonly edge: string;
  readonly font: string;
  readonly size: number;
  /** The empty bar beneath the text. Without one, it is 0 by 0. */
  readonly bar: { readonly width: number; readonly height: number };
}

export interface Page {
  readonly canvas: HTMLCanvasElement;
  /** It is higher for a page that was drawn on later. */
  version: number;
}

/** A region of a page. */
export interface Sprite {
  /** The index of the page. */
  readonly page: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const PAGE_SIZE = 1024;
const MIN_PAGES = 4;

/** Draws each look once, on shared pages: copying pixels costs far less than setting and outlining text. */
export class MarkerSprites {
  /** Goes up each time that the sprites handed out so far become void. */
  generation = 0;
  /** A new list in each generation. */
  pages: Page[] = [];

  readonly #sprites = new Map<string, Sprite>();
  #context: CanvasRenderingContext2D | undefined;
  #version = 0;
  #budget: number | undefined;
  #shelf = { x: 0, y: 0, height: 0 };

  get(look: SpriteLook): Sprite {
    const key = `${look.color} ${look.size} ${look.bar.width} ${look.text}`;
    let sprite = this.#sprites.get(key);
    if (!sprite) this.#sprites.set(key, (sprite = this.#draw(look)));
    return sprite;
  }

  /** Call it after each frame. Once the pages are twice what a whole frame needed, it starts again. */
  tidy(): void {
    this.#budget ??= Math.max(MIN_PAGES, 2 * this.pages.length);
    if (this.pages.length > this.#budget) this.clear();
  }

  clear(): void {
    this.#sprites.clear();
    this.#context = this.#budget = undefined;
    this.pages = [];
    this.generation++;
  }

  #draw({ text, color, edge, font, size, bar }: SpriteLook): Sprite {
    const pen = {
      font: `700 ${size}px ${font}`,
      textAlign: 'center',
      lineJoin: 'round',
      lineWidth: size / 5,
      strokeStyle: edge,
    };
    const textWidth = text
      ? Object.assign(this.#context ?? this.#addPage(), pen).measureText(text).width + size / 2
      : 1;
    const width = Math.min(PAGE_SIZE, Math.ceil(Math.max(textWidth, bar.width)));
    const height = Math.min(PAGE_SIZE, Math.ceil(text ? size * 1.35 : 1) + bar.height);
    const sprite = this.#reserve(width, height);

    const context = Object.assign(this.#context!, pen, { fillStyle: color });
    const where = [sprite.x + width / 2, sprite.y + Math.round(size), width - size / 4] as const;
    context.strokeText(text, ...where);
    context.fillText(text, ...where);
    context.fillStyle = edge;
    context.fillRect(sprite.x + ((width - bar.width) >> 1), sprite.y + height - bar.height, bar.width, bar.height);
    return sprite;
  }

  #reserve(width: number, height: number): Sprite {
    let shelf = this.#shelf;
    if (shelf.x + width > PAGE_SIZE) shelf = this.#shelf = { x: 0, y: shelf.y + shelf.height + 1, height: 0 };
    if (!this.#context || shelf.y + height > PAGE_SIZE) this.#addPage();
    shelf = this.#shelf;
    const sprite = { page: this.pages.length - 1, x: shelf.x, y: shelf.y, width, height };
    this.pages.at(-1)!.version = ++this.#version;
    shelf.x += width + 1;
    shelf.height = Math.max(shelf.height, height);
    return sprite;
  }

  #addPage(): CanvasRenderingContext2D {
    const canvas = Object.assign(document.createElement('canvas'), { width: PAGE_SIZE, height: PAGE_SIZE });
    this.pages.push({ canvas, version: ++this.#version });
    this.#shelf = { x: 0, y: 0, height: 0 };
    return (this.#context = canvas.getContext('2d')!);
  }
}
