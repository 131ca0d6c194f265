// Who is running, and for how long what they do should last.
//
// A mod never says "this change is mine". It writes `badge.scale = 2` as the game would, and Hudsmith has to know that
// the write is the mod's in order to undo it later. So every entry into a mod's code first notes a *turn*: the scope on
// whose behalf the code runs. Whatever is written or registered during the turn joins that scope, and ends when the
// scope closes. With no scope, it is the game's and is never undone.
//
// This file alone holds that state. Others ask for it with the `current…` functions, and change it with the `as…`
// functions, which put it back when they return. To call a mod's own code, go through `gate.ts`, which also catches.

import { tick, type Rank } from './rank.js';

/** What every registration returns: a handler, a task, a watcher, a hook. */
export interface Handle {
  /** Ends the registration. Calling it again does nothing. */
  remove(): void;
}

/** The mod that a scope works for. */
export interface Owner {
  readonly id: string;
  /** Its place in the load order. */
  readonly order: number;
  /** True once none of its code should run any more. That can be a moment before its scopes close. */
  readonly off: boolean;
  /** The scope of its main function, while it runs. */
  readonly main?: Scope | undefined;
  /** Takes an error that its code threw. */
  blame(error: unknown): void;
}

/** Something that ends with a scope. */
interface Entry extends Handle {
  /** Called when the scope falls asleep or wakes. */
  sync?(): void;
}

/** A lifetime that changes and registrations join: one run of a mod's main function, one run of a hook, or a widget. */
export class Scope {
  closed = false;
  /** Set when the scope's set-up would turn out differently if it ran now. */
  stale = false;
  #awake = true;
  #entries?: Set<Entry>;
  #answers?: Map<() => unknown, unknown>;

  constructor(
    /** Undefined for a scope of the game's, such as a widget's life. */
    readonly owner?: Owner,
    readonly rank: Rank = [],
    /** The hooks of the HUD or world that it belongs to. They run on what is constructed in this scope. */
    readonly host?: object,
    /** For a run of a hook: the scope that constructed the hooked object. */
    readonly parent?: Scope,
  ) {}

  /** Registrations in a sleeping scope are stopped, and start again when it wakes. */
  get awake(): boolean {
    return this.#awake;
  }

