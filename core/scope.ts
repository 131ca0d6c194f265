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
  /** True once none of its code should run any more. */
  readonly off: boolean;
  /** The scope of its main function. */
  readonly main?: Scope | undefined;
  /** Takes an error that its code threw. */
  blame(error: unknown): void;
}

interface Entry extends Handle {
  /** Called when one of the entry's scopes falls asleep or wakes. */
  sync?(): void;
}

/** Who is running right now. Like the call stack, it holds nothing between calls. */
export const ambient: { scope: Scope | undefined; deriving: boolean } = { scope: undefined, deriving: false };

/** A lifetime that registrations join: a mod's main function, one run of a hook, or a widget. */
export class Scope {
  closed = false;
  /** True while the scope's main function, hook or constructor runs, as opposed to a later callback. */
  settingUp = false;
  /** Set when the scope's set-up would turn out differently if it ran now. */
  stale = false;
  #awake = true;
  #entries?: Set<Entry>;
  #inputs?: Map<() => unknown, unknown>;

  constructor(
    readonly owner?: Owner,
    readonly rank: Rank = [],
    /** Whoever hooks the instances that are constructed in this scope. */
    readonly host?: object,
    /** The scope that made the instance that this one works on. */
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

  /** Calls `entry.remove` when the scope closes, or at once if it has. Returns a way to leave the scope. */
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

  /** Notes an answer that the set-up relied on. The scope is stale once `ask` answers differently. */
  dependOn<T>(ask: () => T): T {
    const answer = ask();
    if (this.settingUp && this.owner) (this.#inputs ??= new Map()).set(ask, answer);
    return answer;
  }

  isStale(): boolean {
    for (const [ask, answer] of this.#inputs ?? []) this.stale ||= !Object.is(ask(), answer);
    return this.stale;
  }

  /** Runs the scope's set-up. A throw is the caller's to handle. */
  setUp<T>(fn: () => T): T {
    this.settingUp = true;
    try {
      return runAs(this, fn);
    } finally {
      this.settingUp = false;
    }
  }

  /** Ends every registration, newest first. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    const entries = [...(this.#entries ?? [])].reverse();
    this.#entries = undefined;
    runAs(undefined, () => {
      for (const entry of entries) {
        try {
          entry.remove();
        } catch (error) {
          report(this, error);
        }
      }
    });
  }
}

/** Runs `fn` on behalf of a scope, or of the game when there is none. */
export function runAs<T>(scope: Scope | undefined, fn: () => T, deriving = false): T {
  const { scope: outerScope, deriving: outerDeriving } = ambient;
  ambient.scope = scope;
  ambient.deriving = deriving;
  try {
    return fn();
  } finally {
    ambient.scope = outerScope;
    ambient.deriving = outerDeriving;
  }
}

/** Hands an error to the scope's mod, or to the console when it is the game's. */
export function report(scope: Scope | undefined, error: unknown): void {
  const owner = scope?.owner;
  if (owner) runAs(undefined, () => owner.blame(error));
  else console.error(error);
}

/** Reports the rejection, if `result` is a promise. */
export function reportRejection<T>(scope: Scope | undefined, result: T): T {
  if (result instanceof Promise) result.catch((error: unknown) => report(scope, error));
  return result;
}

/** Runs a callback on behalf of a scope, unless that has ended. A throw is reported and goes no further. */
export function guard<T>(scope: Scope | undefined, fn: () => T): T | undefined {
  if (scope && (scope.closed || scope.owner?.off)) return undefined;
  try {
    return reportRejection(scope, runAs(scope, fn));
  } catch (error) {
    report(scope, error);
    return undefined;
  }
}

/** Returns a function that runs `fn` guarded, on behalf of the scope that is current now. */
export function bound<This, Args extends unknown[], Result>(
  fn: (this: This, ...args: Args) => Result,
  run = guard,
): (this: This, ...args: Args) => Result | undefined {
  const { scope } = ambient;
  return function (...args) {
    return run(scope, () => fn.apply(this, args));
  };
}

/** Makes `fn` run as the mod that is running now, and get the blame for its throws. It is for an API that keeps callbacks. */
export const bindToCaller = <Args extends unknown[], Result>(
  fn: (...args: Args) => Result,
): ((...args: Args) => Result | undefined) => bound(fn, respond);

/**
 * Runs, guarded, a callback that answers the player or an event. What it does is not done again when a hook is, so it
 * belongs to the mod as a whole: a screen opened from a menu item outlives the menu.
 */
export function respond<T>(scope: Scope | undefined, fn: () => T): T | undefined {
  return scope?.closed ? undefined : guard(scope?.owner?.main ?? scope, fn);
}

/** The rank of something that happens now. */
export const stamp = (): Rank => (ambient.scope ? [...ambient.scope.rank, tick()] : [tick()]);

/**
 * The one way to register anything. `start` switches it on and returns what switches it off. It is on while all of
 * its scopes are awake, and ends when one of them closes or the handle is removed.
 */
export function register(start: () => () => void, scopes: (Scope | undefined)[] = [ambient.scope]): Handle {
  let stop: (() => void) | undefined;
  let removed = false;
  const exits: (() => void)[] = [];
  const sync = () => {
    const on = !removed && scopes.every((scope) => !scope || scope.awake);
    if (on) stop ??= start();
    // `start` may itself have removed the registration.
    if (on && !removed) return;
    const stopping = stop;
    stop = undefined;
    stopping?.();
  };
  const remove = () => {
    removed = true;
    for (const exit of exits.splice(0)) exit();
    sync();
  };
  for (const scope of scopes) if (scope && !removed) exits.push(scope.add({ remove, sync }));
  sync();
  return { remove };
}

/** Calls `undo` when the handle is removed or one of the scopes closes. Sleep does not affect it. */
export function untilClosed(undo: () => void, scopes: (Scope | undefined)[] = [ambient.scope]): Handle {
  let removed = false;
  const exits: (() => void)[] = [];
  const remove = () => {
    if (removed) return;
    removed = true;
    for (const exit of exits) exit();
    undo();
  };
  for (const scope of scopes) if (scope && !removed) exits.push(scope.add({ remove }));
  return { remove };
}
