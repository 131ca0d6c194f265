import { css, html, nothing, svg } from 'lit';
import { builtIn } from '../../modding/hookable.js';
import { prop } from '../base/prop.js';
import { Field, type FieldOptions } from './field.js';

/**
 * A box that is ticked or not.
 *
 * @tag hud-checkbox
 * @csspart caption - The text.
 * @fires hud-change - The player changed the value.
 */
@builtIn('widgets/checkbox')
export class Checkbox extends Field<boolean> {
  static override tag = 'hud-checkbox';
  /** @internal */
  static override rules = css`
    .hud-checkbox > .hud-control {
      width: 30px;
      height: 30px;
      min-height: 0;
      fill: none;
      stroke: currentColor;
      stroke-width: 3.5;
      stroke-linecap: round;
      stroke-linejoin: round;
    }
  `;

  /** Whether it is ticked. */
  @prop(false) value!: boolean;

  constructor(options?: FieldOptions<boolean>) {
    super(options);
  }

  override press(): void {
    this.choose(!this.value);
    super.press();
  }

  /** @internal */
  _aria() {
    return { role: 'checkbox', checked: String(!!this.value) };
  }

  protected override render(): unknown {
    return html`<svg class="hud-control" viewBox="0 0 26 26" aria-hidden="true">
      ${this.value ? svg`<path d="m6 14 5 5 9-12" />` : nothing}
    </svg>`;
  }
}
