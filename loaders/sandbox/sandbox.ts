// One run of a sandboxed mod: its instance of QuickJS, and the bridge between that and the HUD.
//
// Every start of the mod gets a new one, and it goes as the mod stops, with all of its memory. The guest's code only
// ever runs in a turn of the mod's (`core/ownership.ts`), so what it does through the bridge is owned, undone and
// blamed by the same code as for any mod. Its rights do not follow the turn: they are those of the bridge that it
// calls.

import { gate } from '../../core/gate.js';
import {
  asGame,
  authorOf,
  blame,
  currentScope,
  currentTurn,
  inTurn,
  type Scope,
  type Turn,
} from '../../core/ownership.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { ModContext } from '../../modding/mod.js';
import type { Permission } from '../../modding/mod-info.js';
import type { TreeNode } from '../../widgets/base/node.js';
import type { Widget } from '../../widgets/base/widget.js';
import { missingFrom } from '../common/permissions.js';
import { permissionsOf } from '../common/place.js';
import { Channel } from './channel.js';
import { Codec, Encoded } from './codec.js';
import type { Fn, Frame, Source } from './contracts.js';
import type { Engine } from './engine.js';
import { denied } from './errors.js';
import { extrasOf } from './extras.js';
import { isWidget, mark, shapesForGuest, spell } from './kinds.js';
import { LIMITS, Stopped } from './limits.js';
import { OPERATIONS, unscreened, type Bridge } from './operations.js';
import { Quota } from './quota.js';
import { checkOwnWidgets, copyData } from './values.js';
import { Warden, type Ward } from './warden.js';
import { Tag, type Wire } from './wire.js';

/** How much longer the mod may run for each widget of the game's that it is shown. */
const CREDIT_PER_WIDGET_MS = 2;

/** The most characters in a text that a callback returns. */
const MAX_RESULT_LENGTH = LIMITS.text / 10;

let shapes: Wire | undefined;

export class Sandbox implements Bridge {
  readonly codec: Codec;
  readonly quota = new Quota((reason) => this.stop(reason));
  readonly frames: Frame[] = [];
  readonly reserved: Bridge['reserved'] = [];
  readonly turns = new WeakSet<object>();
  readonly press = { at: -Infinity, isNow: false };
  readonly #channel: Channel;
  readonly #adopted = new WeakSet<object>();
  readonly #touched = new Map<TreeNode, boolean>();
  /** What takes this sandbox out of the lives of the widgets that it has handles for. */
  readonly #exits = new Set<() => void>();
  #run: { readonly mod: ModContext; readonly main: Scope; readonly warden: Warden } | undefined;
  #hasStyles = false;
  /** The characters that its callbacks have returned in this task. */
  #returned = 0;
  #killed: number[] = [];
  #stopped: Stopped | undefined;

