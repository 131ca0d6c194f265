import type { Clock } from '../../core/clock.js';
import { enter } from '../../core/gate.js';
import type { Handle } from '../../core/ownership.js';

/** How many seconds of missed ticks are made up for. A world that is further behind runs slow instead. */
const MAX_BACKLOG = 1;

/**
 * Calls `tick` once for each `period`. After a short stall, such as a save, the ticks that it held up follow at once.
 */
export function startTicker(clock: Clock, period: number, tick: () => void): Handle {
  let due = clock.now() + period;
  const run = () => {
    due = Math.max(due, clock.now() - MAX_BACKLOG) + period;
    cancel = clock.at(due, run);
    enter(undefined, tick);
  };
  let cancel = clock.at(due, run);
  return { remove: () => cancel() };
}
