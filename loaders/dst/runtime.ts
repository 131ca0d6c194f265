// The DST mods of one HUD.
//
// They patch each other's classes, so they share one Lua state, and nothing that one of them did can be taken back
// alone. Undo is therefore a restart. To the mod manager each is an ordinary mod, whose main function joins the runtime
// and whose clean-up leaves it. After any such change, or any error, the state is thrown away and started again with
// those that are on.

import { asGame, asScope, Scope } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import { following } from '../../hud/features.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { ModEntry } from '../../modding/mod-entry.js';
import { CONSOLE, culpritOf, describe, isInOurCode } from './blame.js';
import type { StandIn } from './host.js';
import { InputBridge } from './input.js';
import { LuaFault } from './lua/machine.js';
import { textIn, type LuaValue } from './lua/value.js';
import { engine } from './package.js';
import { Run, themeFontOf, type ChosenMod, type Display } from './run.js';
import { playerOf, worldOf } from './state.js';
import { DstView } from './view/view.js';

interface Member extends ChosenMod {
  readonly entry: ModEntry;
}

/**
 * After a pause, Lua catches up on at most this many seconds, in steps. It skips the rest, as the game does while
 * paused.
 */
const CATCH_UP = { most: 60, step: 0.25 };

const runtimes = new WeakMap<HudRoot, Runtime>();

export function runtimeOf(hud: HudRoot): Runtime {
  if (!runtimes.has(hud)) runtimes.set(hud, new Runtime(hud));
  return runtimes.get(hud)!;
}

/** Higher priority first, and then the name that sorts last, as in the game. */
function inGameOrder({ source: a }: Member, { source: b }: Member): number {
  const [first, second] = [a, b].map(({ modinfo, files }) => `${textIn(modinfo, 'name') ?? ''}\0${files.folder}`);
  return Math.sign((b.info.priority ?? 0) - (a.info.priority ?? 0)) || (first! < second! ? 1 : -1);
}

class Runtime {
  readonly #members = new Set<Member>();
  #run: Run | undefined;
  /** The life of what follows the HUD for a run: its watchers, and its view if it has mods. */
  #scope: Scope | undefined;
  #display: Display | undefined;
  #restart: Promise<void> | undefined;
  #isSending = false;
  /** Messages that came up while another was being carried out. */
  readonly #waiting: unknown[][] = [];

  constructor(private readonly hud: HudRoot) {}

