// The border around a mod's API.
//
// An API is any value: an object of functions, an instance of a class, a function that returns more of those. Each of
// its functions has to go through the gate as a service (`authors.ts`), however deep it lies. So whatever holds code
// crosses the border as a proxy, which guards in the same way all that is read from it or returned by it. The border
// works inward too: a callback that is passed in still runs as the mod that passed it, and is blamed on that mod.
//
// Plain data, widgets, entities and the platform's own objects cross as they are. A value always gets the same proxy,
// and a proxy that goes back where it came from is the value again, so comparing by identity works on both sides.

import { enter, gate, lasting } from '../core/gate.js';
import { authorOf, currentTurn, type Scope } from '../core/ownership.js';
import { noteExportedClass, serviceTurn } from './authors.js';
import { findInstance } from './instance.js';
import { isCallback, type Method } from './intercept.js';

/** Whose code a value holds. */
interface Side {
  /** The main scope of that mod. Undefined for the game. */
  readonly scope: Scope | undefined;
  /** True for the mod whose API it is, and false for one that calls it. */
  readonly isApi: boolean;
  readonly proxies: WeakMap<object, object>;
}

/** How many values are looked at to find out whether an object holds code. A larger one is taken to be plain data. */
const MAX_SEARCHED = 2000;

const GAME = {};
const callerSides = new WeakMap<object, Side>();
const origins = new WeakMap<object, { value: object; side: Side }>();
/** The instances of classes that callers have passed in. They are not the API's, even when it hands them back. */
const passedIn = new WeakSet<object>();

function currentSide(): Side {
  const author = authorOf();
  const scope = author?.owner && lasting(author);
  const side = callerSides.get(scope ?? GAME) ?? { scope, isApi: false, proxies: new WeakMap() };
  callerSides.set(scope ?? GAME, side);
  return side;
}

/** Runs the code of one side. */
function runOn({ scope, isApi }: Side, fn: () => unknown): unknown {
  const { service } = currentTurn();
  if (isApi) return authorOf()?.owner === scope!.owner ? fn() : gate(serviceTurn(scope!), fn);
  // A callback that is called during the service belongs to the very scope that asked, which may be one run of a hook.
  return enter(service && service.client?.owner === scope?.owner ? service.client : scope, fn);
}

const isPlain = (value: object) =>
  Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** It goes by a member, since importing the class would bring the entities into every bundle that runs mods. */
const isEntity = (value: unknown) => '_life' in Object(value);

const isComponent = (value: object) => 'key' in Object(value.constructor) && isEntity(Reflect.get(value, 'entity'));

/** An object of a class that the API's author may have written. Hookable ones are guarded by `callMember` instead. */
const isAuthorsInstance = (value: object) =>
  Object.prototype.toString.call(value) === '[object Object]' &&
  !(findInstance(value)?.points.length || passedIn.has(value) || isEntity(value) || isComponent(value));

function holdsCode(root: object, side: Side): boolean {
  const found = new Set<unknown>([root]);
  for (const value of found) {
    if (typeof value === 'function') {
      if (side.isApi || isCallback(value)) return true;
    } else if (typeof value !== 'object' || !value || origins.has(value)) continue;
    else if (!isPlain(value)) {
      if (side.isApi && (value instanceof Promise || isAuthorsInstance(value))) return true;
      if (!side.isApi && !origins.has(value)) passedIn.add(value);
    } else {
      for (const key in value) {
        const { get, value: member } = Object.getOwnPropertyDescriptor(value, key) ?? {};
        if (found.add(get ?? member).size > MAX_SEARCHED) break;
      }
    }
  }
  return false;
}

/** A value of one side, as the other should have it. */
function cross(value: unknown, from: Side, to: Side): unknown {
  if (Object(value) !== value) return value;
  const object = value as object;
  const origin = origins.get(object);
  if (origin) return origin.side.scope?.owner === to.scope?.owner ? origin.value : object;
  if (from.scope?.owner === to.scope?.owner) return object;
  if (value instanceof Promise) return from.isApi ? value.then((result) => cross(result, from, to)) : value;
  if (from.isApi && findInstance(object)?.maker?.owner === from.scope!.owner)
    noteExportedClass(Object.getPrototypeOf(object) as object, from.scope!);
  if (typeof value === 'function' && !isCallback(value)) {
    if (from.isApi) noteExportedClass(value.prototype as object, from.scope!);
    return value;
  }
  return from.proxies.get(object) ?? (holdsCode(object, from) ? proxyOf(object, from) : object);
}

function proxyOf(value: object, side: Side): object {
  // A proxy has to give the very values of a frozen target, so it stands for a copy of that.
  const isFrozen = Object.isFrozen(value) && typeof value === 'object';
  const target = !isFrozen ? value : Array.isArray(value) ? [...value] : thaw(value);
  const proxy = new Proxy(target, {
    get(_, key) {
      const { configurable = true, writable } = Object.getOwnPropertyDescriptor(target, key) ?? {};
      const member = runOn(side, () => [Reflect.get(target, key, value)]) as [unknown] | undefined;
      // The language's own methods, such as `map` and `call`, have to work on the proxy.
      const isOfLanguage = [[], Function].some((sample) => member?.[0] === Reflect.get(sample, key));
      return isOfLanguage || (!configurable && !writable) ? member?.[0] : cross(member?.[0], side, currentSide());
    },
    set(_, key, given) {
      const crossed = cross(given, currentSide(), side);
      return runOn(side, () => Reflect.set(target, key, crossed, isFrozen ? target : value)) !== false;
    },
    apply(_, self, args: unknown[]) {
      const caller = currentSide();
      const crossed = args.map((arg) => cross(arg, caller, side));
      const result = runOn(side, () => (value as Method).apply(origins.get(self)?.value ?? self, crossed));
      return cross(result, side, caller);
    },
  });
  side.proxies.set(value, proxy);
  origins.set(proxy, { value, side });
  return proxy;
}

function thaw(value: object): object {
  const descriptors = Object.getOwnPropertyDescriptors(value);
  for (const descriptor of Object.values(descriptors)) descriptor.configurable = true;
  return Object.create(Object.getPrototypeOf(value) as object | null, descriptors) as object;
}

/** What a mod's main function returned, as the game and the other mods get it. */
export function guardApi(api: unknown, main: Scope): unknown {
  const side: Side = { scope: main, isApi: true, proxies: new WeakMap() };
  // An object that the mod fills in later holds no code yet.
  const isEmpty = typeof api === 'object' && api && isPlain(api) && !Object.keys(api).length;
  return isEmpty ? proxyOf(api, side) : cross(api, side, currentSide());
}