  constructor(
    engine: Engine,
    readonly source: Source,
  ) {
    this.#channel = new Channel(engine, {
      answer: (call) => this.#answer(call),
      asMod: (fn) => (this.#run ? void gate({ scope: this.main }, fn) : fn()),
      onStop: (error) => ((this.#stopped = error), this.#run?.mod.fail(error)),
    });
    this.codec = new Codec({
      errors: source.errors,
      state: () => this.#run?.mod.hud.state,
      isHidden: (widget) => !this.owns(widget) && this.warden.isProtected(widget),
      introduce: (widget, id) => this.#introduce(widget, id),
      reserved: (widget) => this.#claimReserved(widget),
      ask: (...args) => this.ask(...args),
      askSafely: (...args) => this.callSafely(() => this.ask(...args)),
      checkResult: (value) => this.#checkResult(value),
      stop: (reason) => this.stop(reason),
    });
  }

  get id(): string {
    return this.source.id;
  }

  get permissions(): Source['permissions'] {
    return this.source.permissions;
  }

  get urls(): Source['urls'] {
    return this.source.urls;
  }

  get mod(): ModContext {
    return this.#started().mod;
  }

  get main(): Scope {
    return this.#started().main;
  }

  get warden(): Warden {
    return this.#started().warden;
  }

  get hud(): HudRoot {
    return this.mod.hud;
  }

  get hasStarted(): boolean {
    return !!this.#run;
  }

  get isRunning(): boolean {
    return this.#channel.isOpen;
  }

  /** The size of the guest's memory. */
  get bytes(): number {
    return this.#channel.bytes;
  }

  /** Runs the top level of the mod's code, and returns what it says of itself. */
  load(code: Uint8Array): unknown {
    const answer = this.#channel.send(['load', (shapes ??= shapesForGuest() as unknown as Wire)], code);
    if (this.#stopped) throw this.#stopped;
    return this.#unpack(answer, false);
  }

  /** Runs the mod's main function, and returns its API. */
  start(mod: ModContext): unknown {
    const main = currentScope()!;
    const warden = Warden.of(mod.hud);
    const ward = this.#asWard(main, mod.hud);
    this.#run = { mod, main, warden };
    warden.add(ward);
    // This is the oldest thing in the scope, so it comes after the mod's own clean-up.
    main.add({ remove: () => (this.#end(mod), warden.remove(ward)) });
    mod.listenForEvent('hud-click', (event) => this.#notePress(event));
    return this.ask(true, 'main', mark(mod, 'ModContext'), new Encoded(this.codec.encode(mod.state)));
  }

  owns(target: object): boolean {
    return isWidget(target) ? target._node.maker?.owner === this.main.owner : this.#adopted.has(target);
  }

  adopt<T extends object>(target: T): T {
    this.#adopted.add(target);
    return target;
  }

  need(permission: Permission, what: string): void {
    if (!this.permissions.includes(permission)) throw denied(permission, what);
  }

  lacks(modId: string | undefined): Permission[] {
    return modId === undefined ? [] : missingFrom(this.permissions, permissionsOf(this.hud, modId) ?? ['page']);
  }

  stop(reason: string): never {
    const error = new Stopped(reason);
    this.#channel.stop(error);
    throw error;
  }

  lend(fn: Fn): object {
    return new Encoded(this.codec.hold(fn, 'function'));
  }

  touch({ _node: node }: Widget, isOnlyParent = false): void {
    const before = this.#touched.get(node);
    if (before || (isOnlyParent && before === false) || node.killed) return;
    if (before === undefined) this.#whenKilled(node, () => this.#touched.delete(node));
    this.#touched.set(node, !isOnlyParent);
    if (node.stage) this.warden.checkSoon();
  }

  addedStyles(): void {
    this.#hasStyles = true;
    this.warden.checkSoon();
  }

  ask(isApi: boolean, name: string, ...args: unknown[]): unknown {
    if (!this.isRunning) return undefined;
    const send = () => {
      const wires = args.map((arg) => this.codec.encode(arg, isApi ? unscreened : undefined));
      return this.#unpack(this.#channel.send([name, ...wires]), isApi);
    };
    const turn = currentTurn();
    // In a setter's turn, writes are not undone. In anybody else's, they would not be the mod's.
    const isMods = !!turn.scope && authorOf(turn)?.owner === this.#run?.main.owner;
    return !this.#run || (isMods && !turn.derived) ? send() : gate({ scope: isMods ? turn.scope : this.main }, send);
  }

  callSafely(fn: () => unknown): unknown {
    return this.#run && this.isRunning ? gate({ scope: this.main }, fn) : undefined;
  }

  explain(error: unknown): unknown {
    if (!(error instanceof Error)) return error;
    if (/^(stack overflow|out of memory|string too long)$/.test(error.message))
      this.#channel.stop(
        new Stopped(error.message === 'stack overflow' ? 'it recursed too deeply' : 'it ran out of memory'),
      );
    const global = error.name === 'ReferenceError' && /^'(\w+)' is not defined$/.exec(error.message)?.[1];
    if (global && global in globalThis) error.message = denied('page', `Using "${global}"`).message;
    return this.#stopped ?? error;
  }

  #started() {
    if (this.#run) return this.#run;
    throw new Error("In the sandbox, that can be done only once the mod's main function runs. Move it there.");
  }

  #unpack(answer: Wire[] | undefined, isApi: boolean): unknown {
    const value = this.codec.decode(answer?.[1], isApi);
    if (!answer?.[0]) return value;
    const error = this.explain(value);
    // The mod has been failed with that error already.
    if (this.#stopped && this.#run) return undefined;
    throw error;
  }

  #answer([name, turnId, ...wires]: Wire[]): Wire[] {
    try {
      const operation = OPERATIONS.get(name);
      if (!operation) throw new TypeError('There is no such operation.');
      const turn = turnId ? this.codec.held([Tag.host, turnId]).value : undefined;
      const run = () => this.codec.encode(operation(this, ...wires));
      return [0, turn && this.turns.has(turn) ? inTurn(turn as Turn, run) : run()];
    } catch (error) {
      return [1, this.codec.encode(error instanceof Error ? error : new Error('The page refused that.'))];
    }
  }

  #checkResult(value: unknown): void {
    checkOwnWidgets(this, value);
    if (typeof value !== 'string' || value.startsWith('data:')) return;
    if (value.length > MAX_RESULT_LENGTH) this.stop(`it returned a text of over ${MAX_RESULT_LENGTH} characters`);
    // These go to widgets by ways that the quota does not see, and all of them would be laid out in one frame.
    if (!this.#returned) queueMicrotask(() => (this.#returned = 0));
    if ((this.#returned += value.length || 1) > LIMITS.text) this.stop(`it shows over ${LIMITS.text} characters`);
  }

  /** Text that has come by `bind` is counted once it has been drawn. */
  #recountText(): void {
    let length = 0;
    for (const [{ widget, look }, isChanged] of this.#touched)
      if (isChanged && look.classes.includes('hud-text')) length += widget.textContent.length;
    if (length > LIMITS.text) this.#channel.stop(new Stopped(`it shows over ${LIMITS.text} characters`));
  }

  #introduce(widget: Widget, id: number): string {
    this.#whenKilled(widget._node, () => {
      if (this.#killed.push(id) === 1)
        queueMicrotask(() => this.callSafely(() => this.ask(false, 'killed', this.#killed.splice(0))));
    });
    if (this.owns(widget)) return '';
    this.#channel.budget.credit(CREDIT_PER_WIDGET_MS);
    return [...extrasOf(this, widget).values()].map(spell).join(' ');
  }

  #claimReserved(widget: Widget): number | undefined {
    const entry = this.reserved.at(-1);
    if (!entry?.type || Object.getPrototypeOf(widget) !== entry.type.prototype || !this.owns(widget)) return undefined;
    entry.type = undefined;
    return entry.id;
  }

  #whenKilled({ instance }: TreeNode, fn: () => void): void {
    let exit = () => {};
    this.#exits.add((exit = instance.life.add({ remove: () => (this.#exits.delete(exit), fn()) })));
  }

  /** A press that the mod has made itself, with `press()`, is none of the player's. */
  #notePress(event: Event): void {
    const [target] = event.composedPath();
    if (this.#channel.depth || !this.owns(target!)) return;
    Object.assign(this.press, { at: performance.now(), isNow: true });
    queueMicrotask(() => (this.press.isNow = false));
  }

  #asWard(main: Scope, hud: HudRoot): Ward {
    const hasStyles = () => this.#hasStyles;
    return {
      owner: main.owner!,
      touched: this.#touched,
      get hasStyles() {
        return hasStyles();
      },
      restart: () => (Object.assign(main.owner!, { mustRestart: true }), void hud.mods.requestSync()),
      recount: () => this.callSafely(() => this.#recountText()),
      mayLoad: (source, atlas) => {
        try {
          return (this.urls.checkPicture(source, atlas, hud.state), true);
        } catch (error) {
          return !!blame(main, error);
        }
      },
    };
  }

  /** `mod.state` outlives the guest, as far as it is plain data. */
  #end(mod: ModContext): void {
    const leaf = (value: unknown) => (typeof value === 'function' || isWidget(value) ? undefined : value);
    const state = gate(
      { scope: this.main },
      () => copyData(this.ask(false, 'state'), leaf),
      () => undefined,
    );
    if (state) for (const key of Object.keys(mod.state)) delete mod.state[key];
    Object.assign(mod.state, state);
    this.#channel.close();
    this.codec.clear();
    this.#touched.clear();
    asGame(() => this.#exits.forEach((exit) => exit()));
  }
}
