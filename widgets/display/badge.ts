import { css, type PropertyValues } from '@lit/reactive-element';
import { builtIn } from '../../modding/hookable.js';
import { prefersReducedMotion, round, setClass } from '../base/dom.js';
import { toVisible } from '../base/geometry.js';
import { addParts, adoptLooks, part, plainPart } from '../base/parts.js';
import { prop, type Props } from '../base/prop.js';
import { accent, edge, light, ring, well } from '../base/theme.js';
import { Image } from './image.js';
import { hasOnlyNewValue, lowRules, Meter, numberOf, numberOptions, type MeterOptions } from './meter.js';
import { PlainIcon } from './plain-icon.js';
import { Text } from './text.js';

export interface BadgeOptions extends MeterOptions, Props<Badge, 'src' | 'numberAt' | 'pulseAbove'> {}

/**
 * A round meter that fills from the bottom. It shows its number while it has the focus.
 *
 * @tag hud-badge
 * @csspart icon - The picture in the middle.
 * @csspart num - The number.
 * @cssprop --hud-rim - The ring.
 * @cssprop --hud-well - The empty part.
 */
@builtIn('widgets/badge')
export class Badge extends Meter {
  static override tag = 'hud-badge';
  /**
   * @internal It spares the browser two things to track in each frame: a transform for each part, and with no touch
   * screen, the regions of `touch-action`. Containment keeps a new number from laying out the badge's siblings.
   */
  static override rules = css`
    .hud-badge {
      ${ring};
      display: flex;
      align-items: center;
      justify-content: center;
      width: 60px;
      height: 60px;
      contain: size layout;
      background:
        padding-box,
        bottom / 100% 100% no-repeat padding-box;
      background-color: ${well};
      background-image:
        radial-gradient(circle at 35% 25%, #fff4, #fff0 45%, #0000 60%, #0005),
        linear-gradient(var(--hud-fill, ${accent}) 0 0);
    }
    .hud-badge > .hud-image,
    .hud-badge > .hud-text {
      inset: auto;
      translate: none;
      isolation: isolate;
    }
    .hud-badge > .hud-plain {
      isolation: auto;
    }
    .hud-badge > :where(.hud-plain.hud-image) {
      width: 36px;
      height: 36px;
    }
    .hud-badge > .hud-plain:where(.hud-text) {
      font-size: 22px;
    }
    @media not (any-pointer: coarse) {
      .hud-badge.hud-clickable {
        touch-action: auto;
      }
    }
    .hud-badge.hud-lettered::before {
      content: attr(aria-label);
      position: absolute;
      inset: 0;
      align-content: center;
      overflow: hidden;
      font-size: 13px;
      text-align: center;
      paint-order: stroke;
      color: ${light};
      -webkit-text-stroke: 3px ${edge};
    }
    ${lowRules}
  `;

  /** The URL of the icon. Without one the badge shows its label. */
  @prop(undefined, { changed: showIcon }) src?: string;
  /** Where the number is: over the icon, or on a plate that takes room of its own. */
  @prop('center', { changed: placeNumber }) numberAt!: 'center' | 'below';
  /** Pulses when `bind` changes by more than this fraction at once. */
  @prop(Infinity) pulseAbove!: number;

  /** The picture in the middle. */
  @part declare readonly icon: Image;
  /** The number. */
  declare readonly num: Text;
  /** @internal */
  declare _parts?: { readonly icon: Image; readonly num: Text };
  /** What it draws while it is folded. They share a field, since a badge has no more to spare: see `VALUES`. */
  readonly #plain: { icon: PlainIcon; digits?: CharacterData; number?: string } = { icon: new PlainIcon() };
  #level = 100;
  #lastBound?: number | undefined;

  constructor(options?: BadgeOptions) {
    super({ clickable: true, focusable: true, ...options });
    const make = () => ({
      icon: new Image({ name: 'icon', src: this.src, shown: !!this.src, width: 36, height: 36, contain: true }),
      num: new Text({ ...numberOptions(this), size: 22 }),
    });
    addParts(this, make, !this.format);
    if (this.numberAt === 'below') placeNumber(this);
  }

  /** Flashes a ring: green for a gain, red for a loss. */
  pulse(change: 'gain' | 'loss'): void {
    if (prefersReducedMotion() || !this.isVisible()) return;
    const color = change === 'gain' ? '#8ee06a' : '#ff5a44';
    this.animate({ outline: [`5px solid ${color}`, '1px solid transparent'], outlineOffset: ['0px', '9px'] }, 550);
  }

  override onBind(value: unknown): void {
    super.onBind(value);
    const percent = this.vacant ? undefined : this.getPercent();
    const change = percent! - this.#lastBound!;
    this.#lastBound = percent;
    if (Math.abs(change) > this.pulseAbove) this.pulse(change > 0 ? 'gain' : 'loss');
  }

  protected override update(changed: PropertyValues): void {
    if (!this._parts) this.#drawFolded(changed);
    const level = round(100 * toVisible(this.getPercent(), this.height ?? 60), 10);
    if (level !== this.#level) this.style.backgroundSize = `auto, 100% ${(this.#level = level)}%`;
    if (changed.has('color')) this.style.setProperty('--hud-fill', this.color ?? null);
    if (!hasOnlyNewValue(this, changed)) {
      const isCovered = this.hasFocus || (this.showNumber && (this._parts?.num.overlay ?? true));
      setClass(this, 'hud-lettered', !this.src && !!this.label && !isCovered);
    }
    super.update(changed);
  }

  #drawFolded(changed: PropertyValues): void {
    if (!this.hasUpdated) adoptLooks(this, Image, Text);
    const plain = this.#plain;
    if (this.showNumber) {
      plain.digits ??= this.insertBefore(plainPart('text', 'num'), this.firstChild).firstChild as CharacterData;
      const number = numberOf(this) as string;
      if (number !== plain.number) plain.digits.data = plain.number = number;
    }
    if (!hasOnlyNewValue(this, changed)) plain.icon.show(this, this.src);
  }
}

function placeNumber({ num, numberAt }: Badge): void {
  const isBelow = numberAt === 'below';
  if (num) Object.assign(num, { plate: isBelow, overlay: !isBelow, size: isBelow ? 17 : 22, y: isBelow ? -34 : 0 });
}

function showIcon({ _parts: parts, src }: Badge): void {
  const icon = parts?.icon;
  if (!icon) return;
  icon.src = src;
  icon.shown = !!src;
}
