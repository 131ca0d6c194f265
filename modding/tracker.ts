// What happens when code reads, writes or wraps a member of a hookable object. `intercept.ts` brings each such use
// here, and this file decides whether it goes to the journal, to a chain, or straight to the object.

import { bindToCaller } from '../core/gate.js';
import {
  asGame,
  asScope,
  currentOwner,
  currentSetUp,
  currentTurn,
  isOutside,
  stamp,
  type Scope,
  type Handle,
} from '../core/ownership.js';
import type { Rank } from '../core/rank.js';
import { quote } from '../core/warn.js';
import { callMember } from './authors.js';
import { addLink, dependOnLinks, findChain, redirectable, type Seat } from './chain.js';
import { findInstance, instanceOf, type Access, type Instance } from './instance.js';
import { defineField, findAccess, isCallback, type Method, type Tracker } from './intercept.js';
import { findSlot, slotOf } from './journal.js';

const NOT_ON_PROTOTYPES =
  "A class's methods are shared by every HUD. Change each instance's, in addClassPostConstruct.";

let onUnowned: ((target: object, key: PropertyKey) => void) | undefined;

/** Has `fn` told of each change that is made outside any turn. `hudsmith dev` warns of those that a mod made. */
export function observeUnownedChanges(fn: typeof onUnowned): void {
  onUnowned = fn;
}

/** Sets a property on behalf of whoever is running. A mod's write is kept apart, so that it can be undone. */
export function write(target: object, key: PropertyKey, access: Access, value: unknown): void {
  const { derived } = currentTurn();
  const instance = findInstance(target);
  const scope = instance ? instance.actor : currentTurn().scope;
  if (onUnowned && isOutside()) onUnowned(target, key);
  if (scope?.owner && isCallback(value)) {
    const callback = value;
    // A mod that has read a callback before it assigns its own is standing in front of it, as DST's mods do.
    if (!derived && instance?.readers?.get(key) === scope && instance.readers.delete(key))
      return void addLink(target, key, callback, true, () => slotOf(instance, key, access).seat);
    value = asScope(scope, () => bindToCaller(callback));
  }
  if (!instance?.points.length) return access.set.call(target, value);

  // A mod's later writes to its own widget need no undoing, since the widget goes with it. Those of its set-up still
  // need a rank, for the hooks of a mod that is switched on later to go beneath.
  const isOwn = !scope || derived || (scope.owner === instance.maker?.owner && scope !== currentSetUp());
  if (instance.ended || (isOwn && !instance.slots?.has(key))) instance.setRaw(access, value);
  else if (isOwn || !scope.closed) slotOf(instance, key, access).write(isOwn ? undefined : scope, value);
}

/** Reads a property for a mod. A callback that it finds there stays the object's own, even when the mod calls it. */
function read(target: object, key: PropertyKey, access: Access): unknown {
  const { scope, derived } = currentTurn();
  if (derived) return access.get.call(target);
  const value = readAtRank(target, key, access);
  const instance = isCallback(value) && findInstance(target);
  if (!instance || instance.maker?.owner === scope!.owner) return value;
  (instance.readers ??= new Map()).set(key, scope!);
  return redirectable(key, (...args) => asScope(instance.maker, () => (value as Method).apply(target, args)), target);
}

/** A set-up sees what it would have seen at a fresh start, and is run again if that changes. */
function readAtRank(target: object, key: PropertyKey, access: Access): unknown {
  const scope = currentSetUp();
  const instance = scope && findInstance(target);
  if (!instance) return access.get.call(target);
  const rank = stamp();
  dependOnSlot(scope, new WeakRef(instance), key, rank);
  const slot = findSlot(instance, key);
  return slot ? slot.valueAt(rank, scope) : access.get.call(target);
}

function dependOnSlot(scope: Scope, instance: WeakRef<Instance>, key: PropertyKey, rank: Rank): void {
  let answer: unknown;
  scope.dependOn(() => {
    // An object that is gone keeps its last answer, or its end would restart every set-up that once read it.
    const found = instance.deref();
    if (found && !found.ended) answer = findSlot(found, key)?.influenceAt(rank, scope);
    return answer;
  });
}

/** The seat of a method: the object gets an accessor of its own, which gives the entry and takes assignments. */
function methodSeat(target: object, key: PropertyKey): Seat {
  const inherited: Method = (...args) =>
    asGame(() => Reflect.get(Object.getPrototypeOf(target), key) as Method).apply(target, args);
  /** The object's own function, when it has one in place of its prototype's. */
  let own: unknown;
  return function seat(chain) {
    // A subclass's native field of that name takes the place back, after the hooks of its base class have run.
    const descriptor = Object.getOwnPropertyDescriptor(target, key);
    if (descriptor && !descriptor.get) own = descriptor.value;
    Reflect.deleteProperty(target, key);
    if (!chain) return void (own && defineField(target, key, own));
    const entry = chain.entryOver(own ?? inherited);
    const set = (fn: unknown) => assignMethod(target, key, fn, false);
    Object.defineProperty(target, key, { get: () => entry, set, configurable: true, enumerable: !!own });
  };
}

/** Handles `target[key] = fn` for a method. A mod's function joins the chain, and the game's becomes its base. */
function assignMethod(target: object, key: PropertyKey, fn: unknown, isPrototype: boolean): void {
  if (isPrototype && currentOwner()) throw new TypeError(NOT_ON_PROTOTYPES);
  if (onUnowned && isOutside()) onUnowned(target, key);
  const actor = findInstance(target)?.actor;
  if (actor?.owner && typeof fn === 'function')
    return void asScope(actor, () => addLink(target, key, fn as Method, true, () => methodSeat(target, key)));
  defineField(target, key, fn);
  findChain(target, key)?.reseat();
}

/** `mod.wrap`: adds a link to the chain of a method or of a callback property. */
export function wrap(target: Record<PropertyKey, unknown> | undefined, key: PropertyKey, wrapper: Method): Handle {
  if (!target || typeof asGame(() => target[key]) !== 'function')
    throw new TypeError(`There is no method ${quote(key)} to wrap on ${target?.constructor?.name ?? quote(target)}.`);
  if (Object.hasOwn(target, 'constructor')) throw new TypeError(NOT_ON_PROTOTYPES);
  if (typeof wrapper !== 'function')
    throw new TypeError('wrap takes an object, the name of a method, then a function.');
  const access = findAccess(target, key);
  const seat = () => (access ? slotOf(instanceOf(target), key, access).seat : methodSeat(target, key));
  return addLink(target, key, wrapper, false, seat);
}

export const modTracker: Tracker = { read, write, dependOnLinks, redirectable, assignMethod, callMember };
