import { css, type PropertyValues } from '@lit/reactive-element';
import { finite } from '../../core/merge.js';
import { toLabel, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { px, toColor, type ColorArgs } from '../base/dom.js';
import { sizeOfBounds } from '../base/geometry.js';
import { prop, type Props } from '../base/prop.js';
import { edge, light, plate } from '../base/theme.js';
import type { Size } from '../base/units.js';
import { Widget, type WidgetOptions } from '../base/widget.js';

type LookName = 'text' | 'font' | 'size' | 'color' | 'outline' | 'plate';
type RegionName = 'align' | 'verticalAlign' | 'wrap' | 'maxWidth' | 'maxLines' | 'shrink' | 'minSize';

export interface TextOptions extends WidgetOptions, Props<Text, LookName | RegionName> {}

/** The most characters that are shown. */
const MAX_LENGTH = 100_000;

const VERTICAL = { top: 'start', middle: '', bottom: 'end' };

/**
 * A line or a block of text. It is always shown as text, never as markup.
 *
 * @tag hud-text
 * @cssprop --hud-font - The font of all text.
 * @cssprop --hud-light - The color of text over the game.
 * @cssprop --hud-edge - The color of its outline.
 */
@builtIn('widgets/text')
export class Text extends Widget {
  static override tag = 'hud-text';
  /** @internal */
  static override rules = css`
    .hud-text {
      width: max-content;
      align-content: center;
      font-size: 20px;
      text-align: center;
      white-space: pre;
      paint-order: stroke;
      -webkit-text-stroke: var(--hud-outline-width, min(0.2em, 4px)) ${edge};
    }
    .hud-text:dir(rtl),
    .hud-lines:dir(rtl) {
      unicode-bidi: plaintext;
    }
    .hud-text.hud-wraps {
      white-space: pre-wrap;
      overflow-wrap: break-word;
    }
    .hud-text.hud-flowed {
      width: auto;
    }
    .hud-wraps.hud-flowed {
      flex-shrink: 1;
    }
    .hud-text.hud-plate {
      ${plate};
      padding: 0 0.3em;
      color: ${light};
      -webkit-text-stroke: 0;
    }
    .hud-lines {
      display: -webkit-box;
      -webkit-box-orient: vertical;
      overflow: hidden;
      overflow-wrap: anywhere;
      margin: 0 -0.12em;
      padding: 0 0.12em;
    }
  `;

  /** What it says: a string, or a phrase from `defineStrings`. */
  @prop('') text!: Label;
  /** A CSS font family. */
  @prop() font?: string;
  /** The font size, in HUD units. */
  @prop(20) size!: number;
  /** A CSS color. Unset, it suits what the text is on. */
  @prop() color?: string;
  /** The outline's CSS color, or `none`. */
  @prop() outline?: string;
  /** Draws a dark plate behind the text. */
  @prop(false) plate!: boolean;
  /**
   * Where lines sit in the region. In a right-to-left language, left and right change places on a screen or a panel.
   */
  @prop('center') align!: 'left' | 'center' | 'right';
  /** Where the text sits in a region that is higher than it. */
  @prop('middle') verticalAlign!: 'top' | 'middle' | 'bottom';
  /** Breaks lines at `width` or `maxWidth`. */
  @prop(false) wrap!: boolean;
  /** Lets the region follow the text up to this width. */
  @prop(undefined, { type: Number }) maxWidth?: number;
  /** Wraps, and cuts the text off with an ellipsis after this many lines. */
  @prop(undefined, { type: Number }) maxLines?: number;
  /** Lowers the font size until the text fits its region. */
  @prop(false) shrink!: boolean;
  /** The size below which `shrink` does not go. */
  @prop(8) minSize!: number;

  /** @internal What a subclass shows in place of the plain text. */
  declare readonly _markup?: HTMLElement;

  #written = '';
  #content?: globalThis.Text | HTMLElement;
  #lines?: HTMLElement | undefined;
  #fittedSize = 0;

  constructor(options?: TextOptions) {
    super(options);
  }

  setString(text: Label | number): void {
    this.text = toLabel(text);
  }

  /** The text, in the HUD's language. */
  getString(): string {
    return this.localize(this.text);
  }

  setFont(font: string | undefined): void {
    this.font = font;
  }

  /** Sets the font size. For the box, see `setRegionSize`. */
  setSize(size: number): void {
    this.size = size;
  }

  getSize(): number {
    return this.size;
  }

  setColor(...color: ColorArgs): void {
    this.color = toColor(color);
  }

  setHAlign(align: Text['align']): void {
    this.align = align;
  }

  setVAlign(align: Text['verticalAlign']): void {
    this.verticalAlign = align;
  }

  enableWordWrap(wrap = true): void {
    this.wrap = wrap;
  }

  /** Sets a text that wraps at `maxWidth`, and ends in an ellipsis if it needs more than `maxLines`. */
  setMultilineTruncatedString(text: Label | number, maxLines: number, maxWidth?: number): void {
    this.setString(text);
    this.maxLines = maxLines;
    if (maxWidth !== undefined) this.maxWidth = maxWidth;
  }

  /** Shows a string or a number. Anything else takes no room. */
  override onBind(value: unknown): void {
    const label = toLabel(value);
    this.vacant = label === '';
    this.setString(label);
  }

  protected override update(changed: PropertyValues): void {
    const before = this.#written;
    const plain = this.localize(this.text).slice(0, MAX_LENGTH);
    const text = (this.#written = this._stage!.isRtl ? keepSigns(plain) : plain);
    const restyled = changed.size > (changed.has('text') ? 1 : 0) && this.#writeStyle(changed);
    if (this.#content) {
      // An element ignores a value.
      if (text !== before) this.#content.nodeValue = text;
    } else if (text) (this.#lines ?? this).prepend((this.#content = this._markup ?? document.createTextNode(text)));

    if (this.shrink && (restyled || text !== before)) this.#setFittedSize(this.size);
    // Digits are all one width, so a counter that ticks needs no new layout.
    if (restyled || (text !== before && (this.shrink || !isSameShape(text, before)))) {
      this._stage!.layout.invalidate(this._node);
    }
    super.update(changed);
  }

  /** @internal */
  override get _measures(): boolean {
    return this.shrink;
  }

  /** @internal */
  override _measure(): (() => void) | undefined {
    const box = this.#lines ?? this;
    const range = new Range();
    if (this.#content) range.selectNode(this.#content);
    const [text, frame] = [range, this].map((thing) => sizeOfBounds(this._stage!.boundsOf(thing))) as [Size, Size];
    const widthRatio =
      text.width > frame.width + 0.5 / this._stage!.scale
        ? frame.width / text.width
        : box.clientWidth / box.scrollWidth;
    const heightRatio = Math.min(frame.height / text.height, this.#lines ? box.clientHeight / box.scrollHeight : 1);
    const isBounded = this.height !== undefined || this.maxLines;
    // Wrapped text gains lines back as it shrinks, so it goes down in smaller steps.
    const ratio = Math.min(widthRatio, isBounded && heightRatio < 0.98 ? Math.max(heightRatio, 0.88) : 1);
    if (!(ratio < 1) || this.#fittedSize <= this.minSize) return undefined;
    return () => {
      this.#setFittedSize(Math.max(this.minSize, Math.floor(this.#fittedSize * ratio * 2) / 2));
      this._stage?.layout.invalidate(this._node);
    };
  }

  #setFittedSize(size: number): void {
    this.style.fontSize = px((this.#fittedSize = size));
  }

  /** Says whether the change may have altered the text's size. */
  #writeStyle(changed: PropertyValues): boolean {
    const { style } = this;
    const has = (...names: string[]) => names.some((name) => changed.has(name));
    if (has('color')) style.color = this.color ?? '';
    if (has('align')) style.textAlign = this.align === 'center' ? '' : `var(--hud-text-${this.align},${this.align})`;
    if (has('verticalAlign')) style.alignContent = VERTICAL[this.verticalAlign];
    if (has('outline') || (this.outline && has('size'))) writeOutline(style, this.outline, this.size);
    if (has('font') || (this.font && has('_layout'))) style.fontFamily = this._stage!.fontFamily(this.font ?? '');
    if (has('size', 'shrink')) this.#setFittedSize(this.size);
    if (has('maxWidth')) style.maxWidth = px(this.maxWidth);
    if (has('plate')) this.classList.toggle('hud-plate', this.plate);
    if (has('wrap', 'maxLines')) this.#writeLines();
    return has(
      'font',
      'size',
      'shrink',
      'minSize',
      'maxWidth',
      'plate',
      'wrap',
      'maxLines',
      'width',
      'height',
      '_layout',
    );
  }

  /** Cutting lines off takes an inner element, which only text that asks for it pays for. */
  #writeLines(): void {
    const maxLines = finite(this.maxLines, 0);
    this.classList.toggle('hud-wraps', this.wrap || maxLines > 0);
    if (maxLines > 0) {
      if (!this.#lines)
        this.prepend((this.#lines = Object.assign(document.createElement('span'), { className: 'hud-lines' })));
      this.#lines.style.webkitLineClamp = `${Math.floor(maxLines)}`;
    } else {
      this.#lines?.remove();
      this.#lines = undefined;
    }
    if (this.#content) (this.#lines ?? this).prepend(this.#content);
  }
}

/**
 * A thick stroke grows spikes at sharp corners, and CSS cannot round them. So large text gets a ring of copies instead.
 */
function writeOutline(style: CSSStyleDeclaration, color: string | undefined, size: number): void {
  const isRing = color && color !== 'none' && size > 24;
  const copyAt = (_: unknown, i: number) => `calc(.1em*cos(${15 * i}deg)) calc(.1em*sin(${15 * i}deg)) ${color}`;
  style.webkitTextStroke = color === 'none' ? '0' : color ? `${isRing ? '2px' : '.2em'} ${color}` : '';
  style.textShadow = isRing ? Array.from({ length: 24 }, copyAt).join() : '';
}

/** Among right-to-left words, "-20" would be shown as "20-". Isolating the number keeps its sign in front. */
export const keepSigns = (text: string): string =>
  /[\u0590-\u08ff]/.test(text) ? text.replace(/(?<![\p{L}\p{N}])[-+−]\p{N}[\p{N}.,]*[%°]?/gu, '\u2066$&\u2069') : text;

const isDigit = (character: string) => character >= '0' && character <= '9';

function isSameShape(a: string, b: string): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !(isDigit(a[i]!) && isDigit(b[i]!))) return false;
  return true;
}
