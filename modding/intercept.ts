// How a plain assignment comes to be owned.
//
// A mod writes `badge.x = 5` or `badge.onGainFocus = fn`, with no call of ours in sight. To see those, the prototype of
// each hookable class is rewritten once, when its first object is constructed: every property with a setter, and every
// method, becomes an accessor that reports to the *tracker* (`tracker.ts`). Until a page lists its first mod there is
// no tracker, and none of that code is loaded.

import { currentOwner } from '../core/ownership.js';
import { findInstance, noteUse, type Access } from './instance.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** The code that keeps mods' changes apart. */
export interface Tracker {
  read(target: object, key: PropertyKey, access: Access): unknown;
  write(target: object, key: PropertyKey, access: Access, value: unknown): void;
  /** Called when a mod reads a method. */
  dependOnLinks(target: object, key: PropertyKey): void;
  /** What a mod is handed in place of a method. */
  redirectable(key: PropertyKey, method: Method): Method;
  assignMethod(target: object, key: PropertyKey, fn: unknown, isPrototype: boolean): void;
  /** Calls a member of a class that a mod may have written. */
  callMember(prototype: object, member: Method, target: unknown, args: unknown[]): unknown;
}

let tracker: Tracker | undefined;

export function setTracker(given: Tracker): void {
  tracker = given;
}

const hookableBases = new WeakSet<object>();
const intercepted = new WeakSet<object>();
const rawAccess = new WeakMap<object, Access>();

/** The prototypes of Hudsmith's own classes. No mod is ever blamed for their code. */
export const builtIns = new WeakSet<object>();

/** Notes a class that was made hookable. What it extends, such as an engine's or Lit's class, is left as it is. */
export function addHookableBase(prototype: object): void {
  hookableBases.add(prototype);
}

/** The methods of our own classes that are called for every write, and that are not there for mods to wrap. */
const PLUMBING = /^_|Callback$|EventListener$|^requestUpdate$/;

/** Rewrites a prototype and those beneath it, down to the first hookable one. Says whether there is such a one. */
export function intercept(prototype: object | null): boolean {
  if (!prototype) return false;
  if (intercepted.has(prototype)) return true;
  if (!intercept(Object.getPrototypeOf(prototype) as object | null) && !hookableBases.has(prototype)) return false;
  intercepted.add(prototype);

  const isBuiltIn = builtIns.has(prototype);
  const gated = (member: Method): Method =>
    isBuiltIn
      ? member
      : function (...args) {
          return tracker ? tracker.callMember(prototype, member, this, args) : member.apply(this, args);
        };
  for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    const { get, set, value, enumerable = false, configurable } = descriptor;
    if (key === 'constructor' || !configurable) continue;
    const access = get
      ? set
        ? journaled(key, { get: gated(get), set: gated(set) })
        : { get: gated(get) }
      : isCallback(value) && !(isBuiltIn && PLUMBING.test(key)) && chained(key, gated(value));
    if (access) Object.defineProperty(prototype, key, { ...access, enumerable, configurable });
  }
  return true;
}

/** The raw getter and setter of a property that goes through the journal. Undefined for any other member. */
export function findAccess(target: object, key: PropertyKey): Access | undefined {
  for (let link = Object.getPrototypeOf(target) as object | null; link; link = Object.getPrototypeOf(link) as object) {
    const descriptor = Object.getOwnPropertyDescriptor(link, key);
    if (descriptor) return rawAccess.get(descriptor.get!);
  }
  return undefined;
}

function journaled(key: string, raw: Access): Access {
  const access: Access = {
    get() {
      noteUse(this, key);
      return currentOwner() ? tracker!.read(this, key, raw) : raw.get.call(this);
    },
    set(value) {
      noteUse(this, key);
      if (tracker) return tracker.write(this, key, raw, value);
      const instance = findInstance(this);
      if (instance?.points.length) instance.setRaw(raw, value);
      else raw.set.call(this, value);
    },
  };
  rawAccess.set(access.get, raw);
  return access;
}

function chained(key: string, method: Method): Access {
  let forMods: Method | undefined;
  return {
    get() {
      noteUse(this, key);
      if (!currentOwner()) return method;
      tracker!.dependOnLinks(this, key);
      return (forMods ??= tracker!.redirectable(key, method));
    },
    set(fn) {
      if (tracker) tracker.assignMethod(this, key, fn, intercepted.has(this));
      else defineField(this, key, fn);
    },
  };
}

/** Gives an object a plain field of its own, whatever its prototype has under that key. */
export function defineField(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true, enumerable: true });
}

/** A function that is not a class. Only a class has a `prototype` that cannot be written. */
export function isCallback(value: unknown): value is Method {
  return typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false;
}
