import { css, type PropertyValues } from '@lit/reactive-element';
import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute, svgElement } from '../../widgets/base/dom.js';
import { prop, type Props } from '../../widgets/base/prop.js';
import { edge, rim } from '../../widgets/base/theme.js';
import { Widget, type WidgetOptions } from '../../widgets/base/widget.js';
import type { MoonInfo } from './calendar.js';

export interface MoonOptions extends WidgetOptions, Props<Moon, 'phase' | 'waxing' | 'showWaning' | 'flipped'> {}

const names = defineStrings('moon', {
  new: 'New moon',
  quarter: 'Crescent moon',
  half: 'Half moon',
  threeQuarter: 'Gibbous moon',
  full: 'Full moon',
});

/** How far the edge of the light bulges past the middle, from -1 (all dark) to 1 (all lit). */
const BULGE = { new: -1, quarter: -0.45, half: 0, threeQuarter: 0.5, full: 1 };

/**
 * The moon in one of its five phases.
 *
 * @tag hud-moon
 */
@builtIn('widgets/moon')
export class Moon extends Widget {
  static override tag = 'hud-moon';
  /** @internal */
  static override rules = css`
    .hud-moon {
      width: 32px;
      height: 32px;
      border: 2px solid ${rim};
      border-radius: 50%;
      background: #1d2545;
      box-shadow: 0 0 0 2px ${edge};
    }
    .hud-moon > svg {
      display: block;
    }
  `;

  /** How much of it is lit. */
  @prop('full') phase!: MoonInfo['phase'];
  /** Whether it is growing. */
  @prop(true) waxing!: boolean;
  /** Lights a waning moon from the other side. */
  @prop(false) showWaning!: boolean;
  /** Mirrors it, as it is seen from the southern hemisphere. */
  @prop(false) flipped!: boolean;

  readonly #lit = svgElement('path', { fill: '#fff4c9' });

  constructor(options?: MoonOptions) {
    super(options);
  }

  protected override update(changed: PropertyValues): void {
    setAttribute(this, 'role', 'img');
    setAttribute(this, 'aria-label', this.localize(names[this.phase]));
    const bulge = BULGE[this.phase] ?? 1;
    const isLitOnLeft = (this.showWaning && !this.waxing) !== this.flipped;
    const lit = `M0-11A11 11 0 0 1 0 11A${Math.abs(bulge) * 11} 11 0 0 ${bulge > 0 ? 1 : 0} 0-11`;
    setAttribute(this.#lit, 'd', lit);
    setAttribute(this.#lit, 'transform', `scale(${isLitOnLeft ? -1 : 1} 1)`);
    if (!this.hasUpdated) {
      const disc = svgElement('circle', { r: 11, fill: '#3b4570' });
      this.prepend(svgElement('svg', { viewBox: '-14 -14 28 28', 'aria-hidden': 'true' }, disc, this.#lit));
    }
    super.update(changed);
  }
}
