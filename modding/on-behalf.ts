import { asScope, currentOwner, type Scope } from '../core/ownership.js';
import type { Method } from './intercept.js';

/**
 * Returns `object` with each of its methods run on behalf of a mod. A mod's context is handed out this way, so that
 * `mod.watch(…)` is owned by the mod even where nothing says who is running, as after an `await` in uncompiled code.
 */
export function onBehalfOf<T extends object>(main: Scope, object: T): T {
  return new Proxy(object, {
    set: (target, key, value) => Reflect.set(target, key, value),
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof value !== 'function') return value;
      return (...args: unknown[]) => {
        const call = () => (value as Method).apply(target, args);
        return currentOwner() === main.owner ? call() : asScope(main, call);
      };
    },
  });
}
