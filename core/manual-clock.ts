import { checkSeconds, type Clock } from './clock.js';
import { insertRanked, pull, tick, type Rank } from './rank.js';

/** Absorbs the rounding in sums such as 0.1 + 0.2. */
const EPSILON = 1e-9;

interface Alarm {
  /** Negated, for the order of the list. */
  readonly rank: readonly [time: number, order: Rank[number], set: number];
  readonly fn: () => void;
}

const negations = new WeakMap<object, { readonly order: number }>();

/** A mod's number changes as others come and go, so it is read each time. */
function negated(mod: { readonly order: number }): { readonly order: number } {
  if (!negations.has(mod))
    negations.set(mod, {
      get order() {
        return -mod.order;
      },
    });
  return negations.get(mod)!;
}

/** A clock that moves only when told to: for tests, and for games whose time pauses or runs fast. */
export class ManualClock implements Clock {
  #time = 0;
  /** Soonest last, so that taking one is cheap. */
  readonly #alarms: Alarm[] = [];
  /** Alarms that were due when they were set. They wait a turn, or a task that renews itself would stop time. */
  readonly #overdue: Alarm[] = [];

  now(): number {
    return this.#time;
  }

  at(time: number, fn: () => void, mod?: { readonly order: number }): () => void {
    const alarm: Alarm = { rank: [-Math.max(time, this.#time), mod ? negated(mod) : 1, -tick()], fn };
    insertRanked(time > this.#time ? this.#alarms : this.#overdue, alarm);
    return () => [this.#alarms, this.#overdue].forEach((list) => pull(list, alarm));
  }

  /** Moves time on, running each task that falls due at its own moment. A task that waits 0 s runs on the next call. */
  advance(seconds: number): void {
    checkSeconds(seconds, 'The time to advance');
    const end = this.#time + seconds;
    for (const alarm of this.#overdue.splice(0)) insertRanked(this.#alarms, alarm);
    while (this.#alarms.length && -this.#alarms.at(-1)!.rank[0] <= end + EPSILON) {
      const { rank, fn } = this.#alarms.pop()!;
      this.#time = Math.max(this.#time, -rank[0]);
      fn();
    }
    this.#time = Math.max(end, this.#time);
  }
}
