import { css, type PropertyValues } from '@lit/reactive-element';
import { countCharacters, takeCharacters } from '../../core/text.js';
import { enter } from '../../core/gate.js';
import { asGame } from '../../core/ownership.js';
import { defineStrings, toLabel, type Label } from '../../core/strings.js';
import { quote } from '../../core/warn.js';
import type { Press } from '../../input/press.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute } from '../base/dom.js';
import { prop, type Props } from '../base/prop.js';
import { edge, faint, focusRing, ink, paper, radius } from '../base/theme.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import type { Drag } from '../base/contracts.js';

type EditName = 'text' | 'placeholder' | 'label' | 'maxLength' | 'lines' | 'forceEdit' | 'onChange' | 'onSubmit';

export interface TextEditOptions extends WidgetOptions, Props<TextEdit, EditName> {}

declare global {
  interface HTMLElementEventMap {
    /** The player pressed Enter in a text field. The detail is its text. */
    'hud-submit': CustomEvent<string>;
  }
}

const strings = defineStrings('textEdit', { label: 'Text' });

/**
 * A text field. A native one is underneath, so input methods, selection and pasting work as the player expects. What is
 * typed never reaches the game or a hotkey. With a gamepad, `accept` opens a keyboard on screen.
 *
 * @tag hud-text-edit
 * @fires hud-change - The player changed the text.
 * @fires hud-submit - The player pressed Enter.
 */
@builtIn('widgets/textedit')
export class TextEdit extends Widget {
  static override tag = 'hud-text-edit';
  /** @internal */
  static override rules = css`
    .hud-text-edit:not(.hud-flowed) {
      width: 280px;
    }
    .hud-text-edit > .hud-input {
      display: block;
      box-sizing: border-box;
      width: 100%;
      height: 100%;
      margin: 0;
      padding: 8px 10px;
      border: 2px solid ${edge};
      border-radius: ${radius};
      font: inherit;
      color: ${ink};
      background: color-mix(in srgb, ${paper} 88%, white);
      box-shadow: inset 0 2px 3px #0002;
      resize: none;
      user-select: text;
      -webkit-user-select: text;
    }
    .hud-input::placeholder {
      color: ${faint};
    }
    .hud-input:focus {
      outline: 3px solid ${focusRing};
    }
    .hud-input:disabled {
      opacity: 0.55;
    }
  `;

  /** What is in the field. */
  @prop('') text!: string;
  /** Shown while it is empty. */
  @prop() placeholder?: Label;
  /** Its name, for screen readers. Unset, the placeholder. */
  @prop() label?: Label;
  /** The most characters that the player can enter, counted as people count them. */
  @prop(10_000) maxLength!: number;
  /** How many lines high it is. With several, Enter breaks a line; or, given `onSubmit`, Shift+Enter does. */
  @prop(1) lines!: number;
  /** Whether it takes the keyboard each time that it comes into view, so that the player can type without a click. */
  @prop(false) forceEdit!: boolean;
  /** Called when the player changes the text. */
  @prop(undefined, { type: false }) onChange?: (text: string) => void;
  /** Called on Enter. */
  @prop(undefined, { type: false }) onSubmit?: (text: string) => void;

  #field?: HTMLInputElement | HTMLTextAreaElement;
  /** Whether the text is the player's, and so a draft that a change of mods must not lose. */
  #edited = false;

  constructor(options?: TextEditOptions) {
    super({ clickable: true, focusable: true, ...options });
  }

  getString(): string {
    return this.text;
  }

  setString(text: string): void {
    this.text = this.localize(toLabel(text));
  }

  /** Sets `maxLength`: the most characters that the player can type. */
  setCharacterLimit(limit: number): void {
    if (!(limit >= 0)) throw new RangeError(`A character limit is a number, zero or more, not ${quote(limit)}.`);
    this.maxLength = limit;
  }

  /** Sets `forceEdit`. */
  setForceEdit(force: boolean): void {
    this.forceEdit = force;
  }

