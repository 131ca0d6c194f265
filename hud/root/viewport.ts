// Where a HUD lies in its container, and how large its units are.
//
// The HUD's element always covers the container. Inside it is the *surface*, which holds the widgets and is scaled to HUD
// units. The surface covers the container too, unless it follows a canvas that is letterboxed there.

import { clamp, deepEqual, finite, isRecord } from '../../core/merge.js';
import { quote } from '../../core/warn.js';
import { boundsAround, REFERENCE } from '../../widgets/base/geometry.js';
import type { Frame } from '../../widgets/base/units.js';
import { cornersOf } from '../../widgets/stage/page-space.js';
import type { Stage } from '../../widgets/stage/stage.js';

/** The game's own geometry. */
export interface Viewport {
  /** The size that the HUD is designed for, in HUD units. It is scaled to fit that in. The default is 1280 × 720. */
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  /** The fewest CSS pixels in a unit, however small the container. The default is 0.75. */
  readonly minScale?: number | undefined;
  /** Scales only by whole numbers, from 1 up, so that pixel art stays even. */
  readonly integer?: boolean | undefined;
  /** The canvas, or a selector for it in the container. The HUD then covers its picture, and not the bars around that. */
  readonly follow?: Element | string | undefined;
}

/** Below this, the smallest stock text would be under 10 CSS pixels. */
const MIN_SCALE = 0.75;

const between = (low: number, high: number) => (value: unknown) =>
  !(finite(value)! >= low && (value as number) <= high) && `a number from ${low} to ${high}`;

/** For each option, what it has to be if a value is not that. */
const EXPECTED: Record<string, (value: unknown) => string | false> = {
  width: between(1, 16_384),
  height: between(1, 16_384),
  minScale: between(0, 64),
  integer: (value) => typeof value !== 'boolean' && 'true or false',
  follow: (value) => !(value instanceof Element || typeof value === 'string') && 'an element or a selector',
};

/** Throws if an option of a viewport is unknown or out of range. */
export function checkViewport(viewport: unknown): string | undefined {
  const names = Object.keys(EXPECTED).join(', ');
  if (!isRecord(viewport) || viewport instanceof Element) return `an object with any of ${names}`;
  for (const [name, value] of Object.entries(viewport)) {
    if (!Object.hasOwn(EXPECTED, name)) throw new TypeError(`A viewport has no option ${quote(name)}, only ${names}.`);
    const expected = value !== undefined && EXPECTED[name]!(value);
    if (expected) throw new RangeError(`viewport.${name} must be ${expected}, not ${quote(value)}.`);
  }
}

const SIDES = ['left', 'top', 'right', 'bottom'] as const;

/** A box in CSS pixels from the container's top left, with y down. */
type Box = [left: number, top: number, right: number, bottom: number];

const pixelsOf = (style: CSSStyleDeclaration, property: string) => parseFloat(style.getPropertyValue(property)) || 0;

/** Where an element draws its picture: inside its border and padding, and inside the bars that `object-fit` leaves. */
function pictureOf(element: Element, toLocal: DOMMatrix): Box | undefined {
  const { left, right, top, bottom } = boundsAround(cornersOf(element, toLocal));
  const style = getComputedStyle(element);
  const zoom = (right - left) / (element as HTMLElement).offsetWidth || 1;
  const [l, t, r, b] = SIDES.map(
    (side) => zoom * (pixelsOf(style, `border-${side}-width`) + pixelsOf(style, `padding-${side}`)),
  ) as Box;
  const [width, height] = [right - left - l - r, top - bottom - t - b];
  if (!(width > 0 && height > 0)) return undefined;
  const own = element as HTMLCanvasElement;
  const fit =
    /contain|scale-down/.test(style.objectFit) &&
    Math.min(width / own.width, height / own.height, style.objectFit === 'contain' ? Infinity : zoom);
  const [barX, barY] = fit ? [(width - own.width * fit) / 2, (height - own.height * fit) / 2] : [0, 0];
  return [left + l + barX, bottom + t + barY, right - r - barX, top - b - barY];
}

/** The part of the container that a notch or a rounded corner cannot hide. `probe` has the window's insets as its padding. */
function safePartOf(root: Element, probe: Element, toLocal: DOMMatrix): Box {
  const style = getComputedStyle(probe);
  const rect = root.getBoundingClientRect();
  const gaps = [rect.left, rect.top, innerWidth - rect.right, innerHeight - rect.bottom];
  // A container that is scrolled partly out of the window keeps no more clear than the inset itself.
  const [l, t, r, b] = SIDES.map((side, i) =>
    Math.max(0, pixelsOf(style, `padding-${side}`) - Math.max(0, gaps[i]!)),
  ) as Box;
  if (!(l + t + r + b)) return [0, 0, root.clientWidth, root.clientHeight];
  const corners = [
    { x: rect.left + l, y: rect.top + t },
    { x: rect.right - r, y: rect.bottom - b },
  ];
  const { left, right, top, bottom } = boundsAround(corners.map((corner) => toLocal.transformPoint(corner)));
  return [left, bottom, right, top];
}

