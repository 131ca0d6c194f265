import type { Clock } from 'hudsmith/core';

/** How many lines somebody may send in a row, after a pause. */
const BURST = 5;

/** Holds each user to a rate. It goes by their id, so connecting again does not help. */
export class Allowance {
  /** When each user's whole allowance will be back. */
  readonly #fullAt = new Map<string, number>();

  constructor(
    private readonly clock: Clock,
    private readonly secondsPerLine: number,
  ) {}

  /** Uses up one line and returns 0, or returns the whole seconds until there is one. */
  take(userId: string): number {
    const now = this.clock.now();
    for (const [other, time] of this.#fullAt) if (time <= now) this.#fullAt.delete(other);
    const fullAt = this.#fullAt.get(userId) ?? now;
    // The small part absorbs the rounding of the sums.
    const wait = fullAt - now - (BURST - 1) * this.secondsPerLine - 1e-6;
    if (wait > 0) return Math.ceil(wait);
    this.#fullAt.set(userId, fullAt + this.secondsPerLine);
    return 0;
  }
}
