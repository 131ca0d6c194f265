// Passes the player's input on to Lua. `game/engine/bindings.lua` turns it into DST's keys and controls.

import { untilClosed } from '../../core/registration.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { Press } from '../../input/press.js';
import type { LuaValue } from './lua/value.js';
import { idUnder } from './view/picture.js';
import type { DstView } from './view/view.js';

export type Send = (message: string, ...args: unknown[]) => LuaValue | undefined;

/** A screen of a mod's that this many presses of Escape have not closed is closed for it. */
const PATIENCE = 2;

const UNSEEN = 'position:absolute;inset:50% auto auto 50%;width:1px;opacity:0;user-select:text';

export class InputBridge {
  #field: HTMLInputElement | undefined;
  #escapes = 0;
  /** The codes that Lua has seen go down. */
  readonly #held = new Set<string>();

  /** It has to be made in a scope that ends with the view. */
  constructor(
    private readonly hud: HudRoot,
    private readonly view: DstView,
    private readonly send: Send,
  ) {
    const isOnScreen = () => hud.frontEnd.activeScreen === view.screen;
    // On a screen, keys that move the focus would be taken before any handler saw them.
    view.screen.onRawKey = (_code, _down, press) => !this.#field && this.#offerOnScreen(press);
    hud.input.addGeneralHandler((_code, down, press) => {
      // Under one of the page's own screens, Lua hears no keys, as the game hears none.
      const isOurs = isOnScreen() ? press.device === 'pointer' : !hud.frontEnd.activeScreen;
      return (isOurs || !down) && this.#offer(press);
    });
    // The HUD keeps moves over its widgets from the page, but not from a listener that captures.
    const move = (event: PointerEvent) => this.#move(event);
    for (const type of ['pointermove', 'pointerover'] as const) {
      addEventListener(type, move, true);
      untilClosed(() => removeEventListener(type, move, true));
    }
    for (const layer of view.layers) layer.addEventListener('wheel', (event) => this.#scroll(event), { passive: true });
  }

  onScreensChanged(): void {
    this.#escapes = 0;
  }

  /** Has a field of the browser's take the typing for one of Lua's, which draws it. `undefined` ends that. */
  edit(text: string | undefined): void {
    const old = this.#field;
    this.#field = undefined;
    old?.remove();
    const { screen } = this.view;
    if (text === undefined) return void (old && screen.isConnected && screen.focus());
    const field = Object.assign(document.createElement('input'), { style: UNSEEN, value: text });
    field.ariaLabel = this.view.localize(screen.label);
    field.oninput = () => this.send('typed', field.value);
    field.onblur = () => field === this.#field && this.send('stop_typing');
    field.onkeydown = ({ key, isComposing }) => {
      if (!isComposing && (key === 'Enter' || key === 'Escape')) this.send('stop_typing', key === 'Enter');
    };
    this.#field = (screen.isConnected ? screen : this.view).appendChild(field);
    this.hud.flush();
    field.focus({ preventScroll: true });
  }

  #offerOnScreen(press: Press): boolean {
    const isEscape = press.code === 'Escape' || press.code === 'PadB';
    const isRelease = isEscape && !press.down && this.#held.has(press.code);
    const isTaken = !press.repeat && this.#offer(press);
    if (isRelease && this.view.screen.isConnected && ++this.#escapes >= PATIENCE) this.send('close_screen');
    return isTaken || isEscape;
  }

  #offer({ code, down, device, modifiers }: Press): boolean {
    if (down) this.#held.add(code);
    else if (!this.#held.delete(code)) return false;
    // A press on one of our own widgets is none on Lua's, or on the world.
    const { focused, input } = this.hud;
    const isElsewhere = !!focused && !this.view.contains(focused) && !this.view.screen.contains(focused);
    if (device === 'pointer' && down && isElsewhere && input._isPointerOnHud) return !this.#held.delete(code);
    return this.send('press', code, down, modifiers) === true;
  }

  #move(event: PointerEvent): void {
    const { x, y } = this.view.toScreen(this.view._stage!.toHud(event.clientX, event.clientY));
    this.send('point', x, y);
    // A finger does not hover. It is over a widget for just a moment before it presses.
    if (event.type === 'pointerover' && event.pointerType === 'touch') this.send('focus', idUnder(event), true);
  }

  #scroll(event: WheelEvent): void {
    const code = event.deltaY < 0 ? 'WheelUp' : 'WheelDown';
    if (event.deltaY) for (const down of [true, false]) this.send('press', code, down, []);
  }
}