  /** Takes a text as typed by the player, up to `maxLength`. */
  enter(text: string): void {
    this.#take(takeCharacters(text, this.maxLength));
  }

  submit(): void {
    this._emit('hud-submit', this.text);
    this.onSubmit?.(this.text);
  }

  override onRawKey(code: string, down: boolean, { modifiers, repeat }: Press): boolean {
    if (!down || !this.#field?.matches(':focus')) return false;
    const stage = this._stage;
    const isOneLine = this.lines <= 1;
    if (code.endsWith('Enter') && (isOneLine || (this.onSubmit && !modifiers.includes('Shift')))) {
      if (!repeat) this.submit();
    } else if (isOneLine && stage!.frontEnd.activeScreen && (code === 'ArrowUp' || code === 'ArrowDown')) {
      asGame(() => stage!.steering.move(code === 'ArrowUp' ? 'up' : 'down'));
    } else return false;
    return true;
  }

  override onControl(control: string, down: boolean): boolean {
    const stage = this._stage;
    if (control !== 'accept' || !down || !stage) return false;
    const opened = import('./keyboard-screen.js').then(({ KeyboardScreen }) => {
      this.hud?.frontEnd.pushScreen(new KeyboardScreen({ target: this }));
    });
    stage.waitFor(opened).catch(console.error);
    return true;
  }

  /** @internal */
  override get _focusTarget(): HTMLElement {
    return this.#ensureField();
  }

  /** @internal */
  override _preserve(): () => void {
    const { text } = this;
    return () => void (this.text = text);
  }

  /** @internal */
  override _cameIntoView(): void {
    this.requestUpdate('forceEdit', null);
  }

  /** @internal A drag selects text, and must not move a panel around the field. */
  override _startDrag(): Drag | null {
    return null;
  }

  protected override update(changed: PropertyValues): void {
    const field = this.#ensureField();
    if (field.value !== this.text) field.value = this.text;
    field.disabled = !this.isEnabled();
    setAttribute(field, 'rows', this.lines > 1 ? this.lines : undefined);
    setAttribute(field, 'placeholder', this.localize(this.placeholder) || undefined);
    setAttribute(field, 'aria-label', this.localize(this.label ?? this.placeholder ?? strings.label));
    this.#edited &&= !!this.text;
    this._stage!.setInUse(this._node, this.#edited);
    super.update(changed);
    // The browser can focus the field only after this frame's writes have shown it.
    if (changed.has('forceEdit') && this.forceEdit) queueMicrotask(() => asGame(() => this.setFocus()));
  }

  #ensureField(): HTMLInputElement | HTMLTextAreaElement {
    const tag = this.lines > 1 ? 'textarea' : 'input';
    if (this.#field?.localName === tag) return this.#field;
    this.#field?.remove();
    const field = (this.#field = Object.assign(document.createElement(tag), { className: 'hud-input' }));
    field.autocomplete = 'off';
    // The limit waits for the end of a composition, which needs room for letters that will not stay.
    const onInput = (event: Event) =>
      enter(this._node.maker, () => this.#take((event as InputEvent).isComposing ? field.value : this.#limit(field)));
    field.addEventListener('input', onInput);
    field.addEventListener('compositionend', onInput);
    this.prepend(field);
    return field;
  }

  /** Cuts what was just entered, which ends at the caret, and never what was there before. */
  #limit(field: HTMLInputElement | HTMLTextAreaElement): string {
    const { value, selectionEnd } = field;
    if (countCharacters(value, this.maxLength + 1) <= this.maxLength) return value;
    const after = takeCharacters(value.slice(selectionEnd ?? value.length), this.maxLength);
    const before = takeCharacters(value.slice(0, selectionEnd ?? undefined), this.maxLength - countCharacters(after));
    field.value = before + after;
    field.setSelectionRange(before.length, before.length);
    return field.value;
  }

  #take(text: string): void {
    if (text === this.text) return;
    this.#edited = true;
    this.text = text;
    this._stage?.setInUse(this._node, !!text);
    this._emit('hud-change', text);
    this.onChange?.(text);
  }
}
