import { clamp, finite } from '../../core/merge.js';
import type { Label } from '../../core/strings.js';
import type { DrawnMarker } from './marker.js';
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
}

const MAX_TEXT = 200;
const BAR = { width: 48, height: 6 };
const NO_BAR = { width: 0, height: 0 };
/** In HUD units: the room for a pin's arrow, and how far out of view a marker is dropped before it is measured. */
const [ARROW, FAR] = [16, 512];

/** Places markers, and draws those in view on a canvas. */
export class MarkerPainter<At> {
  readonly canvas = document.createElement('canvas');
  /** Those that the last frame showed, from the bottom. */
  readonly drawn: DrawnMarker<At>[] = [];

  readonly #context = this.canvas.getContext('2d')!;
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
    if (!this.#theme) return;
    if (view.unit !== this.#unit) {
      this.#unit = view.unit;
      this.#bar = { width: Math.round(BAR.width * view.unit), height: Math.round(BAR.height * view.unit) };
      this.#sprites.clear();
    }
    const { width, height } = canvas;
    if (drawn.length) this.#context.clearRect(0, 0, width, height);
    drawn.length = 0;
    // Every sprite is made before any is copied: drawing on a page that has been copied from duplicates the page.
    for (const marker of markers) if (this.#place(marker, view, width, height)) drawn.push(marker);
    this.#draw(view);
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

  #draw(view: MarkerView<At>): void {
    const context = this.#context;
    const bar = this.#bar;
    const rim = Math.max(1, Math.round(view.unit));
    let fill = '';
    for (const marker of this.drawn) {
      const { page, x, y, width, height } = marker.sprite!;
      const { left, top } = marker;
      if (marker.seconds) context.globalAlpha = Math.min(1, 2 - 2 * ageOf(marker, view));
      context.drawImage(page, x, y, width, height, left, top, width, height);
      if (marker.bar! > 0) {
        const color = marker.barColor ?? this.#theme!.bar;
        if (color !== fill) context.fillStyle = fill = color;
        const filled = Math.round(Math.min(1, marker.bar!) * (bar.width - 2 * rim));
        context.fillRect(
          left + ((width - bar.width) >> 1) + rim,
          top + height - bar.height + rim,
          filled,
          bar.height - 2 * rim,
        );
      }
      if (marker.heading !== undefined) this.#drawArrow(marker, view.unit);
      if (marker.seconds) context.globalAlpha = 1;
    }
  }

  #drawArrow({ left, top, sprite, heading, color }: DrawnMarker<At>, unit: number): void {
    const context = this.#context;
    const { width, height } = sprite!;
    const [cos, sin] = [Math.cos(heading!), Math.sin(heading!)];
    const edge = Math.min(width / 2 / Math.abs(cos), height / 2 / Math.abs(sin));
    const arrow = new Path2D('M3-6 13 0 3 6z');
    context.save();
    context.setTransform(
      cos * unit,
      sin * unit,
      -sin * unit,
      cos * unit,
      left + width / 2 + cos * edge,
      top + height / 2 + sin * edge,
    );
    Object.assign(context, {
      fillStyle: color ?? this.#theme!.text,
      strokeStyle: this.#theme!.edge,
      lineWidth: 3,
      lineJoin: 'round',
    });
    context.stroke(arrow);
    context.fill(arrow);
    context.restore();
  }
}

/** How far through its life a marker with `seconds` is, from 0 to 1. */
const ageOf = ({ seconds, born }: DrawnMarker<unknown>, { now }: Pick<MarkerView<unknown>, 'now'>) =>
  seconds ? clamp((now - born) / seconds, 0, 1) : 0;
