import { css, type PropertyValues } from '@lit/reactive-element';
import { builtIn } from '../../modding/hookable.js';
import { setClass } from '../base/dom.js';
import { keepWithin, sizeOf, worldBounds } from '../base/geometry.js';
import { edge, ink, paper, radius } from '../base/theme.js';
import type { Widget } from '../base/widget.js';
import { Text } from './text.js';

const GAP = 8;

/**
 * The bubble that shows the focused widget's tooltip. Each HUD has one, as `hud.frontEnd.hoverer`.
 *
 * @tag hud-tooltip
 */
@builtIn('widgets/hoverer')
export class Tooltip extends Text {
  static override tag = 'hud-tooltip';
  /** @internal */
  static override rules = css`
    .hud-tooltip {
      --hud-outline-width: 0;
      z-index: 2000000 !important;
      padding: 4px 10px;
      border: 2px solid ${edge};
      border-radius: ${radius};
      color: ${ink};
      background: ${paper};
      box-shadow: 0 3px 6px #0006;
    }
    .hud-tooltip.hud-bare {
      padding: 0;
      border: 0;
      background: none;
      box-shadow: none;
    }
  `;

  /** The widget whose tooltip is shown. */
  #target?: Widget | undefined;
  /** What that widget has made to show in place of its text. */
  #card?: Widget | undefined;

  constructor() {
    super({ size: 16, wrap: true, maxWidth: 320, shown: false, clickable: false, scaleMode: 'standard' });
  }

  /** Shows a widget's tooltip beside it, or hides the bubble. */
  showFor(target: Widget | undefined): void {
    this.#target = target;
    this.#card?.kill();
    const card = (this.#card = target?.createTooltip());
    this.shown = !!target;
    if (target) this.setString(card ? '' : (target.tooltip ?? ''));
    if (card) this.addChild(card);
    this._relayout();
  }

  protected override update(changed: PropertyValues): void {
    if (!this.hasUpdated) this.setAttribute('role', 'tooltip');
    setClass(this, 'hud-bare', !!this.#card);
    super.update(changed);
  }

  /** @internal */
  override get _measures(): boolean {
    return true;
  }

  /** @internal Goes on the side of the target that faces the middle of the HUD, and stays on screen. */
  override _measure(): (() => void) | undefined {
    const stage = this._stage!;
    if (!this.#target) return undefined;
    const { left, right, top, bottom } = worldBounds(this.#target);
    const own = sizeOf(this.#card ?? this);
    const [width, height] = [own.width, own.height].map((side) => (side + GAP) * stage.standard) as [number, number];
    const reach = (height + GAP * stage.standard) / 2;
    const wished = { x: (left + right) / 2, y: top + bottom > 0 ? bottom - reach : top + reach };
    return stage.layout.nudge(this._node, keepWithin(wished, { width, height }, stage.view));
  }
}
