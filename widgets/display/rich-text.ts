import { css, type PropertyValues } from '@lit/reactive-element';
import { enter } from '../../core/gate.js';
import { isRecord } from '../../core/merge.js';
import { asGame, type Handle } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import { toLabel, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { prefersReducedMotion, px } from '../base/dom.js';
import { inline } from '../base/geometry.js';
import { numberFrom } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import type { Widget } from '../base/widget.js';
import { Glyph } from './glyph.js';
import { Image } from './image.js';
import { parseMarkup, type Piece, type TagCheck } from './markup.js';
import { keepSigns, Text, type TextOptions } from './text.js';
import { Typewriter } from './typewriter.js';

export interface RichTextOptions
  extends TextOptions, Props<RichText, 'values' | 'icons' | 'speed' | 'control' | 'onDone'> {}

/** The most characters of markup, and of each value. */
const MAX_LENGTH = 20_000;

const isShort = (text: Label) =>
  typeof text === 'string' && text.length > MAX_LENGTH && `up to ${MAX_LENGTH} characters`;

const ELEMENTS: Record<string, string> = { b: 'b', i: 'i', u: 'u' };

/**
 * Text with `[b]`, `[i]`, `[u]`, `[color=…]` and `[size=…]`, the pictures `[icon=…]` and `[glyph=…]`, and
 * `{placeholders}`. It builds nodes and never HTML. A tag that is unknown or not closed shows as it was typed.
 *
 * @tag hud-rich-text
 */
@builtIn('widgets/richtext')
export class RichText extends Text {
  static override tag = 'hud-rich-text';
  /** @internal The HUD's font is bold already, so what is not marked bold is set lighter where the font allows. */
  static override rules = css`
    .hud-rich-text {
      font-weight: 500;
    }
    .hud-rich-text b {
      font-weight: 900;
      text-shadow: 0.04em 0 currentColor;
    }
    .hud-rich-text > span .hud-widget.hud-flowed:not(.hud-glyph > *) {
      display: inline-flex;
      margin-block: -0.3em -0.15em;
      vertical-align: middle;
    }
  `;

  /** The markup, up to 20,000 characters. What players have written belongs in `values`. */
  @prop('', { expects: isShort }) declare text: Label;
  /** What goes in place of each `{name}`. A value is always shown as plain text. */
  @prop(undefined, { type: Object }) values?: Readonly<Record<string, Label | number>>;
  /** The pictures that `[icon=name]` can show, by name. Markup cannot name a URL. */
  @prop(undefined, { type: Object }) icons?: Readonly<Record<string, string>>;
  /** Types each new text out, at this many characters a second. At 0 it is there at once. */
  @prop(0, { expects: numberFrom(0, 10_000) }) speed!: number;
  /** A named control that skips the typing, as a press on the text and `accept` in a screen do. */
  @prop() control?: string;
  /** Called when a text has been typed out, or skipped. */
  @prop(undefined, { type: false }) onDone?: () => void;

  /** @internal */
  override readonly _markup = document.createElement('span');
  /** The widgets in the text, each with the element that keeps its place. */
  readonly #pictures = new Map<HTMLElement, HTMLElement>();
  #built = '';
  #typing?: { readonly writer: Typewriter; readonly handles: Handle[] } | undefined;
  #skipsNext = false;

  constructor(options?: RichTextOptions) {
    super(options);
  }

  /** True while a text is being typed out. */
  get isTyping(): boolean {
    return !!this.#typing;
  }

  /** Shows all of the text now. */
  skip(): void {
    // A text that has just been set is not being typed yet.
    this.#skipsNext = this.isUpdatePending;
    if (this.#stopTyping()) this.onDone?.();
  }

  /** Takes an object as its `values`, and anything else as its markup. */
  override onBind(value: unknown): void {
    if (!isRecord(value) || toLabel(value)) return super.onBind(value);
    this.values = value as RichText['values'];
    this.vacant = false;
  }

  override onPointerButton(button: number, down: boolean): boolean {
    return button === 0 && this.#skipOn(down);
  }

  /** @internal */
  override _containerFor(child: HTMLElement): Element {
    return this.#pictures.get(child) ?? this;
  }

  protected override update(changed: PropertyValues): void {
    const pieces = this.#parse();
    const built = JSON.stringify([pieces, this.icons, this.size]);
    if (built !== this.#built) this.#build(pieces);
    else if (changed.has('speed') && !this.speed) this.skip();
    [this.#built, this.#skipsNext] = [built, false];
    super.update(changed);
  }

  #parse(): Piece[] {
    const label = toLabel(this.text);
    const values = { ...(typeof label === 'string' ? {} : label.values), ...this.values };
    // A phrase keeps its placeholders for now. It needs only its count, to choose a plural form.
    const { count } = values;
    const markup = this.localize(
      typeof label === 'string'
        ? label
        : { ...label, values: { count: isNaN(Number(count)) ? '{count}' : Number(count) } },
    );
    const isGood: TagCheck = (name, value) =>
      value === undefined
        ? Object.hasOwn(ELEMENTS, name)
        : (name === 'color' &&
            /^(#\w+|[a-z]+|(rgb|hsl)a?\([\d\s,.%/]+\))$/i.test(value) &&
            CSS.supports('color', value)) ||
          (name === 'size' && Number(value) >= 1 && Number(value) <= 200) ||
          (name === 'icon' && Object.hasOwn(this.icons ?? {}, value)) ||
          (name === 'glyph' && this._stage!.input._hasControl(value));
    const valueOf = (name: string) =>
      Object.hasOwn(values, name) ? this.localize(toLabel(values[name])).slice(0, MAX_LENGTH) : undefined;
    return parseMarkup(markup.slice(0, MAX_LENGTH), isGood, valueOf);
  }

  #build(pieces: Piece[]): void {
    const wasTyped = this._markup.textContent;
    const wasTyping = this.#stopTyping();
    for (const picture of this.#pictures.keys()) (picture as Widget)._node.kill();
    this.#pictures.clear();
    const parts: (globalThis.Text | HTMLElement)[] = [];
    const toNode = (piece: Piece, size: number): Node => {
      if (typeof piece === 'string')
        return parts[parts.push(document.createTextNode(this._stage!.isRtl ? keepSigns(piece) : piece)) - 1]!;
      const { name, value, children } = piece;
      const element = document.createElement(ELEMENTS[name] ?? 'span');
      if (name === 'color') element.style.color = value;
      if (name === 'size') element.style.fontSize = px((size = Number(value)));
      if (name === 'icon' || name === 'glyph') {
        const picture =
          name === 'icon'
            ? new Image({ src: this.icons![value], label: value, height: 1.2 * size })
            : new Glyph({ control: value, size: Math.max(1, Math.min(200, 0.75 * size)) });
        this.#pictures.set(inline(picture), element);
        parts.push(element);
      }
      element.append(...children.map((child) => toNode(child, size)));
      return element;
    };
    this._markup.replaceChildren(...pieces.map((piece) => toNode(piece, this.size)));
    for (const picture of this.#pictures.keys()) this.addChild(picture as Widget);
    this._relayout();
    // A change of size or icons is no new text.
    const isNew = wasTyping || this._markup.textContent !== wasTyped;
    if (this.speed && parts.length && isNew) this.#type(new Typewriter(parts));
  }

  #type(writer: Typewriter): void {
    const { maker, instance } = this._node;
    const period = Math.max(1 / this.speed, 1 / 60);
    let count = this.#skipsNext || prefersReducedMotion() ? writer.length : 0;
    const step = () => {
      writer.show(Math.floor((count += this.speed * period) + 1e-9));
      if (count >= writer.length - 1e-9 && this.#stopTyping()) this.onDone?.();
    };
    const listen = (name: string) => {
      const onControl = (down: boolean) => enter(maker, () => this.#skipOn(down));
      return register(
        () => asGame(() => this._stage!.input.addControlHandler(name, onControl)).remove,
        [instance.life],
      );
    };
    const controls = new Set(['accept', this.control ?? 'accept']);
    this.#typing = {
      writer,
      handles: [this.doPeriodicTask(period, step, count ? 0 : period), ...[...controls].map(listen)],
    };
    this.style.pointerEvents = 'auto';
    writer.show(count);
  }

  /** Says whether it was typing. */
  #stopTyping(): boolean {
    const typing = this.#typing;
    this.#typing = undefined;
    typing?.writer.show(Infinity);
    for (const handle of typing?.handles ?? []) handle.remove();
    this.style.pointerEvents = '';
    return !!typing;
  }

  #skipOn(down: boolean): boolean {
    const skips = down && this.isTyping && this.isVisible();
    if (skips) this.skip();
    return skips;
  }
}
