import { clamp, finite } from '../../core/merge.js';
import type { Label } from '../../core/strings.js';
import type { DrawnMarker } from './marker.js';
import { MarkerCanvas } from './marker-canvas.js';
import { FIELDS, type Picture } from './marker-picture.js';
import { MarkerSprites, type Sprite } from './marker-sprites.js';

/** A point in CSS pixels from the container's top left. `behind` is for one that is behind a 3D camera. */
export interface Projected {
  readonly x: number;
  readonly y: number;
  readonly behind?: boolean;
}

export interface MarkerTheme {
  readonly font: string;
  readonly text: string;
  readonly edge: string;
  readonly bar: string;
}

/** What one frame is drawn with. */
export interface MarkerView<At> {
  readonly project: (at: At) => Projected | undefined;
  readonly localize: (label: Label | undefined) => string;
  /** Canvas pixels in a CSS pixel, and in a HUD unit. */
  readonly ratio: number;
  readonly unit: number;
  readonly now: number;
  /** How far a marker with `seconds` rises, in HUD units. */
  readonly rise: number;
  readonly workerAbove: number;
}

const MAX_TEXT = 200;
const BAR = { width: 48, height: 6 };
const NO_BAR = { width: 0, height: 0 };
/** In HUD units: the room for a pin's arrow, and how far out of view a marker is dropped before it is measured. */
const [ARROW, FAR] = [16, 512];

/** Places markers, and draws those in view on a canvas. */
export class MarkerPainter<At> {
  readonly canvas = new MarkerCanvas();
  /** Those that the last frame showed, from the bottom. */
  readonly drawn: DrawnMarker<At>[] = [];

  readonly #sprites = new MarkerSprites();
  #theme: MarkerTheme | undefined;
  #unit = 0;
  #bar = NO_BAR;

  /** Drops the cached text. */
  restyle(theme: MarkerTheme): void {
    this.#theme = theme;
    this.#sprites.clear();
  }

  paint(markers: Iterable<DrawnMarker<At>>, view: MarkerView<At>): void {
    const { drawn, canvas } = this;
    if (!this.#theme || canvas.isBusy) return;
    if (view.unit !== this.#unit) {
      this.#unit = view.unit;
      this.#bar = { width: Math.round(BAR.width * view.unit), height: Math.round(BAR.height * view.unit) };
      this.#sprites.clear();
    }
    const { width, height } = canvas.element;
    drawn.length = 0;
    // Every sprite is made before any is copied: drawing on a page that has been copied from duplicates the page.
    for (const marker of markers) if (this.#place(marker, view, width, height)) drawn.push(marker);
    canvas.show(this.#compose(view, width, height), this.#sprites.pages, drawn.length / view.workerAbove);
    this.#sprites.tidy();
  }

  /** Works out a marker's box, and says whether it is in view. */
  #place(marker: DrawnMarker<At>, view: MarkerView<At>, width: number, height: number): boolean {
    const { ratio, unit } = view;
    const point = view.project(marker.at);
    if (!point || (point.behind && !marker.pin)) return false;
    const x = point.x * ratio;
    const y = point.y * ratio - ((marker.lift ?? 0) + view.rise * ageOf(marker, view)) * unit;
    const reach = marker.pin ? Infinity : FAR * unit;
    if (!(x > -reach && x < width + reach && y > -reach && y < height + reach)) return false;

    const sprite = this.#spriteOf(marker, view);
    let dx = x - width / 2;
    let dy = y - sprite.height / 2 - height / 2;
    marker.heading = undefined;
    if (marker.pin) {
      const room = (side: number, own: number) => Math.max(1, (side - own) / 2 - ARROW * unit);
      // A projection mirrors what is behind the camera.
      if (point.behind) [dx, dy] = [-dx, -dy || 1];
      const beyond = Math.max(Math.abs(dx) / room(width, sprite.width), Math.abs(dy) / room(height, sprite.height));
      if (beyond > 1 || point.behind) [dx, dy, marker.heading] = [dx / beyond, dy / beyond, Math.atan2(dy, dx)];
    }
    // Whole pixels keep the text sharp.
    const left = (marker.left = Math.round(dx + (width - sprite.width) / 2));
    const top = (marker.top = Math.round(dy + (height - sprite.height) / 2));
    return left < width && top < height && left + sprite.width > 0 && top + sprite.height > 0;
  }

  #spriteOf(marker: DrawnMarker<At>, view: MarkerView<At>): Sprite {
    const { source, text, color, size } = marker;
    const { generation } = this.#sprites;
    const hasBar = marker.bar !== undefined;
    if (
      source.generation === generation &&
      source.text === text &&
      source.color === color &&
      source.size === size &&
      source.hasBar === hasBar
    )
      return marker.sprite!;
    Object.assign(source, { generation, text, color, size, hasBar });
    const theme = this.#theme!;
    return (marker.sprite = this.#sprites.get({
      text: view.localize(text).slice(0, MAX_TEXT),
      color: color ?? theme.text,
      edge: theme.edge,
      font: theme.font,
      size: clamp(finite(size, 15), 1, 200) * view.unit,
      bar: hasBar ? this.#bar : NO_BAR,
    }));
  }

  #compose(view: MarkerView<At>, width: number, height: number): Picture {
    const theme = this.#theme!;
    const colors = new Map<string, number>();
    const indexOf = (color: string) => colors.get(color) ?? colors.set(color, colors.size).size - 1;
    const items = new Float32Array(this.drawn.length * FIELDS);
    let i = 0;
    for (const marker of this.drawn) {
      const sprite = marker.sprite!;
      items[i++] = sprite.page;
      items[i++] = sprite.x;
      items[i++] = sprite.y;
      items[i++] = sprite.width;
      items[i++] = sprite.height;
      items[i++] = marker.left;
      items[i++] = marker.top;
      items[i++] = Math.min(1, 2 - 2 * ageOf(marker, view));
      items[i++] = marker.bar! > 0 ? Math.min(1, marker.bar!) : 0;
      items[i++] = indexOf(marker.barColor ?? theme.bar);
      items[i++] = marker.heading ?? 0;
      items[i++] = marker.heading === undefined ? -1 : indexOf(marker.color ?? theme.text);
    }
    return { width, height, unit: view.unit, bar: this.#bar, edge: theme.edge, colors: [...colors.keys()], items };
  }
}

/** How far through its life a marker with `seconds` is, from 0 to 1. */
const ageOf = ({ seconds, born }: DrawnMarker<unknown>, { now }: Pick<MarkerView<unknown>, 'now'>) =>
  seconds ? clamp((now - born) / seconds, 0, 1) : 0;
