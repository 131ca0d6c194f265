import { authorOf, observeTurns, type Scope, type Handle, type Turn } from '../../core/ownership.js';
import { untilClosed } from '../../core/registration.js';
import type { HudRoot } from '../../hud/root/hud-root.js';

/** A measurement that is under way. */
export interface ModTimer extends Handle {
  /** The milliseconds that each mod's code has run for since the last call, by id. */
  take(): Map<string, number>;
}

const meters = new Set<(scope: Scope, milliseconds: number) => void>();

let since = 0;

/** Charges the time since the last change of author to the mod whose turn ends. */
function onSwitch(ending: Turn, starting: Turn): void {
  const author = authorOf(ending);
  if (author?.owner === authorOf(starting)?.owner) return;
  const now = performance.now();
  if (author?.owner) for (const meter of meters) meter(author, now - since);
  since = now;
}

/**
 * Measures the time that each mod of a HUD spends in its hooks, wraps, watchers, handlers, tasks, updates and API.
 * What a wrap passes on with `next` is not counted, and neither is the browser's layout and painting.
 */
export function measureMods(hud: HudRoot): ModTimer {
  let times = new Map<string, number>();
  const meter = ({ host, owner }: Scope, milliseconds: number) => {
    if (host === hud._stage?.hooks) times.set(owner!.id, (times.get(owner!.id) ?? 0) + milliseconds);
  };
  if (!meters.size) since = performance.now();
  observeTurns(onSwitch);
  meters.add(meter);
  const { remove } = untilClosed(() => {
    meters.delete(meter);
    if (!meters.size) observeTurns(undefined);
  });
  return {
    remove,
    take() {
      const taken = times;
      times = new Map();
      return taken;
    },
  };
}
