import { css, html } from 'lit';
import type { Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { prop, type Props } from '../base/prop.js';
import { Field, type FieldOptions } from './field.js';

/** One of a spinner's values, with what the player reads for it. */
export interface SpinnerOption<Value> {
  readonly value: Value;
  readonly label?: Label;
}

export interface SpinnerOptions<Value> extends FieldOptions<Value>, Props<Spinner<Value>, 'options'> {}

/**
 * Steps through a list of values, and round again. Left and right step it, and so do its two ends.
 *
 * @tag hud-spinner
 * @csspart caption - The text.
 * @fires hud-change - The player changed the value.
 */
@builtIn('widgets/spinner')
export class Spinner<Value = unknown> extends Field<Value> {
  static override tag = 'hud-spinner';
  /** @internal */
  static override rules = css`
    .hud-spinner > .hud-control {
      width: 200px;
    }
    .hud-arrow {
      flex: none;
      width: 26px;
      height: 26px;
      fill: currentColor;
    }
  `;

  /** The chosen value. */
  @prop() value!: Value;
  /** What there is to choose from. */
  @prop([], { type: Object }) options!: readonly SpinnerOption<Value>[];

  constructor(options?: SpinnerOptions<Value>) {
    super(options);
  }

  /** Chooses a later option, or with a negative count an earlier one. */
  step(count: number): void {
    // Two options may share a value, and the second must not be a dead end.
    const values = [...new Set(this.options.map((option) => option.value))];
    if (values.length) this.choose(values.at((Math.max(0, values.indexOf(this.value)) + count) % values.length)!);
  }

  override press(): void {
    const release = this._stage?.release?.event;
    const at = release ? this._along('.hud-control')(release) : 1;
    this.step(at > 0 && at < 1 / 3 ? -1 : 1);
    super.press();
  }

  override onControl(control: string, down: boolean): boolean | void {
    const way = this._wayOf(control);
    if (!way) return super.onControl(control, down);
    if (down) this.step(way);
    return true;
  }

  get #index(): number {
    return Math.max(
      0,
      this.options.findIndex((option) => option.value === this.value),
    );
  }

  /** @internal */
  get _reading(): string {
    const option = this.options[this.#index];
    return option ? this.localize(option.label ?? String(option.value)) : '';
  }

  /** @internal */
  _aria(): Record<string, string | number> {
    return {
      role: 'spinbutton',
      valuemin: 1,
      valuemax: this.options.length,
      valuenow: this.#index + 1,
      valuetext: this._reading,
    };
  }

  protected override render(): unknown {
    const arrow = (path: string) =>
      html`<svg class="hud-arrow hud-mirrored" viewBox="0 0 26 26"><path d=${path} /></svg>`;
    return html`<span class="hud-control" aria-hidden="true">
      ${arrow('M17 6v14L7 13z')}<span class="hud-reading">${this._reading}</span>${arrow('M9 6v14l10-7z')}
    </span>`;
  }
}
