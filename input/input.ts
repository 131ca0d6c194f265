import { EventProcessor } from '../core/events.js';
import { insertRanked, pull, type Rank } from '../core/rank.js';
import { enter } from '../core/gate.js';
import { asGame, currentOwner, currentScope, stamp, type Scope, type Handle } from '../core/ownership.js';
import { untilClosed } from '../core/registration.js';
import type { Label } from '../core/strings.js';
import { quote } from '../core/warn.js';
import { isAddressed, joinAudience } from './audience.js';
import { ControlMap, type BindingStore, type ControlInfo, type ControlOptions } from './controls.js';
import { connectedPads, type Outcome, type Sink } from './device.js';
import { debugging, gamepads } from './features.js';
import { HeldControls } from './held.js';
import { watchKeyboard } from './keyboard.js';
import { KeyLabels } from './labels.js';
import { watchPointer } from './pointer.js';
import { isBinding, type Device, type Press } from './press.js';

/** A handler returns true to consume the input. */
type Consumes = boolean | void;

/** A point in HUD units from the HUD's center, y up. */
interface ScreenPoint {
  readonly x: number;
  readonly y: number;
}

/** The game's own types, by declaration merging: `position` for a place in its world, and `entity`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface WorldTypes {}

type WorldPosition = WorldTypes extends { position: infer Type } ? Type : { x: number; y: number; z?: number };
type WorldEntity = WorldTypes extends { entity: infer Type } ? Type : unknown;

/**
 * How the game answers for the pointer. Both get CSS pixels from the top left of the container, or of a followed
 * canvas.
 */
export interface WorldPicker {
  toWorld?(x: number, y: number): WorldPosition | undefined;
  entityAt?(x: number, y: number): WorldEntity | undefined;
}

/** What the input needs from its HUD. */
export interface InputHost {
  readonly element: HTMLElement;
  readonly bindings: BindingStore;
  toHud(clientX: number, clientY: number): ScreenPoint;
  /** The same point in CSS pixels from the HUD's top left, y down. */
  toPixels(clientX: number, clientY: number): ScreenPoint;
  /** True while a screen is open or the player is moving through the HUD. */
  isEngaged(): boolean;
  /** Offers a press to the focused widget and its ancestors. */
  offer(press: Press, controls: readonly string[], event: Event | undefined, typing: boolean): boolean;
  /** Offers a press that nothing took to the HUD's own controls. */
  fallBack(press: Partial<Press>, controls: readonly string[]): boolean;
}

interface InputEvents {
  key: [code: string, down: boolean, press: Press];
  general: [code: string, down: boolean, press: Press];
  move: [x: number, y: number];
  button: [button: number, down: boolean, x: number, y: number];
  resize: [width: number, height: number];
  bindings: [];
  device: [];
  [code: `${'down' | 'up'} ${string}`]: [press: Press];
  [name: `control ${string}`]: [down: boolean];
}

const DEAD_ZONE = 0.15;

/**
 * The input of one HUD. A press goes to the focused widget and its ancestors, then to these handlers, then to the game.
 * Whichever returns true consumes it. No handler is called while the player types.
 */
export class Input {
  /** The device that the player used last. */
  device: Device = 'pointer';
  readonly #labels = new KeyLabels(() => this.#events.handleEvent('bindings'));
  readonly #host: InputHost;
  readonly #events = new EventProcessor<InputEvents>();
  readonly #controls: ControlMap;
  readonly #held: HeldControls;
  /** For each code that is down, the controls that widgets were offered. */
  readonly #offered = new Map<string, readonly string[]>();
  /** How far each stick, trigger and touch control is pressed. */
  readonly #values = new Map<string, number>();
  #pointer?: { clientX: number; clientY: number; isOnHud: boolean };
  /** How many pointers hold their main button. It is up once they all are. */
  #fingers = 0;
  readonly #pickers: { picker: WorldPicker; scope: Scope | undefined; rank: Rank }[] = [];
  /** Undefined until the player has used anything. */
  #wasTouch?: boolean;
  #debugging = false;
  #debugToggle?: Handle;

  /** @internal */
  constructor(host: InputHost) {
    this.#host = host;
    this.#controls = new ControlMap(host.bindings, () => this.#events.handleEvent('bindings'));
    this.#held = new HeldControls(this.#controls, (name, down) => this.#events.offerEvent(`control ${name}`, down));
  }

