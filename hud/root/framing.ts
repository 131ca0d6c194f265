// The frame of a HUD that does not simply fill its container: it follows a canvas, or the screen has a notch.

import { boundsAround } from '../../widgets/base/geometry.js';
import type { Frame } from '../../widgets/base/units.js';
import { cornersOf } from '../../widgets/stage/page-space.js';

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

/**
 * The part of the container that a notch or a rounded corner cannot hide. `probe` has the window's insets as its
 * padding.
 */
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

interface Container {
  readonly root: Element;
  /** An element that has the window's safe-area insets as its padding. */
  readonly probe: Element;
  readonly follow: Element | string | undefined;
  /** Aborts when the HUD leaves the document. */
  readonly signal: AbortSignal | undefined;
  refit(): void;
}

const watched = new WeakMap<AbortSignal, { readonly element: Element | undefined; stop(): void }>();

/** The element that a HUD follows. From now on the HUD is fitted again when that changes, or when it first appears. */
function findFollowed({ root, follow, signal, refit }: Container): Element | undefined {
  const element = typeof follow === 'string' ? (root.parentNode?.querySelector(follow) ?? undefined) : follow;
  const before = signal && watched.get(signal);
  if (!signal || signal.aborted || (before && before.element === element)) return element;
  before?.stop();
  const [sizes, changes] = [new ResizeObserver(refit), new MutationObserver(refit)];
  const stop = () => (sizes.disconnect(), changes.disconnect());
  // An engine may add its canvas later, and centers it by margins, which changes no size.
  changes.observe(root.parentNode!, { childList: true });
  if (element) {
    changes.observe(element, { attributes: true });
    // The first notice would come in the middle of the one that may have led here.
    requestAnimationFrame(() => watched.get(signal)?.stop === stop && !signal.aborted && sizes.observe(element));
  }
  signal.addEventListener('abort', stop);
  watched.set(signal, { element, stop });
  return element;
}

/**
 * Works out a HUD's frame, and the CSS that puts its surface there. `toLocal` maps the window to the container, and
 * `scaleFor` gives the scale for a box of some size.
 */
export function frameOf(
  container: Container,
  toLocal: DOMMatrix,
  scaleFor: (width: number, height: number) => number,
): [frame: Omit<Frame, 'standard'>, css: string] {
  const { root, probe } = container;
  const { clientWidth, clientHeight } = root;
  const followed = findFollowed(container);
  const box = (followed && pictureOf(followed, toLocal)) ?? [0, 0, clientWidth, clientHeight];
  const [left, top, right, bottom] = box.map((at) => Math.round(at * 64) / 64) as Box;
  const scale = scaleFor(right - left, bottom - top);
  const [width, height] = [(right - left) / scale, (bottom - top) / scale];
  const toBounds = ([l, t, r, b]: Box) => ({
    left: (l - left) / scale - width / 2,
    right: (r - left) / scale - width / 2,
    top: height / 2 - (t - top) / scale,
    bottom: height / 2 - (b - top) / scale,
  });
  const safe = safePartOf(root, probe, toLocal);
  const shared: Box = [
    Math.max(safe[0], left),
    Math.max(safe[1], top),
    Math.min(safe[2], right),
    Math.min(safe[3], bottom),
  ];

  const units = (...lengths: number[]) => lengths.map((length) => `${length / scale}px`).join(' ');
  const css = [
    `left:${left}px;top:${top}px`,
    ...SIDES.map((side, i) => `--hud-area-${side}:${units(shared[i]! - (i % 2 ? top : left))}`),
    followed && `--hud-overflow:clip;--hud-letterbox:${units(-top, right - clientWidth, bottom - clientHeight, -left)}`,
  ];
  return [
    { width, height, scale, origin: { x: left, y: top }, view: toBounds(safe), area: toBounds(shared) },
    css.join(';'),
  ];
}
