import { ambient } from '../core/scope.js';
import { noteUse } from './instance.js';
import { read, write, type Access } from './journal.js';
import { assignMethod, dependOnLinks, NOT_ON_PROTOTYPES, redirectable, type Method } from './wrap.js';

const hookableBases = new WeakSet<object>();
const intercepted = new WeakSet<object>();

/** Notes a class that was made hookable. What it extends, such as an engine's or Lit's class, is left as it is. */
export function addHookableBase(prototype: object): void {
  hookableBases.add(prototype);
}

/**
 * Routes the properties of a hookable class or subclass through the journal, and assignments to its methods through
 * their chains. That is how `badge.x = 5` and `badge.onGainFocus = fn`, written by a mod, come to be owned by it.
 */
export function intercept(prototype: object | null): boolean {
  if (!prototype) return false;
  if (intercepted.has(prototype)) return true;
  if (!intercept(Object.getPrototypeOf(prototype) as object | null) && !hookableBases.has(prototype)) return false;
  intercepted.add(prototype);

  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    const { get, set, value, enumerable = false, configurable } = descriptor;
    if (key === 'constructor' || !configurable) continue;
    const access = get && set ? journaled(key, { get, set }) : typeof value === 'function' && chained(key, value);
    if (access) Object.defineProperty(prototype, key, { ...access, enumerable, configurable });
  }
  return true;
}

function journaled(key: string, raw: Access): Access {
  return {
    get() {
      noteUse(this, key);
      return ambient.scope ? read(this, key, raw) : raw.get.call(this);
    },
    set(value) {
      noteUse(this, key);
      write(this, key, raw, value);
    },
  };
}

function chained(key: string, method: Method): Access {
  const forMods = redirectable(key, method);
  return {
    get() {
      noteUse(this, key);
      if (!ambient.scope?.owner) return method;
      dependOnLinks(this, key);
      return forMods;
    },
    set(fn) {
      if (ambient.scope?.owner && intercepted.has(this)) throw new TypeError(NOT_ON_PROTOTYPES);
      assignMethod(this, key, fn);
    },
  };
}
