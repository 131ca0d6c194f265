import { css, html } from 'lit';
import { asGame, type Handle } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import { defineStrings } from '../../core/strings.js';
import { bindingOf, isBinding, MODIFIERS, type Press } from '../../input/press.js';
import { builtIn } from '../../modding/hookable.js';
import { prop, type Props } from '../base/prop.js';
import { accent, shade } from '../base/theme.js';
import { Field, type FieldOptions } from './field.js';

export interface KeyBindOptions extends FieldOptions<string>, Props<KeyBind, 'device' | 'modifiers'> {}

const strings = defineStrings('keyBind', {
  none: 'None',
  keyboard: 'Press a key…',
  gamepad: 'Press a button…',
  name: '{name}: {binding}',
});

/** A gamepad has no button to spare for giving up, so the wait ends by itself. */
const PATIENCE = 5;

/**
 * Shows a binding, and takes a new one when pressed. Escape keeps the old one. Delete, or a gamepad's X, clears it.
 *
 * @tag hud-key-bind
 * @csspart caption - The text.
 * @fires hud-change - The player changed the value.
 */
@builtIn('widgets/keybind')
export class KeyBind extends Field<string> {
  static override tag = 'hud-key-bind';
  /** @internal */
  static override rules = css`
    .hud-key-bind > .hud-control {
      width: 134px;
      padding: 0 4px;
      font-size: 15px;
    }
    .hud-key-bind > .hud-listening {
      border-style: dashed;
      background: color-mix(in srgb, ${accent} 45%, ${shade});
    }
  `;

  /** A binding such as `KeyN`, `Control+KeyS` or `PadA`. Empty for none. */
  @prop('') value!: string;
  /** What it takes a binding from. The keyboard's include the mouse's extra buttons. */
  @prop('keyboard') device!: 'keyboard' | 'gamepad';
  /** Whether Control, Alt, Shift and Meta combine with a key. */
  @prop(true) modifiers!: boolean;

  #waiting?: Handle | undefined;
  /** A modifier that is down alone. It is the binding if it goes up before another key goes down. */
  #lone?: string | undefined;

  constructor(options?: KeyBindOptions) {
    super(options);
    const follow = () => asGame(() => this._stage!.input.addBindingsHandler(() => this.requestUpdate())).remove;
    register(follow, [this._node.instance.life]);
  }

  /** True while it waits for a key or button. */
  get listening(): boolean {
    return !!this.#waiting;
  }

  override press(): void {
    if (this.#waiting) return this.#finish();
    if (!this.isEnabled() || !this.hud) return;
    this.setFocus();
    this.#waiting = this.doTaskInTime(PATIENCE, () => this.#finish());
    this.requestUpdate();
    super.press();
  }

  override onRawKey(code: string, down: boolean, press: Press): boolean {
    if (!this.#waiting) {
      const clears = ['Delete', 'PadX'].includes(code) && this.matches(':focus');
      if (clears && down) this.choose('');
      return clears;
    }
    if (!down && code === this.#lone) this.#finish(code);
    if (!down || press.repeat) return true;
    if (code === 'Escape' || press.device !== this.device) this.#finish();
    else if (this.modifiers && MODIFIERS.some((modifier) => code.startsWith(modifier))) this.#lone = code;
    else if (isBinding(code)) this.#finish(this.modifiers ? bindingOf(press) : code);
    return true;
  }

  override onPointerButton(button: number, down: boolean, x: number, y: number): boolean | void {
    if (!this.#waiting || button === 0 || this.device !== 'keyboard') return super.onPointerButton(button, down, x, y);
    if (!down) this.#finish(`Mouse${button}`);
    return true;
  }

  override onLoseFocus(): void {
    this.#finish();
  }

  #finish(binding?: string): void {
    this.#waiting?.remove();
    this.#waiting = this.#lone = undefined;
    this.requestUpdate();
    if (binding !== undefined) this.choose(binding);
  }

  get #reading(): string {
    if (this.#waiting) return this.localize(strings[this.device]);
    return this.localize(this.value ? this._stage?.input.getLabel(this.value) : strings.none);
  }

  /** @internal */
  override get _name() {
    const name = this.label ?? this.text;
    return name ? strings.name({ name, binding: this.#reading }) : this.#reading;
  }

  /** @internal */
  _aria() {
    return { role: 'button' };
  }

  protected override render(): unknown {
    return html`<span
      class="hud-control ${this.#waiting ? 'hud-listening' : ''}"
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      <span class="hud-reading">${this.#reading}</span>
    </span>`;
  }
}
