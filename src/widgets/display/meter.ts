import type { PropertyValues } from 'lit';
import { clamp, finite, isRecord } from '../../core/merge.js';
import { defineStrings, type Label } from '../../core/strings.js';
import { setAttribute } from '../base/dom.js';
import { prop, type Props } from '../base/prop.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import type { Text, TextOptions } from './text.js';

/** An amount in the state, such as health. */
export interface MeterValue {
  readonly current: number;
  readonly max: number;
}

export interface MeterOptions
  extends WidgetOptions, Props<Meter, 'value' | 'max' | 'label' | 'color' | 'showNumber' | 'format'> {}

const strings = defineStrings('meter', { label: 'Meter' });

/** Rounds up, as DST does, without turning the 120.00000000000001 of 0.8 × 150 into 121. */
const roundUp = (value: number) => Math.max(0, Math.ceil(finite(value, 0) - 1e-9));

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
  /** Words the number. It gets both amounts rounded up. */
  @prop(undefined, { type: false, changed: writeNumber }) format?: (value: number, max: number) => Label;

  /** The number. */
  abstract readonly num: Text;

  #announced?: number;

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
    const max = roundUp(this.max);
    if (!this.hasUpdated) this.setAttribute('role', 'meter');
    if (!hasOnlyNewValue(this, changed)) {
      setAttribute(this, 'aria-label', this.localize(this.label ?? strings.label));
      setAttribute(this, 'aria-valuemax', max);
    }
    const now = Math.min(roundUp(this.value), max);
    if (now !== this.#announced) this.setAttribute('aria-valuenow', `${(this.#announced = now)}`);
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

function numberOf({ value, max, format }: Meter): Label {
  return format ? format(roundUp(value), roundUp(max)) : String(roundUp(value));
}

function writeNumber(meter: Meter): void {
  (meter.num as Text | undefined)?.setString(numberOf(meter));
}

function showNumber(meter: Meter): void {
  if (!meter.num) return;
  meter.num.shown = meter.showNumber || meter.hasFocus;
  meter.requestUpdate();
}
