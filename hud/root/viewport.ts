// Where a HUD lies in its container, and how large its units are.
//
// The HUD's element always covers the container. Inside it is the *surface*, which holds the widgets and is scaled to
// HUD units. The surface covers the container too, unless it follows a canvas that is letterboxed there.

import { clamp, deepEqual, finite, isRecord } from '../../core/merge.js';
import { quote } from '../../core/warn.js';
import { REFERENCE } from '../../widgets/base/geometry.js';
import type { Frame } from '../../widgets/base/units.js';
import type { Stage } from '../../widgets/stage/stage.js';
import { framing } from '../features.js';

/** The game's own geometry. */
export interface Viewport {
  /** The size that the HUD is designed for, in HUD units. It is scaled to fit that in. The default is 1280 × 720. */
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  /** The fewest CSS pixels in a unit, however small the container. The default is 0.75. */
  readonly minScale?: number | undefined;
  /** Scales only by whole numbers, from 1 up, so that pixel art stays even. */
  readonly integer?: boolean | undefined;
  /**
   * The canvas, or a selector for it in the container. The HUD then covers its picture, and not the bars around that.
   */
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

/** Keeps a stage fitted to its container, the canvas that it follows, and the safe area. */
export class Fitter {
  readonly #probe = Object.assign(document.createElement('i'), { className: 'hud-insets' });
  #frame?: Frame;
  #signal?: AbortSignal;

  constructor(
    private readonly stage: Stage,
    private readonly hud: HTMLElement & { viewport?: Viewport; playerScale: number },
  ) {
    stage.surface.after(this.#probe);
  }

  /** Fits the stage whenever there may be need, until `signal` aborts. */
  connect(signal: AbortSignal): void {
    const observer = new ResizeObserver(this.#refit);
    for (const element of [this.hud, this.#probe]) observer.observe(element, { box: 'border-box' });
    (this.#signal = signal).addEventListener('abort', () => observer.disconnect());
    this.fit();
  }

  readonly #refit = () => this.fit() && this.stage.frames.flush();

  /** Says whether anything changed. */
  fit(): boolean {
    const { hud, stage } = this;
    const { clientWidth, clientHeight, viewport = {} } = hud;
    const { width: designWidth = REFERENCE.width, height: designHeight = REFERENCE.height } = viewport;
    const { minScale = MIN_SCALE, integer, follow } = viewport;
    if (!clientWidth || !clientHeight) return false;

    const factor = clamp(finite(hud.playerScale, 1), 0.5, 2);
    const scaleFor = (width: number, height: number) => {
      const fitting = Math.min(width / designWidth, height / designHeight);
      if (!integer) return Math.max(minScale, fitting) * factor;
      // A canvas that is meant to be three times its size may measure a hair less.
      return Math.max(1, Math.round(Math.max(Math.floor(fitting + 0.005), Math.ceil(minScale)) * factor));
    };
    const probe = this.#probe;
    const isFramed = follow || probe.offsetWidth || probe.offsetHeight;
    if (isFramed && !framing.code) stage.hideUntil(stage.use(framing, () => this.fit()));
    const [place, css] =
      isFramed && framing.code
        ? framing.code.frameOf(
            { root: hud, probe, follow, signal: this.#signal, refit: this.#refit },
            stage.pageSpace(),
            scaleFor,
          )
        : [wholeFrame(clientWidth, clientHeight, scaleFor(clientWidth, clientHeight)), ''];
    const { width, height, scale } = place;
    const standard = Math.max(MIN_SCALE, Math.min(clientWidth / REFERENCE.width, clientHeight / REFERENCE.height));
    const frame = { ...place, standard: (standard * factor) / scale };
    if (deepEqual(frame, this.#frame)) return false;

    stage.surface.style.cssText = `width:${(100 * width) / clientWidth}%;height:${(100 * height) / clientHeight}%;scale:${scale};${css}`;
    stage.resize((this.#frame = frame));
    return true;
  }
}

function wholeFrame(pixelsAcross: number, pixelsDown: number, scale: number): Omit<Frame, 'standard'> {
  const [width, height] = [pixelsAcross / scale, pixelsDown / scale];
  const area = { left: -width / 2, right: width / 2, top: height / 2, bottom: -height / 2 };
  return { width, height, scale, origin: { x: 0, y: 0 }, view: area, area };
}
