// The guest's `hudsmith/async`. It does what `modding/carry.ts` does, with a handle in the place of each turn: while
// `link.turn` is set, the host makes each call in that turn.

import { host, link, type Fn } from './link.js';

/** Undefined outside the mod's main function and its callbacks. */
const keepTurn = () => link.turn ?? host<object | undefined>('turn');

const hasEnded = (turn: object | undefined) => !!turn && host<boolean>('hasEnded', turn);

function inTurn<T>(turn: object | undefined, fn: () => T): T {
  const outer = link.turn;
  link.turn = turn;
  try {
    return fn();
  } finally {
    link.turn = outer;
  }
}

export const blame = (error: unknown): undefined => void host('blame', error);

const ENDED = Symbol('The mod is off.');

class AsyncRun {
  readonly #turn = keepTurn();
  #hasPaused = false;
  #isAwake = false;
  #outer: object | undefined;

  pause(value?: unknown): unknown {
    if (this.#isAwake) link.turn = this.#outer;
    [this.#isAwake, this.#hasPaused] = [false, true];
    return value;
  }

  wait(value: unknown): unknown {
    return this.pause(value);
  }

  wake(): void {
    if (this.#hasPaused && !this.#isAwake) [this.#isAwake, this.#outer, link.turn] = [true, link.turn, this.#turn];
  }

  resume(value?: unknown): unknown {
    this.wake();
    if (this.#isAwake && hasEnded(this.#turn)) throw ENDED;
    return value;
  }

  fail(error: unknown): void {
    if (!hasEnded(this.#turn)) throw error;
  }

  each(source: Record<symbol, Fn>): object {
    const key = Symbol.asyncIterator in Object(source) ? Symbol.asyncIterator : Symbol.iterator;
    const iterator = source[key]!() as Record<string, Fn | undefined>;
    const step = (name: string) => (given: unknown) =>
      this.pause(inTurn(this.#turn, () => (iterator[name] ? iterator[name](given) : { done: true, value: given })));
    return { [key]: () => ({ next: step('next'), return: step('return'), throw: iterator.throw && step('throw') }) };
  }
}

export const begin = (): AsyncRun => new AsyncRun();

export function carry(fn: unknown, isFinally = false): unknown {
  if (typeof fn !== 'function') return fn;
  const turn = keepTurn();
  return function (this: unknown, ...args: unknown[]) {
    return isFinally || !hasEnded(turn) ? inTurn(turn, () => fn.apply(this, args)) : undefined;
  };
}

export function dropped(result: unknown): void {
  if (result instanceof Promise) result.catch(blame);
}

/** The guest's timers are always the mod's own. */
export const timer =
  (holder: Record<string, Fn>, name: string): Fn =>
  (...args) =>
    holder[name]!(...args);

/** `mod.bind`, and with `isLasting`, `bindToCaller`. */
export function bind(fn: Fn, isLasting = false): Fn {
  const turn = host<object | undefined>('turn', isLasting);
  return function (...args) {
    try {
      return hasEnded(turn) ? undefined : inTurn(turn, () => fn.apply(this, args));
    } catch (error) {
      return blame(error);
    }
  };
}