/** Keeps a stage fitted to its container, the canvas that it follows, and the safe area. */
export class Fitter {
  readonly #probe = Object.assign(document.createElement('i'), { className: 'hud-insets' });
  #frame?: Frame;
  #followed: Element | undefined;
  /** Starts the observers again on what is followed now. It is there while the HUD is in a document. */
  #observe: (() => void) | undefined;

  constructor(
    private readonly stage: Stage,
    private readonly hud: HTMLElement & { viewport?: Viewport; playerScale: number },
  ) {
    stage.surface.after(this.#probe);
  }

  /** Fits the stage whenever there may be need, until `signal` aborts. */
  connect(signal: AbortSignal): void {
    const refit = () => this.fit() && this.stage.frames.flush();
    // An engine centers its canvas by margins, which changes no size.
    const [sizes, attributes] = [new ResizeObserver(refit), new MutationObserver(refit)];
    const stop = () => (sizes.disconnect(), attributes.disconnect());
    this.#observe = () => {
      stop();
      for (const element of [this.hud, this.#probe, this.#followed])
        if (element) sizes.observe(element, { box: 'border-box' });
      if (this.#followed) attributes.observe(this.#followed, { attributes: true });
    };
    signal.addEventListener('abort', () => (stop(), (this.#observe = undefined)));
    this.#observe();
    this.fit();
  }

  /** Says whether anything changed. */
  fit(): boolean {
    const { hud, stage } = this;
    const { clientWidth, clientHeight, viewport = {} } = hud;
    const { width: designWidth = REFERENCE.width, height: designHeight = REFERENCE.height } = viewport;
    const { minScale = MIN_SCALE, integer, follow } = viewport;
    const followed = typeof follow === 'string' ? (hud.parentNode?.querySelector(follow) ?? undefined) : follow;
    if (followed !== this.#followed) {
      this.#followed = followed;
      this.#observe?.();
    }
    if (!clientWidth || !clientHeight) return false;

    const toLocal = stage.pageSpace();
    const whole: Box = [0, 0, clientWidth, clientHeight];
    const [left, top, right, bottom] = ((followed && pictureOf(followed, toLocal)) ?? whole).map(
      (at) => Math.round(at * 64) / 64,
    ) as Box;
    const factor = clamp(finite(hud.playerScale, 1), 0.5, 2);
    const fitting = Math.min((right - left) / designWidth, (bottom - top) / designHeight);
    // A canvas that is meant to be three times its size may measure a hair less.
    const scale = integer
      ? Math.max(1, Math.round(Math.max(Math.floor(fitting + 0.005), Math.ceil(minScale)) * factor))
      : Math.max(minScale, fitting) * factor;
    const standard =
      Math.max(MIN_SCALE, Math.min(clientWidth / REFERENCE.width, clientHeight / REFERENCE.height)) * factor;

    const [width, height] = [(right - left) / scale, (bottom - top) / scale];
    const toBounds = ([l, t, r, b]: Box) => ({
      left: (l - left) / scale - width / 2,
      right: (r - left) / scale - width / 2,
      top: height / 2 - (t - top) / scale,
      bottom: height / 2 - (b - top) / scale,
    });
    const safe = safePartOf(hud, this.#probe, toLocal);
    const shared: Box = [
      Math.max(safe[0], left),
      Math.max(safe[1], top),
      Math.min(safe[2], right),
      Math.min(safe[3], bottom),
    ];
    const origin = { x: left, y: top };
    const frame = {
      width,
      height,
      scale,
      standard: standard / scale,
      origin,
      view: toBounds(safe),
      area: toBounds(shared),
    };
    if (deepEqual(frame, this.#frame)) return false;

    const units = (...lengths: number[]) => lengths.map((length) => `${length / scale}px`).join(' ');
    stage.surface.style.cssText =
      `left:${left}px;top:${top}px;width:${(100 * width) / clientWidth}%;height:${(100 * height) / clientHeight}%;scale:${scale};` +
      (followed
        ? `--hud-overflow:clip;--hud-letterbox:${units(-top, right - clientWidth, bottom - clientHeight, -left)};`
        : '') +
      SIDES.map((side, i) => `--hud-area-${side}:${units(shared[i]! - (i % 2 ? top : left))}`).join(';');
    stage.resize((this.#frame = frame));
    return true;
  }
}
