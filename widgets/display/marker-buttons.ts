import type { Label } from '../../core/strings.js';
import { setAttribute } from '../base/dom.js';
import type { DrawnMarker } from './marker.js';

/** How many markers can be reached at a time. Past that, they are those nearest the middle. */
const MAX_BUTTONS = 64;

/**
 * An unseen button over each marker in view that has an `onClick`. A canvas has no parts that can take the focus, so
 * these are what the keyboard, a gamepad and a screen reader reach. The pointer passes through them.
 */
export class MarkerButtons<At> {
  readonly #buttons = new Map<DrawnMarker<At>, HTMLButtonElement>();

  constructor(
    private readonly layer: HTMLElement,
    private readonly nameOf: (text: Label | undefined) => string,
  ) {}

  /**
   * Brings the buttons in line with the markers that are drawn on a canvas of some size. Places matter only to somebody
   * who is moving among them, so unless `isSteered` a button that exists is not moved, and a frame costs no write.
   */
  follow(drawn: readonly DrawnMarker<At>[], canvas: HTMLCanvasElement, isSteered: boolean): void {
    const { width, height } = canvas;
    const wanted = drawn.filter((marker) => marker.onClick);
    if (wanted.length > MAX_BUTTONS) {
      // One that has a button keeps it for a while longer, so that they do not come and go in each frame.
      const costOf = (marker: DrawnMarker<At>) => {
        const button = this.#buttons.get(marker);
        if (isSteered && button?.matches(':focus')) return -1;
        return Math.hypot(marker.left - width / 2, marker.top - height / 2) * (button ? 0.7 : 1);
      };
      const nearest = wanted.map((marker) => ({ marker, cost: costOf(marker) })).sort((a, b) => a.cost - b.cost);
      wanted.splice(0, Infinity, ...nearest.slice(0, MAX_BUTTONS).map(({ marker }) => marker));
    }
    for (const [marker, button] of this.#buttons)
      if (!wanted.includes(marker) && this.#buttons.delete(marker)) button.remove();

    for (const marker of wanted) {
      const existing = this.#buttons.get(marker);
      const button = existing ?? this.#create(marker);
      setAttribute(button, 'aria-label', this.nameOf(marker.text));
      if (existing && !isSteered) continue;
      const { left, top, sprite } = marker;
      const [across, down] = [100 / width, 100 / height];
      button.style.cssText = `left:${left * across}%;top:${top * down}%;width:${sprite!.width * across}%;height:${sprite!.height * down}%`;
    }
  }

  #create(marker: DrawnMarker<At>): HTMLButtonElement {
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      onclick: () => marker.onClick?.(),
    });
    this.#buttons.set(marker, this.layer.appendChild(button));
    return button;
  }
}
