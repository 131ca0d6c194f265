import { ambient, untilClosed, type Handle, type Scope } from '../../core/scope.js';
import type { HudRoot } from '../../hud/root/hud-root.js';

/** A measurement that is under way. */
export interface ModTimer extends Handle {
  /** The milliseconds that each mod's code has run for since the last call, by id. */
  take(): Map<string, number>;
}

const meters = new Set<(scope: Scope, milliseconds: number) => void>();

/** Times each switch from one mod's code to another's. The accessor is there only while somebody measures. */
function watchSwitches(): void {
  let { scope } = ambient;
  let since = performance.now();
  Object.defineProperty(ambient, 'scope', {
    get: () => scope,
    set(next: Scope | undefined) {
      if (next?.owner !== scope?.owner) {
        const now = performance.now();
        if (scope?.owner) for (const meter of meters) meter(scope, now - since);
        since = now;
      }
      scope = next;
    },
  });
}

/**
 * Measures the time that each mod of a HUD spends in its hooks, wraps, watchers, handlers, tasks and updates. What a
 * wrap passes on with `next` is not counted, and neither is the browser's layout and painting.
 */
export function measureMods(hud: HudRoot): ModTimer {
  let times = new Map<string, number>();
  const meter = ({ host, owner }: Scope, milliseconds: number) => {
    if (host === hud._node.stage?.hooks) times.set(owner!.id, (times.get(owner!.id) ?? 0) + milliseconds);
  };
  if (!meters.size) watchSwitches();
  meters.add(meter);
  const { remove } = untilClosed(() => {
    meters.delete(meter);
    if (!meters.size) Object.defineProperty(ambient, 'scope', { value: ambient.scope, writable: true });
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
