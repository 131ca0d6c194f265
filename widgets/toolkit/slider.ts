import { enter } from '../../core/gate.js';
import { css, html } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { clamp, finite } from '../../core/merge.js';
import type { Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { prop, type Props } from '../base/prop.js';
import { accent, edge, paper, well } from '../base/theme.js';
import { dragging } from '../features.js';
import { trackDrag } from '../stage/drag.js';
import type { Drag } from '../base/contracts.js';
import { Field, type FieldOptions } from './field.js';

dragging.provide({ trackDrag });

export interface SliderOptions extends FieldOptions<number>, Props<Slider, 'min' | 'max' | 'step' | 'format'> {}

/** However fine the step, left and right cross the range in at most this many presses. */
const MAX_PRESSES = 100;

/**
 * Picks a number from a range, by dragging or with left and right.
 *
 * @tag hud-slider
 * @csspart caption - The text.
 * @fires hud-change - The player changed the value.
 */
@builtIn('widgets/slider')
export class Slider extends Field<number> {
  static override tag = 'hud-slider';
  /** @internal */
  static override rules = css`
    .hud-slider > .hud-control {
      width: 200px;
      padding-inline-start: 14px;
      touch-action: none;
    }
    .hud-slider .hud-reading {
      flex: 1 0 auto;
      max-width: 120px;
    }
    .hud-track {
      position: relative;
      flex: 0 1 120px;
      height: 8px;
      margin-inline-end: 8px;
      border-radius: 4px;
      background: linear-gradient(90deg, ${accent} var(--hud-at), ${well} 0);
      box-shadow: 0 0 0 1.5px ${edge};
    }
    .hud-track::after {
      content: '';
      position: absolute;
      left: var(--hud-at);
      top: 50%;
      width: 16px;
      height: 16px;
      translate: -50% -50%;
      border: 2px solid ${edge};
      border-radius: 50%;
      background: var(--hud-light, ${paper});
    }
  `;

  /** The chosen number. */
  @prop(0) value!: number;
  /** The least. */
  @prop(0) min!: number;
  /** The most. */
  @prop(100) max!: number;
  /** The player's choices are whole steps from `min`. */
  @prop(1) step!: number;
  /** Words the number. */
  @prop(undefined, { type: false }) format?: (value: number) => Label;

  constructor(options?: SliderOptions) {
    super(options);
  }

  /** Takes the nearest step within the range as the player's choice. */
  override choose(value: number): void {
    const { min, max, step } = this;
    const stepped = step > 0 ? min + Math.round((value - min) / step) * step : value;
    if (Number.isFinite(stepped)) super.choose(clamp(Number(stepped.toFixed(10)), min, max));
  }

  override onControl(control: string, down: boolean): boolean | void {
    const way = this._wayOf(control);
    if (!way) return super.onControl(control, down);
    const stride = Math.max(this.step, (this.max - this.min) / MAX_PRESSES);
    if (down) this.choose(this.value + way * stride);
    return true;
  }

  override onRawKey(code: string, down: boolean): boolean {
    const isEnd = (code === 'Home' || code === 'End') && this.matches(':focus');
    if (isEnd && down) this.choose(code === 'Home' ? this.min : this.max);
    return isEnd;
  }

  /** @internal */
  override _startDrag(press: PointerEvent): Drag | undefined {
    const along = this._along('.hud-track');
    // The thumb hangs over both ends of the track.
    if (!(Math.abs(along(press) - 0.5) <= 0.625)) return undefined;
    const follow = (event: PointerEvent) => this.choose(this.min + along(event) * (this.max - this.min));
    enter(this._node.maker, () => follow(press));
    return { move: (_, event) => follow(event) };
  }

  get #reading(): string {
    const value = finite(this.value, this.min);
    return this.localize(this.format?.(value) ?? String(value));
  }

  /** @internal */
  _aria() {
    return {
      role: 'slider',
      valuemin: this.min,
      valuemax: this.max,
      valuenow: finite(this.value, this.min),
      valuetext: this.#reading,
    };
  }

  protected override render(): unknown {
    const at = clamp(finite((this.value - this.min) / (this.max - this.min), 0), 0, 1);
    return html`<span class="hud-control" aria-hidden="true">
      <span class="hud-track hud-mirrored" style=${styleMap({ '--hud-at': `${at * 100}%` })}></span>
      <span class="hud-reading">${this.#reading}</span>
    </span>`;
  }
}
