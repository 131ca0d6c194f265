import { css } from '@lit/reactive-element';
import { finite, isRecord } from '../../core/merge.js';
import type { Label } from '../../core/strings.js';
import { round, setAttribute } from '../base/dom.js';
import { listOfUpTo } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import { accent, edge } from '../base/theme.js';
import type { Point } from '../base/units.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { cssUrlOf, loadSource, useLoad } from './textures.js';

/**
 * Something in the world that a minimap or a compass shows. The world's x runs east and its y south, as on a canvas.
 */
export interface Blip extends Point {
  /** A CSS color, for a dot. */
  readonly color?: string;
  /** A picture in place of the dot. */
  readonly icon?: string;
  /** Its width, in HUD units. The default is 8 for a dot and 16 for a picture. */
  readonly size?: number;
  /** Keeps it at the edge while it is out of view. */
  readonly pin?: boolean;
}

export interface BlipViewOptions extends WidgetOptions, Props<BlipView, 'center' | 'heading' | 'blips' | 'label'> {}

const MAX_BLIPS = 500;

/** What a minimap and a compass share: a player who is somewhere and faces some way, and the blips around that. */
export abstract class BlipView extends Widget {
  static override tag = 'hud-blip-view';
  /** @internal */
  static override rules = css`
    .hud-blips {
      position: absolute;
      inset: 0;
      overflow: clip;
      border-radius: inherit;
      direction: ltr;
    }
    .hud-blips > * {
      position: absolute;
      left: 50%;
      top: 50%;
      translate: -50% -50%;
    }
    .hud-blip {
      background: ${accent} center / contain no-repeat;
    }
    .hud-blip:not([style*='background-image']) {
      border-radius: 50%;
      box-shadow: 0 0 0 1px ${edge};
    }
  `;

  /** Where the player is, in the world's units. */
  @prop({ x: 0, y: 0 }, { type: Object, kinds: ['object'] }) center!: Point;
  /** The way that the player faces, in degrees clockwise from north. */
  @prop(0) heading!: number;
  /** What it shows, up to 500. */
  @prop([], { type: Object, expects: listOfUpTo(MAX_BLIPS) }) blips!: readonly Blip[];
  /** What a screen reader says. */
  @prop() label?: Label;

  /** @internal Holds all that is drawn, and cuts it off at the edge. */
  readonly _view = Object.assign(document.createElement('div'), { className: 'hud-blips' });
  readonly #dots: { readonly element: HTMLElement; css: string }[] = [];

  /** Shows an object with any of `center`, `heading` and `blips`. Anything else takes no room. */
  override onBind(value: unknown): void {
    this.vacant = !isRecord(value);
    if (isRecord(value)) Object.assign(this, { center: value.center, heading: value.heading, blips: value.blips });
  }

  /**
   * @internal Draws the blips. `place` maps a blip's offset from the player to the view, with y down, or leaves it out.
   */
  _drawBlips(name: Label, place: (offset: Point, blip: Blip, size: number) => Point | undefined): void {
    if (!this.hasUpdated) this.prepend(this._view);
    setAttribute(this, 'role', 'img');
    setAttribute(this, 'aria-label', this.localize(name));
    let count = 0;
    for (const blip of this.blips) {
      const offset = { x: blip?.x - finite(this.center?.x, 0), y: blip?.y - finite(this.center?.y, 0) };
      const size = finite(blip?.size, blip?.icon ? 16 : 8);
      const at = Number.isFinite(offset.x + offset.y) && place(offset, blip, size);
      if (!at) continue;
      const art = blip.icon && useLoad(this, loadSource(this, blip.icon));
      const dot = (this.#dots[count++] ??= {
        element: this._view.appendChild(Object.assign(document.createElement('i'), { className: 'hud-blip' })),
        css: '',
      });
      const { style } = dot.element;
      const look = {
        width: `${size}px`,
        height: `${size}px`,
        backgroundColor: art ? 'transparent' : (blip.color ?? ''),
        backgroundImage: art ? cssUrlOf(art) : '',
      };
      const css = Object.values(look).join();
      if (css !== dot.css) Object.assign(style, look);
      dot.css = css;
      style.transform = `translate(${round(at.x, 4)}px,${round(at.y, 4)}px)`;
    }
    for (const { element } of this.#dots.splice(count)) element.remove();
  }
}