  /**
   * True while the player is using a touch screen. Before the first input, it says whether that is the device's main
   * one.
   */
  get isTouch(): boolean {
    return this.#wasTouch ?? matchMedia('(pointer: coarse)').matches;
  }

  /** Calls `fn` when `device` or `isTouch` changes. */
  addDeviceHandler(fn: () => void): Handle {
    return this.#events.addEventHandler('device', fn);
  }

  /** Calls `fn` when any keyboard key goes down or up. */
  addKeyHandler(fn: (code: string, down: boolean, press: Press) => Consumes): Handle {
    return this.#events.addEventHandler('key', fn);
  }

  /** Calls `fn` once when a key goes down. `code` is a `KeyboardEvent.code`, or a pointer or gamepad code. */
  addKeyDownHandler(code: string, fn: (press: Press) => Consumes): Handle {
    return this.#events.addEventHandler(`down ${checkCode(code)}`, fn);
  }

  addKeyUpHandler(code: string, fn: (press: Press) => Consumes): Handle {
    return this.#events.addEventHandler(`up ${checkCode(code)}`, fn);
  }

  /** Calls `fn` when any key or button of any device goes down or up. */
  addGeneralHandler(fn: (code: string, down: boolean, press: Press) => Consumes): Handle {
    return this.#events.addEventHandler('general', fn);
  }

  /** Calls `fn` with the screen position as a pointer moves over the game. */
  addPointerMoveHandler(fn: (x: number, y: number) => Consumes): Handle {
    return this.#events.addEventHandler('move', fn);
  }

  /** Calls `fn` when a pointer's button goes down or up. A finger is button 0. */
  addPointerButtonHandler(fn: (button: number, down: boolean, x: number, y: number) => Consumes): Handle {
    return this.#events.addEventHandler('button', fn);
  }

  /** Calls `fn` with the HUD's new size, in HUD units. */
  addResizeHandler(fn: (width: number, height: number) => void): Handle {
    return this.#events.addEventHandler('resize', fn);
  }

