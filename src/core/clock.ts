import { insertRanked, pull, tick } from './rank.js';

/** A source of time, in seconds. */
export interface Clock {
  now(): number;
  /** Calls `fn` once, when `now()` has reached `time`. Returns a way to cancel. */
  at(time: number, fn: () => void): () => void;
}

/** The longest wait that `setTimeout` takes; a longer one would fire at once. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

export const realClock: Clock = {
  now: () => performance.now() / 1000,
  at(time, fn) {
    let timer: ReturnType<typeof setTimeout>;
    const wait = () => {
      const ms = Math.max(0, Math.ceil((time - realClock.now()) * 1000));
      timer = ms > MAX_TIMEOUT_MS ? setTimeout(wait, MAX_TIMEOUT_MS) : setTimeout(fn, ms);
    };
    wait();
    return () => clearTimeout(timer);
  },
};

/** Absorbs the rounding in sums such as 0.1 + 0.2. */
const EPSILON = 1e-9;

/** A clock that moves only when told to: for tests, and for games whose time pauses or runs fast. */
export class ManualClock implements Clock {
  #time = 0;
  readonly #alarms: { rank: [time: number, order: number]; fn: () => void }[] = [];

  now(): number {
    return this.#time;
  }

  at(time: number, fn: () => void): () => void {
    const alarm = { rank: [Math.max(time, this.#time), tick()] as [number, number], fn };
    insertRanked(this.#alarms, alarm);
    return () => pull(this.#alarms, alarm);
  }

  /** Moves time on, running each task that falls due at its own moment. A task that waits 0 s runs on the next call. */
  advance(seconds: number): void {
    checkSeconds(seconds, 'The time to advance');
    const end = this.#time + seconds;
    let arrived = tick();
    for (let index = 0; index < this.#alarms.length;) {
      const { rank, fn } = this.#alarms[index]!;
      if (rank[0] > end + EPSILON) break;
      if (rank[0] > this.#time) [this.#time, arrived] = [rank[0], tick()];
      // An alarm set for the very moment that set it waits, or a task that renews itself would never let time pass.
      if (rank[1] > arrived && rank[0] + EPSILON >= end) index++;
      else if (rank[1] > arrived) this.#postpone(index, end);
      else {
        this.#alarms.splice(index, 1);
        fn();
        index = 0;
      }
    }
    this.#time = Math.max(end, this.#time);
  }

  #postpone(index: number, time: number): void {
    const alarm = this.#alarms.splice(index, 1)[0]!;
    alarm.rank[0] = time;
    insertRanked(this.#alarms, alarm);
  }
}

/** Throws unless `seconds` is a finite number, zero or more. */
export function checkSeconds(seconds: number, what: string): void {
  if (!Number.isFinite(seconds) || seconds < 0) {
    throw new RangeError(`${what} must be a number of seconds, zero or more, not ${String(seconds)}.`);
  }
}
