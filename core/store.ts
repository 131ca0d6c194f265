// The game's state, and the watchers that follow it.
//
// A game may pass its whole state in every frame, and nearly all of it is the same as before. The store keeps frozen
// copies that share every unchanged part with the last, so "has anything changed?" is a comparison of two references.
// A *watcher* is a selector with a callback. Watchers run in a *flush*, at most once a frame, and only those whose
// selected value differs call back.

import { realClock, type Clock } from './clock.js';
import { deepEqual, isRecord, merge, type Patch, type WholePaths } from './merge.js';
import { compareRanks, tick, type Rank } from './rank.js';
import { enter } from './gate.js';
import { currentScope, currentSetUp, stamp, type Handle } from './ownership.js';
import { register } from './registration.js';

export interface WatchOptions {
  /** The shortest time between two calls, in seconds. The latest value always arrives in the end. */
  readonly interval?: number;
}

let running: Watcher | undefined;

/** The watcher whose callback is running, if any. */
export const runningWatcher = (): Watcher | undefined => running;

const UNSEEN = Symbol();

/**
 * One call of `watch`. A widget's watcher leaves the store while the widget is out of the HUD, but keeps the value that
 * it last saw, so that on its return it calls back only if that has changed.
 */
export class Watcher<State = never> {
  readonly scope = currentScope();
  /** The game's watchers run first, then each mod's in load order. */
  readonly rank: Rank = [this.scope?.owner ?? -1, ...stamp()];
  /** The state that it last looked at. */
  checked: unknown;
  /** The properties and methods that its last call used. When a mod changes one of them, it is called again. */
  readonly used: unknown[] = [];
  /** When that call was, by `tick`. */
  calledAt = 0;
  /** Cancels the wait for the end of its interval. */
  cancelWait?: () => void;
  #value: unknown = UNSEEN;
  #lastCall = -Infinity;

  constructor(
    private readonly select: (state: State) => unknown,
    private readonly fn: (value: never) => void,
    private readonly options: WatchOptions = {},
    /** While this is true the watcher is skipped. */
    readonly isPaused?: () => boolean,
  ) {
    if (typeof select !== 'function' || typeof fn !== 'function') {
      throw new TypeError('watch takes two functions: one selects a value from the state, and one receives it.');
    }
  }

  /** Makes the next pass call back, even with an equal value. */
  reset(): void {
    this.checked = undefined;
    this.#value = UNSEEN;
  }

  /** Calls back if the selected value differs. `wake` is called once a running interval is over. */
  check(state: State, clock: Clock, wake: () => void): void {
    this.checked = state;
    enter(this.scope, () => {
      const value = this.select(state);
      if (deepEqual(value, this.#value)) return;
      const { interval } = this.options;
      if (interval) {
        if (this.#value !== UNSEEN && (this.cancelWait || this.#lastCall + interval > clock.now())) {
          this.cancelWait ??= clock.at(this.#lastCall + interval, () => {
            this.checked = this.cancelWait = undefined;
            this.#lastCall = -Infinity;
            wake();
          });
          return;
        }
        this.#lastCall = clock.now();
      }
      this.#value = value;
      this.used.length = 0;
      this.calledAt = tick();
      const outer = running;
      // eslint-disable-next-line @typescript-eslint/no-this-alias -- it marks who is running, and is no alias
      running = this;
      try {
        return this.fn(value as never);
      } finally {
        running = outer;
      }
    });
  }
}

export interface StoreOptions {
  /** Called when watchers have work to do. Arrange for `flush` to be called. */
  readonly onPending?: () => void;
  readonly whole?: WholePaths;
  readonly clock?: Clock;
}

/** Immutable state with change detection. The keys of the initial state are always there to read. */
export class Store<State extends object> {
  #state: State;
  #pending = false;
  #sorted?: Watcher<State>[];
  readonly #initial: State;
  readonly #options: StoreOptions;
  readonly #watchers = new Set<Watcher<State>>();

  constructor(initial: State, options: StoreOptions = {}) {
    this.#state = this.#initial = merge({} as State, initial);
    this.#options = options;
  }

  /** The current state. It is frozen, and a change replaces only the objects on its path. */
  get state(): State {
    return this.#state;
  }

  /** Merges a copy of `patch` into the state. An equal patch does nothing. */
  setState(patch: Patch<State>): void {
    if (!isRecord(patch)) throw new TypeError(`setState takes an object, not ${JSON.stringify(patch)}.`);
    let next = merge(this.#state, patch, this.#options.whole);
    if (next === this.#state) return;
    for (const key in this.#initial) {
      const initial = this.#initial[key];
      if (isRecord(initial) && !isRecord(next[key])) next = Object.freeze({ ...next, [key]: initial });
    }
    this.#state = next;
    this.invalidate();
  }

  /** Calls `fn` with the selected value now, and then in each flush in which it differs. */
  watch<Value>(select: (state: State) => Value, fn: (value: Value) => void, options?: WatchOptions): Handle {
    const watcher = new Watcher(select, fn, options);
    const handle = register(() => this.attach(watcher));
    this.prime(watcher);
    return handle;
  }

  /** Calls the watchers whose value has changed, and says whether there was anything to check. */
  flush(): boolean {
    if (!this.#pending) return false;
    this.#pending = false;
    const state = this.#state;
    this.#sorted ??= [...this.#watchers].sort((a, b) => compareRanks(a.rank, b.rank));
    for (const watcher of this.#sorted) if (watcher.checked !== state) this.#check(watcher, state);
    return true;
  }

  /** @internal Adds a watcher until the returned function is called. */
  attach(watcher: Watcher<State>): () => void {
    this.#watchers.add(watcher);
    this.#sorted = watcher.checked = undefined;
    this.invalidate();
    return () => {
      watcher.cancelWait?.();
      this.#watchers.delete(watcher);
      this.#sorted = watcher.cancelWait = undefined;
    };
  }

  /**
   * @internal Gives a new watcher its first value. During a set-up that waits for the flush, which keeps load order.
   */
  prime(watcher: Watcher<State>): void {
    if (!currentSetUp()) this.#check(watcher, this.#state);
  }

  /** @internal Has the watchers that a change of mods has affected called again. */
  replay(isAffected: (watcher: Watcher<State>) => boolean): void {
    this.#sorted = undefined;
    for (const watcher of this.#watchers) if (isAffected(watcher)) watcher.reset();
    this.invalidate();
  }

  /** @internal Has every watcher select again, though the state is the same. */
  recheck(): void {
    for (const watcher of this.#watchers) watcher.checked = undefined;
    this.invalidate();
  }

  /** @internal Asks for a flush. */
  readonly invalidate = (): void => {
    if (!this.#watchers.size) return;
    this.#pending = true;
    this.#options.onPending?.();
  };

  #check(watcher: Watcher<State>, state: State): void {
    if (this.#watchers.has(watcher) && !watcher.isPaused?.()) {
      watcher.check(state, this.#options.clock ?? realClock, this.invalidate);
    }
  }
}
