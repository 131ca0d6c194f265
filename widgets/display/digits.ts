import type { PropertyValues } from '@lit/reactive-element';
import { toLabel, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute } from '../base/dom.js';
import { wholeFrom } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import type { FlowOptions } from '../layout/flow.js';
import { Row } from '../layout/row.js';
import { Image } from './image.js';

export interface DigitsOptions
  extends FlowOptions, Props<Digits, 'text' | 'atlas' | 'characters' | 'framePrefix' | 'pad' | 'label'> {}

const MAX_LENGTH = 64;

const isShort = (text: Label | number) => String(text).length > MAX_LENGTH && `up to ${MAX_LENGTH} characters`;

/**
 * A number, or any short text, drawn with a picture from a sheet for each character.
 *
 * @tag hud-digits
 */
@builtIn('widgets/digits')
export class Digits extends Row {
  static override tag = 'hud-digits';

  /** What it shows, up to 64 characters. */
  @prop('', { expects: isShort }) text!: Label | number;
  /** The URL of an atlas, or a `gridSheet`. */
  @prop() atlas?: string;
  /** The characters in the order of a grid's cells. One that is not among them leaves a space. */
  @prop('0123456789') characters!: string;
  /** For an atlas with names: what comes before the character in each frame's name. */
  @prop() framePrefix?: string;
  /** Puts zeros in front, up to this many digits. */
  @prop(0, { expects: wholeFrom(0, MAX_LENGTH) }) pad!: number;
  /** What the number is of. Screen readers say it. */
  @prop() label?: Label;

  readonly #images: Image[] = [];

  constructor(options?: DigitsOptions) {
    super({ gap: 0, wrap: false, ...options });
  }

  /** Shows a string or a number. Anything else takes no room. */
  override onBind(value: unknown): void {
    this.text = toLabel(value);
  }

  protected override update(changed: PropertyValues): void {
    const { atlas, framePrefix } = this;
    const text = this.localize(toLabel(this.text));
    const shown = [...text.replace(/\d+/, (digits) => digits.padStart(this.pad, '0'))].slice(0, MAX_LENGTH);
    const known = [...this.characters];
    for (const extra of this.#images.splice(shown.length)) extra._node.kill();
    shown.forEach((character, i) => {
      const cell = Math.max(0, known.indexOf(character));
      const region = framePrefix === undefined ? String(cell) : framePrefix + known[cell];
      Object.assign((this.#images[i] ??= this.addChild(new Image())), {
        atlas,
        region,
        opacity: Number(known[cell] === character),
      });
    });
    // Numbers read from the left in every language.
    setAttribute(this, 'dir', 'ltr');
    setAttribute(this, 'role', 'img');
    setAttribute(this, 'aria-label', `${this.localize(this.label)} ${text}`.trim());
    super.update(changed);
  }
}