  get standIns(): StandIn[] {
    return [...(this.#run?.standIns.values() ?? [])];
  }

  /** Adds a mod until the returned function is called. */
  join(member: Member): () => void {
    this.#members.add(member);
    this.#requestRestart();
    return () => {
      this.#members.delete(member);
      this.#requestRestart();
    };
  }

  /** Runs code as the game's console. With no mod on, that is in a Lua which shows nothing. */
  async evaluate(code: string): Promise<LuaValue | undefined> {
    await engine.load();
    await this.hud.mods.pending;
    while (this.#restart) await this.#restart;
    if (this.hud.killed) throw new Error('Lua cannot run: this HUD was killed.');
    if (!this.#run) this.#start();
    // Lua should see a `setState` that came just before.
    this.hud.flush();
    let failure: Error | undefined;
    this.#run?.session.refill(true);
    const result = this.#send(['console', code], (error) => (failure = error));
    await this.hud.settled;
    if (failure) throw failure;
    return result;
  }

  #requestRestart(): void {
    const restart = async () => {
      // Text is measured as it is set, so the font has to be there.
      if (this.#members.size)
        await Promise.allSettled([
          following.load().then(({ loadThemeFont }) => loadThemeFont()),
          document.fonts.load(themeFontOf(this.hud)),
        ]);
      await this.hud.mods.pending;
      this.#restart = undefined;
      this.#stop();
      if (this.#live.length && !this.hud.killed) this.#start();
      else this.#tearDown();
    };
    this.#restart ??= this.hud._stage!.waitFor(asGame(restart)).catch(console.error);
  }

  get #live(): Member[] {
    return [...this.#members].filter(({ entry }) => !entry.off).sort(inGameOrder);
  }

  #start(): void {
    const members = this.#live;
    if (!this.#scope || !this.#display !== !members.length) this.#setUp(members.length > 0);
    const run = (this.#run = asGame(() => new Run(this.hud, engine.code!, members, this.#display)));
    try {
      run.start();
    } catch (error) {
      // A mod that only passed a call on to what another had broken is on the stack too. A start can be tried again,
      // which tells them apart.
      const proven = error instanceof LuaFault && isInOurCode(error) ? this.#firstToBreak(members) : undefined;
      return this.#onFault(error, (named) => proven ?? named ?? this.#firstToBreak(members));
    }
    this.#send(['frame', 0]);
  }

  #stop(): void {
    const run = this.#run;
    this.#run = undefined;
    this.#waiting.length = 0;
    asGame(() => run?.end());
  }

  /** With no mod on the stack, the one at fault is the first whose arrival makes the start fail. */
  #firstToBreak(members: readonly Member[]): Member | undefined {
    return members.find((_, index) => {
      try {
        if (index < members.length - 1) new Run(this.hud, engine.code!, members.slice(0, index + 1)).start();
        return index === members.length - 1;
      } catch {
        return true;
      }
    });
  }

  #send(message: unknown[], onError?: (error: Error) => void): LuaValue | undefined {
    const run = this.#run;
    if (!run || this.#restart) return undefined;
    if (this.#isSending) return void this.#waiting.push(message);
    let answer;
    this.#isSending = true;
    try {
      answer = run.send(...message);
    } catch (error) {
      this.#onFault(error, (named, fault) => named ?? this.#suspect(run, fault), onError);
    } finally {
      this.#isSending = false;
    }
    run.emit();
    if (this.#waiting.length) this.#send(this.#waiting.shift()!);
    return answer;
  }

  /** Lua notes whose callback or widget it turned to last. */
  #suspect(run: Run, fault: LuaFault): Member | undefined {
    const folder = fault.limit ? undefined : run.session.send('suspect');
    return this.#live.find(({ source }) => source.files.folder === folder) ?? this.#live.at(-1);
  }

  /** `pick` settles on the mod at fault. It is given the one that the stack names, if any. */
  #onFault(
    fault: unknown,
    pick: (named: Member | undefined, fault: LuaFault) => Member | undefined,
    onError?: (error: Error) => void,
  ): void {
    if (!(fault instanceof LuaFault)) throw fault;
    const [folder, error] = [culpritOf(fault), describe(fault)];
    const isConsoles = folder === CONSOLE || (!folder && !!onError);
    const member = isConsoles
      ? undefined
      : pick(
          this.#live.find(({ source }) => source.files.folder === folder),
          fault,
        );
    onError?.(error);
    if (!member && !onError) console.error('Hudsmith: in Lua:', error);
    if (!member && !fault.limit) return;
    this.#run?.emit();
    this.#stop();
    asGame(() => (member?.entry.report(error), member?.entry.fail()));
    this.#requestRestart();
  }

  #setUp(isShown: boolean): void {
    const { hud } = this;
    this.#tearDown();
    const scope = (this.#scope = new Scope());
    hud._node.instance.life.adopt(scope);
    const send = (...message: unknown[]) => this.#send(message);
    asScope(scope, () => {
      const { store, frames } = hud._stage!;
      store.watch(
        ({ player }) => playerOf(player),
        (player) => send('player', player),
      );
      store.watch(
        ({ world }) => world,
        (world) => send('world', worldOf(world)),
      );
      store.watch(
        ({ player: { inventory, equipped } }) => ({ inventory, equipped }),
        (player) => send('items', this.#run?.items.describe(player)),
      );
      if (!isShown) return;
      register(() => frames.everyFrame((seconds) => this.#advance(seconds)));
      const view = asGame(() => this.#addView(scope));
      hud.input.addResizeHandler(() => (view.fit(), send('resize', view.screenSize)));
      hud.input.addDeviceHandler(() => send('device', hud.input.device));
      this.#display = {
        view,
        input: new InputBridge(hud, view, send),
        onFocus: (id, isGained) => void send('focus', id, isGained),
      };
    });
  }

  #addView(scope: Scope): DstView {
    const { hud } = this;
    const view = hud.addChild(new DstView());
    view.moveToBack();
    view.fit();
    // The stock HUD's roots take no notice of other widgets, but now they have to keep clear of Lua's.
    const { layout } = hud._stage!;
    const holder = 'controls' in hud ? hud.roots.center.getParent() : undefined;
    if (holder) layout.yielder = holder._node;
    scope.add({
      remove() {
        view.kill();
        if (holder) layout.yielder = undefined;
        holder?._relayout();
      },
    });
    return view;
  }

  #tearDown(): void {
    this.#scope?.close();
    this.#scope = this.#display = undefined;
  }

  #advance(seconds: number): void {
    let left = Math.min(seconds, CATCH_UP.most);
    do {
      this.#run?.session.refill(false);
      this.#send(['frame', Math.min(left, CATCH_UP.step)]);
    } while ((left -= CATCH_UP.step) > 0);
  }
}