  /** Calls `fn` when a named control goes down or up. */
  addControlHandler(name: string, fn: (down: boolean) => Consumes): Handle {
    // The control may be added next, or by a mod that loads later.
    if (!this.#controls.has(name)) queueMicrotask(() => this.#controls.warnIfUnknown(name));
    return this.#events.addEventHandler(`control ${name}`, fn);
  }

  /** Calls `fn` when a control is added, removed or rebound, and when a key's label changes. */
  addBindingsHandler(fn: () => void): Handle {
    return this.#events.addEventHandler('bindings', fn);
  }

  /** The same as `handler.remove()`. */
  removeHandler(handler: Handle | null | undefined): void {
    handler?.remove();
  }

  /** Adds a named control, which the player can rebind. */
  addControl(name: string, options: ControlOptions): Handle {
    return this.#controls.add(name, options);
  }

  /** Saves the player's bindings for a control. `undefined` brings the defaults back. */
  rebind(name: string, bindings: readonly string[] | undefined): void {
    this.#controls.rebind(name, bindings);
  }

  getBindings(name: string): readonly string[] {
    this.#controls.warnIfUnknown(name);
    return this.#controls.bindingsOf(name);
  }

  /** @internal */
  _hasControl(name: string): boolean {
    return this.#controls.has(name);
  }

  getAllBindings(): ControlInfo[] {
    return this.#controls.list();
  }

  /** A binding as the player should read it. Letters and signs are those of the player's own keyboard layout. */
  getLabel(binding: string): Label {
    return this.#labels.labelOf(binding);
  }

  isKeyDown(code: string): boolean {
    return this.#held.holds.has(code);
  }

  /** False for a press that a widget took, and for a `game` control while the HUD has the input. */
  isControlPressed(name: string): boolean {
    this.#controls.warnIfUnknown(name);
    return this.#held.isPressed(name);
  }

  /** How far a control is pressed, from 0 to 1: between them for a stick or a trigger. */
  getControlValue(name: string): number {
    const bound = this.getBindings(name).map((code) => this.#values.get(code) ?? 0);
    const tilts = this.#host.isEngaged() ? [] : bound;
    for (const [code, { controls, leansTo }] of this.#held.holds)
      if (controls.includes(name) || leansTo === name) tilts.push(this.#values.get(code) ?? 1);
    return Math.max(0, ...tilts.filter((tilt) => tilt > DEAD_ZONE));
  }

  controllerAttached(): boolean {
    return connectedPads().length > 0;
  }

  /** Where the pointer was last, in HUD units from the HUD's center, y up. */
  getScreenPosition(): ScreenPoint {
    return this.#pointer ? this.#host.toHud(this.#pointer.clientX, this.#pointer.clientY) : { x: 0, y: 0 };
  }

  /** Gives the game's answers for `getWorldPosition` and `getWorldEntityUnderPointer`. */
  setWorldPicker(picker: WorldPicker): Handle {
    // A mod's wins over the game's, whichever came first.
    const entry = { picker, scope: currentScope(), rank: [currentOwner() ? 1 : 0, ...stamp()] };
    insertRanked(this.#pickers, entry);
    return untilClosed(() => pull(this.#pickers, entry));
  }

  getWorldPosition(): WorldPosition | undefined {
    return this.#pick((picker, x, y) => picker.toWorld?.(x, y));
  }

  /** @internal */
  get _isPointerOnHud(): boolean {
    return !!this.#pointer?.isOnHud;
  }

  /** There is none while the pointer is on a widget. */
  getWorldEntityUnderPointer(): WorldEntity | undefined {
    return this._isPointerOnHud ? undefined : this.#pick((picker, x, y) => picker.entityAt?.(x, y));
  }

  /** Logs each press to the console, with its controls and who took it. Typing is never logged. */
  enableInputDebugging(enabled = true): void {
    this.#debugging = enabled;
    void debugging.use(() => {});
    if (enabled && currentOwner()) untilClosed(() => (this.#debugging = false));
  }

  /** Lets F8 switch input debugging on and off, until the handle is removed or this is called with false. */
  enableDebugToggle(enabled = true): Handle {
    this.#debugToggle?.remove();
    if (!enabled) return { remove() {} };
    const before = this.#debugging;
    void debugging.use(() => {});
    const handler = this.addKeyDownHandler('F8', () => {
      this.#debugging = !this.#debugging;
      void debugging.use(({ logToggle }) => logToggle(this.#debugging));
      return true;
    });
    return (this.#debugToggle = untilClosed(() => (handler.remove(), (this.#debugging = before))));
  }

  /** @internal Listens until `signal` aborts. */
  _connect(signal: AbortSignal): void {
    const { element } = this.#host;
    const sink: Sink = {
      element,
      signal,
      isAddressed: (event) => isAddressed(element, event),
      isEngaged: this.#host.isEngaged,
      resume: (press) =>
        asGame(() => this.#held.holds.has(press.code) || this.#host.isEngaged() || this.#held.hold(press, 'game')),
      dispatch: (press, event, typing = false) => asGame(() => this.#dispatch(press, event, typing)),
    };
    joinAudience(element, signal);
    watchKeyboard(sink, (code, key) => this.#labels.learn(code, key));
    watchPointer(sink, (event) => this.#move(event));
    const watchPads = () => void gamepads.use(({ watchGamepads }) => watchGamepads(sink, this.#values));
    if (gamepads.code || this.controllerAttached()) watchPads();
    else addEventListener('gamepadconnected', watchPads, { signal, once: true });
  }

  /** @internal */
  _resized(width: number, height: number): void {
    this.#events.handleEvent('resize', width, height);
  }

  /** @internal Has a widget press a control, as far as `value` says, under an id of its own. At 0 it lets go. */
  _hold(id: string, name: string, value: number, isPressed = value > 0): void {
    const isNew = isPressed && !this.#held.isPressed(name);
    const controls = isPressed ? [name] : [];
    if (value) this.#values.set(id, value);
    else this.#values.delete(id);
    asGame(
      () =>
        this.#held.set(id, value ? { controls, leansTo: name } : undefined) ||
        (isNew && this.#host.fallBack({ down: true }, controls)),
    );
  }

  /** @internal Says that the HUD has taken the input from the game, or given it back. */
  _setCaptured(isCaptured: boolean): void {
    asGame(() => this.#held.switchTo(isCaptured ? 'menu' : 'game'));
  }

  #dispatch(press: Press, event: Event | undefined, typing: boolean): Outcome {
    const { code, down, repeat } = press;
    const host = this.#host;
    const isEngaged = host.isEngaged();
    const held = this.#held;
    const context = isEngaged ? 'menu' : 'game';
    const controls = down ? this.#controls.match(press, context) : (this.#offered.get(code) ?? []);
    // A phone's own keyboard is no reason to put the touch controls away.
    if (down && press.device !== 'pointer') this.#use(press.device, typing && this.isTouch);
    if (typing) return host.offer(press, controls, event, true) ? 'consumed' : 'withheld';

    if (down) this.#offered.set(code, controls);
    else this.#offered.delete(code);
    if (down && !repeat && !held.holds.has(code)) held.set(code, { controls: [] });
    let taker = host.offer(press, controls, event, false) ? 'a widget' : '';
    // A control that went down always goes up, whoever takes the release.
    if (press.device === 'pointer' && code === 'Mouse0') this.#fingers += down ? 1 : -1;
    const released = !down && !(code === 'Mouse0' && this.#fingers) && held.set(code, undefined);
    if (!taker && !repeat && (this.#callHandlers(press) || released)) taker = 'a handler';
    // A press on a widget is not one in the game, whatever it is bound to.
    const isForControls = down && !repeat && !(press.device === 'pointer' && this.#pointer?.isOnHud);
    if (!taker && isForControls && held.hold(press, context)) taker = 'a control';
    if (!taker && host.fallBack(press, controls)) taker = 'the HUD';
    // The press that opened or closed a screen has done its work, and must not do it again as the context changes.
    const hold = held.holds.get(code);
    if (hold && !repeat && (taker === 'the HUD' || isEngaged !== host.isEngaged())) hold.match = undefined;

    const outcome = taker ? 'consumed' : isEngaged && press.device !== 'pointer' ? 'withheld' : 'passed';
    if (this.#debugging && !repeat) void debugging.use(({ logPress }) => logPress(press, controls, taker, outcome));
    return outcome;
  }

  #use(device: Device, isTouch: boolean): void {
    const isNew = device !== this.device || isTouch !== this.isTouch;
    [this.device, this.#wasTouch] = [device, isTouch];
    if (isNew) this.#events.handleEvent('device');
  }

  #callHandlers(press: Press): boolean {
    const { code, down, device } = press;
    const events = this.#events;
    if (events.offerEvent(`${down ? 'down' : 'up'} ${code}`, press)) return true;
    if (device === 'keyboard' && events.offerEvent('key', code, down, press)) return true;
    if (device === 'pointer') {
      const { x, y } = this.getScreenPosition();
      if (events.offerEvent('button', Number(code.slice(5)), down, x, y)) return true;
    }
    return events.offerEvent('general', code, down, press);
  }

  #move(event: PointerEvent): boolean {
    const { clientX, clientY } = event;
    const hasMoved = clientX !== this.#pointer?.clientX || clientY !== this.#pointer.clientY;
    this.#pointer = { clientX, clientY, isOnHud: event.composedPath().includes(this.#host.element) };
    if (hasMoved || event.buttons) this.#use('pointer', event.pointerType === 'touch');
    // Working out the position reads the layout, so it is done only for somebody.
    if (!hasMoved || !this.#events.getHandlersForEvent('move').length) return false;
    const { x, y } = this.getScreenPosition();
    return this.#events.offerEvent('move', x, y);
  }

  #pick<T>(ask: (picker: WorldPicker, x: number, y: number) => T): T | undefined {
    const pointer = this.#pointer;
    const entry = this.#pickers.at(-1);
    if (!pointer || !entry) return undefined;
    const { x, y } = this.#host.toPixels(pointer.clientX, pointer.clientY);
    const call = () => ask(entry.picker, x, y);
    // The game's own throw goes back to whoever asked.
    return entry.scope?.owner ? enter(entry.scope, call) : asGame(call);
  }
}

/** The empty code is what a `key` setting holds when it is unbound. It matches nothing. */
function checkCode(code: string): string {
  if (code === '' || (isBinding(code) && !code.includes('+'))) return code;
  throw new TypeError(`${quote(code)} is not a key code such as "KeyN" or "Escape". For modifiers, use addControl.`);
}
