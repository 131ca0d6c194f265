// The time that a mod may take.
//
// One limit has to stop an endless loop, and also a thousand short calls in one frame. So a mod runs up a *debt*: time
// in its code adds to it, and time outside pays it off at half that rate. A mod that takes under a third of the page's
// time never comes near the limit.

import { LIMITS, Stopped } from './limits.js';

/**
 * The clock is read several times a millisecond while the guest runs. A longer gap is the browser's doing, such as a
 * garbage collection, compiling, a debugger or a busy machine, and counts only as this much.
 */
const LONGEST_STEP_MS = 3;

/** The page's own work can be slow the first time, so only a slow call that the mod repeats counts in full. */
const MAX_SLOW_CALLS = 30;

const REPAID_PER_MS = 0.5;

export class Budget {
  #debt = 0;
  /** The calls that have been slow since the debt was last paid off. */
  readonly #slow = new Set<string>();
  #last = performance.now();

  /** Call it as the guest starts to run. */
  resume(): void {
    const now = performance.now();
    this.#debt = Math.max(Math.min(this.#debt, 0), this.#debt - (now - this.#last) * REPAID_PER_MS);
    if (this.#debt <= 0) this.#slow.clear();
    this.#last = now;
  }

  /**
   * Call it often while the guest runs, and as it stops. It throws past the limit. After a call of the host's, it is
   * given what names that.
   */
  charge(nameCall?: () => string): void {
    const now = performance.now();
    const step = now - this.#last;
    const name = step > LONGEST_STEP_MS && nameCall?.();
    const isRepeated = name && (this.#slow.has(name) || this.#slow.add(name).size > MAX_SLOW_CALLS);
    // A third of the limit, so that no one pause of the browser's can stop a mod.
    this.#debt += Math.min(step, isRepeated ? LIMITS.milliseconds / 3 : LONGEST_STEP_MS);
    this.#last = now;
    if (this.#debt > LIMITS.milliseconds) throw new Stopped(`it kept the page busy for over ${LIMITS.milliseconds} ms`);
  }

  /** Counts all the time since the last charge. */
  chargeInFull(): void {
    const now = performance.now();
    this.#debt += now - this.#last;
    this.#last = now;
  }

  /** Allows for work that the game has asked of the mod, such as a hook on each of a thousand widgets. */
  credit(ms: number): void {
    this.#debt = Math.max(-ms, this.#debt - ms);
  }
}
