import { clamp, finite } from '../../core/merge.js';
import { prefersReducedMotion, round } from '../base/dom.js';
import { pixelsPerUnit } from '../base/geometry.js';
import type { TreeNode } from '../base/node.js';

/** What is left of a sum's rounding counts as nothing. */
const EPSILON = 1e-6;

export const secondsUntil = (end: number, now: number): number => (end - now > EPSILON ? end - now : 0);

/** The seconds that a countdown shows. */
export const wholeSeconds = (seconds: number): number => Math.ceil(seconds - EPSILON) + 0;

/** The shade that turns over a slot while it waits. It knows when its edge will next have moved by a pixel. */
export class Sweep {
  readonly element = Object.assign(document.createElement('i'), { className: 'hud-sweep' });
  #image = '';
  #duration = 0;
  #isReduced = false;
  #secondsPerPixel = 1;

  /**
   * Works out how fast the edge moves on the screen. Asking the browser takes about as long as drawing does, so call it
   * when the wait or the slot changes, and then once a second.
   */
  gauge(slot: TreeNode, size: number, duration: number): void {
    this.#duration = duration;
    this.#isReduced = prefersReducedMotion();
    this.#secondsPerPixel = this.#isReduced ? 1 : duration / (Math.PI * size * pixelsPerUnit(slot));
  }

  /** Shades what is left of the wait, or with `shadesPast` what has gone. Returns the seconds to the next pixel. */
  draw(left: number, shadesPast: boolean): number {
    const shown = this.#isReduced ? wholeSeconds(left) : left;
    const angle = round(360 * clamp(1 - finite(shown / this.#duration, 1), 0, 1), 10);
    const gradient = shadesPast
      ? `conic-gradient(#000a ${angle}deg,#0000 0)`
      : `conic-gradient(#0000 ${angle}deg,#000a 0)`;
    const image = left ? gradient : '';
    if (image !== this.#image) this.element.style.backgroundImage = this.#image = image;
    if (!this.#duration) return Infinity;
    return this.#secondsPerPixel - ((this.#duration - left + EPSILON) % this.#secondsPerPixel);
  }
}
