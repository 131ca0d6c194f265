// Carries a mod's ownership across `await`, promise callbacks and native timers.
//
// A turn lasts only as long as the call stack, so the code after an `await` would run as the game: what it changed
// would stay when the mod is switched off. JavaScript has no way to follow code there. The compiler does: it rewrites
// each of those places in a mod (`tools/compile/carry-ownership.ts`) to call this file. Built mods depend on the names
// and the behavior of what is exported here. For code that no mod is running, all of it changes nothing.

import { blameWhileOn, gate, isOver } from '../core/gate.js';
import { authorOf, currentTurn, inTurn, switchTo, type Turn } from '../core/ownership.js';
import type { Method } from './intercept.js';

/** The part of the current turn that still holds later, or undefined if no mod is running. */
function keepTurn(): Turn | undefined {
  const { scope, service } = currentTurn();
  return scope?.owner && { scope, service };
}

const hasEnded = (turn: Turn) => isOver(turn.scope) || isOver(authorOf(turn));

/** Thrown where a function would go on after its mod is off. It passes each `catch`, and runs each `finally`. */
const ENDED = Symbol('The mod is off.');

/**
 * One call of an async function. The compiled function tells it each time that it stops and goes on:
 *
 *     const run = begin();
 *     try { run.resume(await run.wait(promise)); } catch (error) { run.fail(error); } finally { run.pause(); }
 *
 * The first stretch runs in its caller's turn. Each later one starts the mod's turn itself, and ends it at the next
 * pause.
 */
class AsyncRun {
  readonly #turn = keepTurn();
  #hasPaused = false;
  /** The turn to go back to, while a later stretch runs. */
  #outer: Turn | undefined;

  /** Comes before a `yield`, and at the function's end. */
  pause<T>(value?: T): T | undefined {
    if (this.#outer) switchTo(this.#outer);
    this.#outer = undefined;
    this.#hasPaused = true;
    return value;
  }

  /** Comes before an `await`. The wait ends early if the mod goes off, so that nobody waits on it for ever. */
  wait(value: unknown): unknown {
    const turn = this.#turn;
    this.pause();
    if (!turn || typeof (value as Partial<Promise<unknown>> | undefined)?.then !== 'function') return value;
    return new Promise((resolve, reject) => {
      const exits = [turn.scope!, authorOf(turn)!].map((scope) => scope.add({ remove: () => resolve(undefined) }));
      Promise.resolve(value)
        .then(resolve, reject)
        .finally(() => exits.forEach((exit) => exit()));
    });
  }

  /** Comes first in a `finally`, which runs even when the mod is off. What it writes to a widget then is dropped. */
  wake(): void {
    if (this.#turn && this.#hasPaused) this.#outer ??= switchTo(this.#turn);
  }

  /** Comes after an `await` or a `yield`, and first in a `catch`. */
  resume<T>(value?: T): T | undefined {
    this.wake();
    if (this.#outer && hasEnded(this.#turn!)) throw ENDED;
    return value;
  }

  /** Takes what the function throws. Once the mod is off, the function gives undefined instead. */
  fail(error: unknown): void {
    if (!this.#turn || !hasEnded(this.#turn)) throw error;
  }

  /** Stands in for the source of a `for await` or a `yield*`, which wait with no `await` in the code. */
  each(source: AsyncIterable<unknown> | Iterable<unknown>): AsyncIterable<unknown> | Iterable<unknown> {
    const turn = this.#turn;
    const key = Symbol.asyncIterator in Object(source) ? Symbol.asyncIterator : Symbol.iterator;
    if (!turn) return source;
    const iterator = (Reflect.get(Object(source), key) as Method).call(source) as Record<string, Method | undefined>;
    const step = (name: string) => (given: unknown) => {
      const result = inTurn(turn, () => (iterator[name] ? iterator[name](given) : { done: true, value: given }));
      this.pause();
      return result;
    };
    const steps = { next: step('next'), return: step('return'), throw: iterator.throw && step('throw') };
    return { [key]: () => steps } as unknown as AsyncIterable<unknown>;
  }
}

/** Comes first in an async function. */
export const begin = (): AsyncRun => new AsyncRun();

/** Stands in for a callback of `then`, `catch` or `finally`. Only that of `finally` runs once the mod is off. */
export function carry(fn: unknown, isFinally = false): unknown {
  const turn = keepTurn();
  if (!turn || typeof fn !== 'function') return fn;
  return function (this: unknown, ...args: unknown[]) {
    return isFinally || !hasEnded(turn) ? inTurn(turn, () => fn.apply(this, args)) : undefined;
  };
}

/** Takes the result of a call that the code drops. If it is a promise, nobody else will see it reject. */
export function dropped(result: unknown): void {
  const turn = result instanceof Promise && keepTurn();
  if (turn) (result as Promise<unknown>).catch(blameWhileOn(turn));
}

/** The platform's functions that call back later, each with the one that cancels it. */
export const TIMERS: Readonly<Record<string, string | undefined>> = {
  setTimeout: 'clearTimeout',
  setInterval: 'clearInterval',
  setImmediate: 'clearImmediate',
  requestAnimationFrame: 'cancelAnimationFrame',
  requestIdleCallback: 'cancelIdleCallback',
  queueMicrotask: undefined,
};

/** For each timer that is running, by its kind and id: what takes it out of its scope. */
const running = new Map<string, Map<unknown, () => void>>();

/** Timeouts and intervals share their ids, and either function cancels both. */
function runningFor(canceller: string): Map<unknown, () => void> {
  const kind = canceller.replace('Interval', 'Timeout');
  return running.get(kind) ?? running.set(kind, new Map()).get(kind)!;
}

/**
 * Stands in for `holder[name]`, where that is named like a timer function. If it is the platform's own, the callback
 * goes through the gate and the timer is cancelled with the mod. A mod's own function of that name is called as it is.
 */
export function timer(holder: Record<string, Method>, name: string): Method {
  const platform = globalThis as unknown as Record<string, Method>;
  const native = holder[name]!;
  if (native !== platform[name]) return (...args) => holder[name]!(...args);
  if (!Object.hasOwn(TIMERS, name)) return (id) => (runningFor(name).get(id)?.(), native(id));

  return (fn, ...rest) => {
    const kept = keepTurn();
    if (!kept || typeof fn !== 'function') return native(fn, ...rest);
    const repeats = name === 'setInterval';
    // An interval that an API starts on first use has to go on for its other clients.
    const turn = repeats ? { scope: authorOf(kept) } : kept;
    let forget = () => {};
    const id = native(
      (...args: unknown[]) => {
        if (!repeats) forget();
        if (!hasEnded(turn)) gate(turn, () => fn(...args));
      },
      ...rest,
    );
    const canceller = TIMERS[name];
    if (!canceller) return id;
    const timers = runningFor(canceller);
    const exit = turn.scope!.add({ remove: () => (timers.delete(id), platform[canceller]!(id)) });
    if (!turn.scope!.closed) timers.set(id, (forget = () => void (timers.delete(id), exit())));
    return id;
  };
}
