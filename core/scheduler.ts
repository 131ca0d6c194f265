import { checkSeconds, realClock, type Clock } from './clock.js';
import { enter } from './gate.js';
import { currentScope, type Scope, type Handle } from './ownership.js';
import { register } from './registration.js';

/** The shortest period of a task, so that a period of 0 cannot stall the clock. */
const MIN_PERIOD = 0.001;

/** A periodic task that is further behind than this many seconds skips the runs that it missed. */
const MAX_LAG = 0.25;

/**
 * Runs `fn` after `delay` seconds, and then every `period` if one is given. While a scope sleeps, the remaining wait
 * is kept. The clock is asked for at each start, since a widget's comes with the HUD that it joins.
 */
export function startTask(
  getClock: () => Clock,
  fn: () => void,
  delay: number,
  period?: number,
  scopes?: (Scope | undefined)[],
): Handle {
  if (period !== undefined) checkSeconds(period, "A task's period");
  checkSeconds(delay, "A task's delay");
  if (typeof fn !== 'function') throw new TypeError('A task needs a function, after its time in seconds.');
  const scope = currentScope();
  let remaining = delay;
  const handle = register(() => {
    const clock = getClock();
    let due = clock.now() + remaining;
    const run = () => {
      if (period === undefined) handle.remove();
      else {
        if (clock.now() - due > Math.min(period, MAX_LAG)) due = clock.now();
        due += Math.max(period, MIN_PERIOD);
        cancel = clock.at(due, run, scope?.owner);
      }
      enter(scope, fn);
    };
    let cancel = clock.at(due, run, scope?.owner);
    return () => {
      cancel();
      remaining = Math.max(0, due - clock.now());
    };
  }, scopes);
  return handle;
}

/** Runs tasks on a clock. Give it a `ManualClock` to drive them without waiting. */
export class Scheduler {
  constructor(readonly clock: Clock = realClock) {}

  /** Calls `fn` once, after `seconds`. */
  doTaskInTime(seconds: number, fn: () => void): Handle {
    return startTask(() => this.clock, fn, seconds);
  }

  /** Calls `fn` every `seconds`, without drift. The first call comes after `initialDelay`. */
  doPeriodicTask(seconds: number, fn: () => void, initialDelay = seconds): Handle {
    return startTask(() => this.clock, fn, initialDelay, seconds);
  }
}