  set awake(awake: boolean) {
    if (awake === this.#awake) return;
    this.#awake = awake;
    if (this.#entries) for (const entry of [...this.#entries]) entry.sync?.();
  }

  /** Calls `entry.remove` when the scope closes, or at once if it has. The returned function cancels that. */
  add(entry: Entry): () => void {
    if (this.closed) entry.remove();
    else (this.#entries ??= new Set()).add(entry);
    return () => this.#entries?.delete(entry);
  }

  /** Makes `child` sleep, wake and close with this scope. */
  adopt(child: Scope): void {
    const sync = () => (child.awake = this.#awake);
    sync();
    child.add({ remove: this.add({ remove: () => child.close(), sync }) });
  }

  /**
   * Asks a question and returns its answer. During a mod's set-up the answer is also remembered, and the scope is stale
   * once `ask` answers differently. That is how a hook that read another mod's value comes to be run again.
   */
  dependOn<T>(ask: () => T): T {
    const answer = ask();
    if (this.owner && setUps.includes(this)) (this.#answers ??= new Map()).set(ask, answer);
    return answer;
  }

  isStale(): boolean {
    for (const [ask, answer] of this.#answers ?? []) this.stale ||= !Object.is(ask(), answer);
    return this.stale;
  }

  /** Ends every entry, newest first. Undoing is the game's work, so nothing that it writes needs undoing in turn. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    const entries = [...(this.#entries ?? [])].reverse();
    this.#entries = undefined;
    asGame(() => {
      for (const entry of entries) {
        try {
          entry.remove();
        } catch (error) {
          blame(this, error);
        }
      }
    });
  }
}

/** One call of a mod's code by somebody else: a function of its API, or a method of its own class. */
export interface Service {
  /** The scope of the mod that wrote the code. It gets the blame, and is the maker of what the call constructs. */
  readonly author: Scope;
  /** The scope that made the call. Undefined for the game. */
  readonly client: Scope | undefined;
}

/** A function that a mod has assigned in a method's place, while it runs. */
interface Replacement {
  readonly target: object;
  readonly key: PropertyKey;
  /** Calls what the function replaced. */
  readonly next: (...args: unknown[]) => unknown;
}

/** On whose behalf code is running. At most one of the fields after `scope` is set. */
export interface Turn {
  /** The scope that changes and registrations join. Undefined for the game. */
  readonly scope?: Scope | undefined;
  /** True inside a property's setter. What that writes follows from the property, and is undone by setting it back. */
  readonly derived?: boolean;
  readonly service?: Service | undefined;
  readonly replacement?: Replacement | undefined;
}

/** The turn while nothing of Hudsmith's is on the call stack. It counts as the game's. */
const OUTSIDE: Turn = {};
const GAME: Turn = {};

let turn = OUTSIDE;
/** The scopes whose set-ups are on the call stack. One set-up can start another, by constructing a hooked widget. */
const setUps: Scope[] = [];
let observer: ((ending: Turn, starting: Turn) => void) | undefined;

export const currentTurn = (): Turn => turn;

export const currentScope = (): Scope | undefined => turn.scope;

export const currentOwner = (): Owner | undefined => turn.scope?.owner;

/** The scope of the mod that wrote the code of a turn. It differs from the turn's own scope only in a service. */
export const authorOf = ({ service, scope }: Turn = turn): Scope | undefined => service?.author ?? scope;

/** The current scope while its set-up runs, and undefined while one of its later callbacks does. */
export const currentSetUp = (): Scope | undefined =>
  setUps.length && setUps.includes(turn.scope!) ? turn.scope : undefined;

/** True if nobody has said whose code is running: it is the game's own, or a mod's that has lost its owner. */
export const isOutside = (): boolean => turn === OUTSIDE;

/** The rank of something that happens now. */
export const stamp = (): Rank => (turn.scope ? [...turn.scope.rank, tick()] : [tick()]);

/** Starts a turn, and returns the one to go back to. Only code that cannot use `inTurn` should call it. */
export function switchTo(next: Turn): Turn {
  const outer = turn;
  observer?.(outer, next);
  turn = next;
  return outer;
}

/** Runs `fn` in a turn, such as one that `currentTurn` gave earlier. A throw is the caller's to handle. */
export function inTurn<T>(next: Turn, fn: () => T): T {
  const outer = switchTo(next);
  try {
    return fn();
  } finally {
    switchTo(outer);
  }
}

/** Runs `fn` as the game, so that what it does outlasts whichever mod caused it. */
export const asGame = <T>(fn: () => T): T => inTurn(GAME, fn);

/** Runs `fn` on behalf of a scope, or of the game when there is none. */
export const asScope = <T>(scope: Scope | undefined, fn: () => T): T => inTurn(scope ? { scope } : GAME, fn);

/** Runs an object's own upkeep, such as a setter that keeps a part in step, on behalf of the scope that made it. */
export const asDerived = <T>(maker: Scope | undefined, fn: () => T): T => inTurn({ scope: maker, derived: true }, fn);

/** Runs `fn` as the set-up of the current scope: a main function, a hook, or the building of the stock HUD. */
export function asSetUp<T>(fn: () => T): T {
  setUps.push(turn.scope!);
  try {
    return fn();
  } finally {
    setUps.pop();
  }
}

/** Hands an error to the scope's mod, or to the console when it is the game's. */
export function blame(scope: Scope | undefined, error: unknown): undefined {
  const owner = scope?.owner;
  if (owner) asGame(() => owner.blame(error));
  else console.error(error);
}

/** Has `fn` told of each change of turn, in place of any earlier observer. Timing the mods is built on this. */
export function observeTurns(fn: typeof observer): void {
  observer = fn;
}
