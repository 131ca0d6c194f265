import { css, type PropertyValues } from '@lit/reactive-element';
import { clamp, finite, isRecord } from '../../core/merge.js';
import { defineStrings, type Label } from '../../core/strings.js';
import { setAttribute } from '../base/dom.js';
import { part } from '../base/parts.js';
import { prop, type Props } from '../base/prop.js';
import { danger, edge, paper } from '../base/theme.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import type { Text, TextOptions } from './text.js';

/** An amount in the state, such as health. */
export interface MeterValue {
  readonly current: number;
  readonly max: number;
}

export interface MeterOptions
  extends WidgetOptions, Props<Meter, 'value' | 'max' | 'label' | 'color' | 'showNumber' | 'format' | 'warnBelow'> {}

const strings = defineStrings('meter', { label: 'Meter' });

/** An amount from 0 up, without the stray digit in the 120.00000000000001 of 0.8 × 150. */
function tidy(value: number): number {
  const amount = Math.max(0, finite(value, 0));
  return Math.abs(amount - Math.round(amount)) < 1e-9 ? Math.round(amount) : amount;
}

/** How a meter looks below `warnBelow`. */
export const lowRules = css`
  .hud-widget.hud-low::after {
    content: '!';
    position: absolute;
    top: -3px;
    right: -3px;
    width: 18px;
    border-radius: 50%;
    font-size: 14px;
    line-height: 18px;
    text-align: center;
    color: ${paper};
    background: ${danger};
    box-shadow: 0 0 0 2px ${edge};
    animation: hud-warn 0.5s infinite alternate;
  }
  .hud-widget.hud-low {
    border-color: #ff6a55;
  }
  @keyframes hud-warn {
    to {
      scale: 1.2;
    }
  }
`;

/** What a badge and a bar share: an amount out of a maximum, and its number. */
export abstract class Meter extends Widget {
  /** The amount. */
  @prop(100, { changed: writeNumber }) value!: number;
  /** The amount at which it is full. */
  @prop(100, { changed: writeNumber }) max!: number;
  /** What it measures. Screen readers say it. */
  @prop() label?: Label;
  /** The CSS color of the filling. */
  @prop() color?: string;
  /** Shows the number always, not only on focus. */
  @prop(false, { changed: showNumber }) showNumber!: boolean;
  /** Words the number, from amounts that may have fractions. Without it the number is rounded up, as in DST. */
  @prop(undefined, { type: false, changed: writeNumber }) format?: (value: number, max: number) => Label;
  /** Warns while it is less full than this, from 0 to 1. */
  @prop(0) warnBelow!: number;

  /** The number. */
  @part declare readonly num: Text;
  /** @internal */
  declare _parts?: { readonly num: Text };

  #announced?: number;
  #isLow = false;

  setValue(value: number, max = this.max): void {
    this.max = max;
    this.value = value;
    writeNumber(this);
  }

  /** Sets the amount as a fraction of `max`, from 0 to 1. Each change from `bind` comes through here. */
  setPercent(percent: number, max = this.max): void {
    this.setValue(percent * max, max);
  }

  /** How full it is, from 0 to 1. */
  getPercent(): number {
    return this.max > 0 ? clamp(finite(this.value / this.max, 0), 0, 1) : 0;
  }

  /** Shows `{ current, max }`, or a number out of `max`. Anything else takes no room. */
  override onBind(bound: unknown): void {
    const value = finite(isRecord(bound) ? bound.current : bound);
    const max = isRecord(bound) ? finite(bound.max, 0) : this.max;
    this.vacant = value === undefined;
    if (value === undefined) return;
    if (max > 0) this.setPercent(value / max, max);
    else this.setValue(value, 0);
  }

  override onGainFocus(): void {
    showNumber(this);
  }

  override onLoseFocus(): void {
    showNumber(this);
  }

  protected override update(changed: PropertyValues): void {
    // A screen reader gets whole numbers, unless they would say too little.
    const steps = this.max < 10 ? 100 : 1;
    const roundUp = (amount: number) => Math.ceil(tidy(amount * steps)) / steps;
    const max = roundUp(this.max);
    if (!this.hasUpdated) this.setAttribute('role', 'meter');
    if (!hasOnlyNewValue(this, changed)) {
      setAttribute(this, 'aria-label', this.localize(this.label ?? strings.label));
      setAttribute(this, 'aria-valuemax', max);
    }
    const now = Math.min(roundUp(this.value), max);
    if (now !== this.#announced) this.setAttribute('aria-valuenow', `${(this.#announced = now)}`);
    const isLow = this.warnBelow > 0 && this.getPercent() < this.warnBelow;
    if (isLow !== this.#isLow) this.classList.toggle('hud-low', (this.#isLow = isLow));
    super.update(changed);
  }
}

/** The usual update, in which most of the work can be skipped. */
export const hasOnlyNewValue = (meter: Meter, changed: PropertyValues): boolean =>
  meter.hasUpdated && changed.size === 1 && changed.has('value');

/** What a meter's number starts as. */
export const numberOptions = (meter: Meter): TextOptions => ({
  name: 'num',
  text: numberOf(meter),
  shown: meter.showNumber,
  overlay: true,
});

export function numberOf({ value, max, format }: Meter): Label {
  return format ? format(tidy(value), tidy(max)) : String(Math.ceil(tidy(value)));
}

function writeNumber(meter: Meter): void {
  // A plain element shows only digits.
  if (meter.format) meter._node.unfold?.();
  meter._parts?.num.setString(numberOf(meter));
}

function showNumber(meter: Meter): void {
  meter._node.unfold?.();
  if (!meter._parts) return;
  meter.num.shown = meter.showNumber || meter.hasFocus;
  meter.requestUpdate();
}
