import { css, type PropertyValues } from '@lit/reactive-element';
import { builtIn } from '../../modding/hookable.js';
import { round } from '../base/dom.js';
import { accent, plate, well } from '../base/theme.js';
import { lowRules, Meter, numberOptions, type MeterOptions } from './meter.js';
import { Text } from './text.js';

/**
 * A bar that fills from the left.
 *
 * @tag hud-progress-bar
 * @csspart num - The number.
 */
@builtIn('widgets/progressbar')
export class ProgressBar extends Meter {
  static override tag = 'hud-progress-bar';
  /** @internal */
  static override rules = css`
    .hud-progress-bar {
      ${plate};
      width: 200px;
      height: 22px;
      background:
        linear-gradient(#fff4, #fff0 45%, #0003) padding-box,
        linear-gradient(var(--hud-fill, ${accent}) 0 0) left / 100% 100% no-repeat padding-box ${well};
    }
    ${lowRules}
  `;

  /** The number, shown with `showNumber` or on focus. */
  readonly num: Text;
  #level = 100;

  constructor(options?: MeterOptions) {
    super(options);
    this.num = this.addChild(new Text({ ...numberOptions(this), size: 15 }));
  }

  protected override update(changed: PropertyValues): void {
    const level = round(this.getPercent() * 100, 10);
    if (level !== this.#level) this.style.backgroundSize = `auto, ${(this.#level = level)}% 100%`;
    if (changed.has('color')) this.style.setProperty('--hud-fill', this.color ?? null);
    super.update(changed);
  }
}
