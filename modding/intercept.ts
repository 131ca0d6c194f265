import { ambient } from '../core/scope.js';
import { modRuntime } from './features.js';
import { findInstance, noteUse } from './instance.js';
import type { Access } from './journal.js';
import type { Method } from './wrap.js';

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
      return ambient.scope?.owner ? modRuntime.code!.read(this, key, raw) : raw.get.call(this);
    },
    set(value) {
      noteUse(this, key);
      if (modRuntime.code) return modRuntime.code.write(this, key, raw, value);
      const instance = findInstance(this);
      if (instance?.points.length) instance.setRaw(raw, value);
      else raw.set.call(this, value);
    },
  };
}

function chained(key: string, method: Method): Access {
  let forMods: Method | undefined;
  return {
    get() {
      noteUse(this, key);
      if (!ambient.scope?.owner) return method;
      const { dependOnLinks, redirectable } = modRuntime.code!;
      dependOnLinks(this, key);
      return (forMods ??= redirectable(key, method));
    },
    set(fn) {
      if (modRuntime.code) modRuntime.code.assignMethod(this, key, fn, intercepted.has(this));
      else defineField(this, key, fn);
    },
  };
}

/** Gives an object a plain field of its own, whatever its prototype has under that key. */
export function defineField(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true, enumerable: true });
}
