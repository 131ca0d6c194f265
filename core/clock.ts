/** A source of time, in seconds. */
export interface Clock {
  now(): number;
  /**
   * Calls `fn` once, when `now()` has reached `time`. Returns a way to cancel. Of calls for one moment, the game's
   * should come first, and then each mod's by its `order`, which is its place in the load order.
   */
  at(time: number, fn: () => void, mod?: { readonly order: number }): () => void;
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

/** Throws unless `seconds` is a finite number, zero or more. */
export function checkSeconds(seconds: number, what: string): void {
  if (!Number.isFinite(seconds) || seconds < 0) {
    throw new RangeError(`${what} must be a number of seconds, zero or more, not ${String(seconds)}.`);
  }
}
