// The host's end of the bridge: which values cross, and as what.
//
// This is the one place where a value of the page's becomes something that the guest can hold. Data is copied. An
// object with a kind (`kinds.ts`) becomes a handle, whose every use `access.ts` checks. Anything else, be it an
// element, a function or a protected widget, becomes `undefined`. Only between mods do functions cross too, and that is
// `isApi`.

import type { Widget } from '../../widgets/base/widget.js';
import type { Fn } from './contracts.js';
import { classNamed, isWidget, kindOf } from './kinds.js';
import { LIMITS } from './limits.js';
import { decodeData, encodeData, encodePrimitive, isPlain, MAX_DEPTH, Same, Tag, type Wire } from './wire.js';

export interface CodecHost {
  readonly errors: Readonly<Record<string, new (message: string) => Error>>;
  /** The HUD's current state, if the mod is running. */
  state(): object | undefined;
  isHidden(widget: Widget): boolean;
  /** Called as a widget gets a handle. It returns the members that the widget has beyond its kind's. */
  introduce(widget: Widget, id: number): string;
  /** The handle that the guest has reserved for a widget that it is constructing. */
  reserved(widget: Widget): number | undefined;
  ask(isApi: boolean, name: string, ...args: unknown[]): unknown;
  /** The same for a use from outside that must not throw. */
  askSafely(isApi: boolean, name: string, ...args: unknown[]): unknown;
  /** Refuses a value that a function of the guest's must not return. */
  checkResult(value: unknown): void;
  stop(reason: string): never;
}

/** Checks the arguments of a call to another mod's API. */
export type Screen = (args: unknown[]) => unknown[];

/** A value that has been encoded already. */
export class Encoded {
  constructor(readonly wire: Wire) {}
}

interface Held {
  readonly value: object;
  readonly kind: string;
  readonly screen?: Screen | undefined;
}

/** The language calls these by itself, so with them an object could be one thing when checked and another when used. */
const IMPLICIT = ['toString', 'valueOf', 'toJSON', 'then'];

/** Every object that stands for one of some guest's. */
const live = new WeakSet<object>();
export const isLive = (value: object): boolean => live.has(value);

export class Codec {
  readonly #held = new Map<number, Held>();
  readonly #ids = new Map<object, number>();
  #lastId = 0;
  /** What stands for each of the guest's values: for the data's use at twice its id, and for an API's just after. */
  readonly #stubs = new Map<number, WeakRef<object>>();
  readonly #origins = new WeakMap<object, number>();
  readonly #collected = new FinalizationRegistry<number>((id) => this.#onCollected(id));
  readonly #promises = new Map<number, Fn[]>();
  #state: unknown;

  constructor(private readonly host: CodecHost) {}

  held(wire: Wire | undefined): Held {
    const held = Array.isArray(wire) && wire[0] === Tag.host && this.#held.get(wire[1] as number);
    if (!held) throw new TypeError('This is not an object of the HUD. Was a method called without its object?');
    return held;
  }

  has(id: number): boolean {
    return this.#held.has(id);
  }

