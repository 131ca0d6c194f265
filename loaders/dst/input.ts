// Passes the player's input on to Lua. `game/engine/input.lua` turns it into DST's keys and controls.

import { untilClosed } from '../../core/registration.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { Press } from '../../input/press.js';
import type { LuaValue } from './lua/value.js';
import type { DstView } from './view/view.js';

export type Send = (message: string, ...args: unknown[]) => LuaValue | undefined;

/** A screen of a mod's that this many presses of Escape have not closed is closed for it. */
const PATIENCE = 2;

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
      const isOurs = isOnScreen() ? press.device === 'pointer' : !hud.frontEnd.activeScreen;
      return (isOurs || !down) && this.#offer(press);
    });
    // The HUD keeps moves over its widgets from the page, but not from a listener that captures.
    const move = (event: PointerEvent) => this.#move(event);
    addEventListener('pointermove', move, true);
    untilClosed(() => removeEventListener('pointermove', move, true));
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
    const field = Object.assign(document.createElement('input'), { className: 'hud-dst-field', value: text });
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
    // A finger has made no move before it comes down.
    if (device === 'pointer') this.#point(this.hud.input.getScreenPosition());
    // A press on one of our own widgets is none on Lua's, or on the world.
    const { focused, input } = this.hud;
    const isElsewhere = !!focused && !this.view.contains(focused) && !this.view.screen.contains(focused);
    if (device === 'pointer' && down && isElsewhere && input._isPointerOnHud) return !this.#held.delete(code);
    return this.send('press', code, down, modifiers) === true;
  }

  #move({ clientX, clientY }: PointerEvent): void {
    this.#point(this.view._stage!.toHud(clientX, clientY));
  }

  #point(position: { x: number; y: number }): void {
    const { x, y } = this.view.toScreen(position);
    this.send('point', x, y);
  }

  #scroll(event: WheelEvent): void {
    const code = event.deltaY < 0 ? 'WheelUp' : 'WheelDown';
    if (event.deltaY) for (const down of [true, false]) this.send('press', code, down, []);
  }
}