  /** Every host object that the guest can name. */
  get holdings(): Held[] {
    return [...this.#held.values()];
  }

  hold(value: object, kind: string, screen?: Screen, id = this.#ids.get(value)): Wire {
    if (id !== undefined && this.#ids.get(value) === id && !isWidget(value)) return [Tag.host, id, kind];
    if (this.#held.size >= LIMITS.handles) this.host.stop(`it holds over ${LIMITS.handles} of the page's objects`);
    const isNew = !this.#ids.has(value);
    id ??= (isWidget(value) && this.host.reserved(value)) || ++this.#lastId;
    this.#held.set(id, { value, kind, screen });
    this.#ids.set(value, id);
    return [Tag.host, id, kind, isNew && isWidget(value) ? this.host.introduce(value, id) : ''];
  }

  release(id: number): void {
    this.#ids.delete(this.#held.get(id)?.value as object);
    this.#held.delete(id);
  }

  /** Lets go of everything. Stubs that the page still holds then keep nothing else alive. */
  clear(): void {
    for (const table of [this.#held, this.#ids, this.#stubs, this.#promises]) table.clear();
  }

  settle(id: number, isRejected: boolean, value: unknown): void {
    this.#promises.get(id)?.[Number(isRejected)]!(value);
    this.#promises.delete(id);
  }

  /** With `screen` it is an API's value. `isLive` has even a plain object cross as itself. */
  encode(value: unknown, screen?: Screen, depth = 0, isLive = false): Wire {
    if (typeof value !== 'function' && (typeof value !== 'object' || !value)) return encodePrimitive(value);
    const origin = this.#origins.get(value);
    if (origin) return [Tag.guest, origin];
    if (typeof value === 'function') return screen ? this.hold(value, 'function', screen) : [Tag.undefined];
    if (value === this.host.state()) return this.#encodeState(value);
    if (value instanceof Encoded) return value.wire;
    const kind = kindOf(value);
    if (kind) return isWidget(value) && this.host.isHidden(value) ? [Tag.undefined] : this.hold(value, kind);
    if (value instanceof Promise) return [Tag.promise, (this.hold(value, 'promise', screen) as Wire[])[1]!];
    if (value instanceof Error)
      return [Tag.error, value.name, value.message, encodePrimitive(Reflect.get(value, 'code'))];
    if (screen && isApiObject(value, isLive)) return this.hold(value, 'object', screen);
    if (depth > MAX_DEPTH) throw new RangeError('This value is too deep to enter the sandbox. Does it contain itself?');
    if ('addClassPostConstruct' in value) return [Tag.undefined];
    const visible = Array.isArray(value) ? value.filter((part) => !isWidget(part) || !this.host.isHidden(part)) : value;
    return encodeData(visible, (part) => this.encode(part, screen, depth + 1)) ?? [Tag.undefined];
  }

  decode(wire: Wire | undefined, isApi = false, depth = 0): unknown {
    if (typeof wire !== 'object' || !wire) return wire;
    if (depth > 2 * MAX_DEPTH) throw new RangeError('This value is too deep to leave the sandbox.');
    const value = decodeData(
      wire,
      (part) => this.decode(part, isApi, depth + 1),
      (tagged) => this.#decodeTagged(tagged, isApi),
    );
    const record = value as Record<string, unknown>;
    if (!Array.isArray(wire)) for (const key of IMPLICIT) if (typeof record[key] === 'function') delete record[key];
    return value;
  }

  #decodeTagged(wire: Wire[], isApi: boolean): unknown {
    const [tag, first, second, , stack] = wire;
    if (tag === Tag.host) return this.held(wire).value;
    if (tag === Tag.guest) return this.#stub(Number(first), String(second), isApi);
    if (tag === Tag.same) return new Same(Number(first));
    if (tag === Tag.type) return classNamed(String(first));
    if (tag === Tag.promise) return new Promise((...settle) => this.#promises.set(Number(first), settle));
    if (tag !== Tag.error) return undefined;
    const [name, message] = [String(first).slice(0, 100), String(second).slice(0, 2000)];
    const type = Object.hasOwn(this.host.errors, name) ? this.host.errors[name]! : Error;
    return Object.assign(new type(message), { name, stack: `${name}: ${message}\n${String(stack).slice(0, 4000)}` });
  }

  #stub(id: number, type: string, isApi: boolean): object {
    const key = 2 * id + Number(isApi);
    let stub = this.#stubs.get(key)?.deref();
    if (stub) return stub;
    stub = type === 'function' ? this.#function(id, isApi) : this.#object(id, type === 'array' ? [] : {}, isApi);
    this.#stubs.set(key, new WeakRef(stub));
    this.#origins.set(stub, id);
    this.#collected.register(stub, id);
    return stub;
  }

  #function(id: number, isApi: boolean): Fn {
    const { host } = this;
    const fn = new Encoded([Tag.guest, id]);
    return function (this: unknown, ...args) {
      const self = typeof this === 'object' && this && (kindOf(this) || live.has(this)) ? this : undefined;
      const result = host.ask(isApi, new.target ? 'construct' : 'call', fn, self, ...args);
      if (!isApi) host.checkResult(result);
      return result;
    };
  }

  /** An object of the guest's, each use of which asks the guest. What the language gives every object is the host's. */
  #object(id: number, blank: object, isApi: boolean): object {
    const object = new Encoded([Tag.guest, id]);
    const ask = (name: string, ...args: unknown[]) => this.host.askSafely(isApi, name, object, ...args);
    const isGuests = (key: string | symbol): key is string =>
      typeof key === 'string' && (key === 'length' || !(key in blank)) && !IMPLICIT.includes(key) && key[0] !== '_';
    const get = (key: string) =>
      key === 'length' && Array.isArray(blank)
        ? Math.min(Number(ask('get', key)) >>> 0, LIMITS.handles)
        : ask('get', key);
    const keys = () => [...new Set([ask('keys')].flat())].filter((key): key is string => isGuests(key as string));
    const proxy = new Proxy(blank, {
      get: (_, key) => (isGuests(key) ? get(key) : Reflect.get(blank, key)),
      set: (_, key, value) => (isGuests(key) && ask('set', key, value), true),
      has: (_, key) => key in blank || (isGuests(key) && !!ask('has', key)),
      ownKeys: () => [...new Set([...keys(), ...Reflect.ownKeys(blank)])],
      getOwnPropertyDescriptor: (_, key) =>
        Reflect.getOwnPropertyDescriptor(blank, key) ??
        (isGuests(key) && ask('has', key) ? { get: () => get(key), enumerable: true, configurable: true } : undefined),
    });
    live.add(proxy);
    return proxy;
  }

  #onCollected(id: number): void {
    const keys = [2 * id, 2 * id + 1];
    if (keys.some((key) => this.#stubs.get(key)?.deref())) return;
    if (keys.filter((key) => this.#stubs.delete(key)).length) this.host.askSafely(false, 'released', id);
  }

  #encodeState(state: object): Wire {
    const old = this.#state;
    this.#state = state;
    return old === state ? [Tag.state] : [Tag.state, difference(old, state)];
  }
}

/** The store shares what has not changed, so finding the changes takes no look inside the rest. */
function difference(old: unknown, now: unknown): Wire {
  if (typeof now !== 'object' || !now) return encodePrimitive(now);
  const isAlike = Array.isArray(now)
    ? Array.isArray(old) && old.length === now.length
    : typeof old === 'object' && old && isPlain(old) && isPlain(now);
  if (!isAlike) return encodeData(now, (part) => difference(undefined, part)) ?? [Tag.undefined];
  const [before, after] = [old, now] as Record<string, unknown>[] as [Record<string, unknown>, Record<string, unknown>];
  const changed: Record<string, Wire> = {};
  for (const key in after) if (before[key] !== after[key]) changed[key] = difference(before[key], after[key]);
  return [Tag.patch, changed, Object.keys(before).filter((key) => !(key in after))];
}

/**
 * Whether an object in an API crosses as itself: it has code, or a class of some mod's. The platform's own objects name
 * their class, and another mod's context would be all of that mod's rights.
 */
function isApiObject(value: object, isLive: boolean): boolean {
  if (Object.prototype.toString.call(value) !== '[object Object]' || 'addClassPostConstruct' in value) return false;
  const hasCode = ({ get, value: member }: PropertyDescriptor) => get ?? typeof member === 'function';
  return (
    isLive || live.has(value) || !isPlain(value) || Object.values(Object.getOwnPropertyDescriptors(value)).some(hasCode)
  );
}
