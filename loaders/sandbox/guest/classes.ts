// The guest's stand-ins for the host's classes. Each member asks the host, and a subclass is a real widget there.

import { deepEqual } from '../../../core/merge.js';
import { isPlain, type Shapes } from '../wire.js';
import { Encoded, handleIds, hold, host, link, refer, typeNames, type Fn } from './link.js';

type Class = new (...args: unknown[]) => object;

let shapes: Shapes = {};
const classes = new Map<string, Class>();
let lastMadeId = 0;

/** Members that the guest does part of by itself. Each gets what asks the host, and then the arguments. */
export const overrides: Record<string, (this: object, ask: Fn, ...args: never[]) => unknown> = {
  /** The selected value stays here. The host sees only a number, which changes when that value does. */
  watch(ask, select: Fn, fn: Fn, options: unknown) {
    if (typeof select !== 'function' || typeof fn !== 'function') return ask(select, fn, options);
    let [version, last] = [0, undefined as unknown];
    const check = (state: unknown) => {
      const value = select(state);
      if (!version || !deepEqual(value, last)) [version, last] = [version + 1, value];
      return version;
    };
    return ask(check, () => quietly(fn(last)), options);
  },
  add: (ask, first: unknown, ...rest: unknown[]) => ask(keepOptions(first), ...rest),
  choose: (ask, value: unknown) => ask(keep('value', value)),
};

/** The host has no use for what most callbacks return, unless that is a promise, which may reject. */
export const quietly = (result: unknown): unknown => (result instanceof Promise ? result.then(() => {}) : undefined);

/** What is given under these names comes back to the mod, which expects the very object and not a copy. */
function keep(name: string, value: unknown): unknown {
  if (name === 'value' || name === 'dragData' || name === 'at') return new Encoded(refer(value));
  const isList = (name === 'items' || name === 'options') && Array.isArray(value);
  return isList ? value.map((item) => new Encoded(refer(item))) : value;
}

const keepOptions = (options: unknown) =>
  typeof options === 'object' && options && isPlain(options)
    ? Object.fromEntries(Object.entries(options).map(([name, value]) => [name, keep(name, value)]))
    : options;

function addMembers(holder: object, members: string, kind = ''): void {
  for (const member of members.split(' ').filter(Boolean)) {
    const name = member.replace('()', '');
    const override = overrides[`${kind}.${name}`] ?? (Object.hasOwn(overrides, name) ? overrides[name] : undefined);
    function method(this: object, ...args: unknown[]): unknown {
      if (!override) return host('call', this, name, ...args);
      return override.call(this, (...given) => host('call', this, name, ...given), ...(args as never[]));
    }
    Object.defineProperty(holder, name, {
      configurable: true,
      get: name === member ? function (this: object) { return host('get', this, name); } : () => method, // prettier-ignore
      set(this: object, value: unknown) {
        host('set', this, name, keep(name, value));
      },
    });
  }
}

/** The nearest of the host's classes that a class extends, and the methods that it has on top of that. */
function describe(type: object): [kind: string, methods: string[]] {
  const methods = new Set<string>();
  for (; !typeNames.has(type); type = Object.getPrototypeOf(type) as object) {
    // The host refuses a class with render(), and says why. These two serve only that.
    if (Object.hasOwn(type, 'properties') || Object.hasOwn(type, 'styles')) methods.add('render');
    const descriptors = Object.getOwnPropertyDescriptors((type as Class).prototype as object);
    for (const [name, { value }] of Object.entries(descriptors)) if (typeof value === 'function') methods.add(name);
  }
  methods.delete('constructor');
  return [typeNames.get(type)!, [...methods]];
}

/** The instances of the mod's own subclasses whose fields have yet to be looked at. */
const unclaimed = new WeakSet<object>();

class Remote {
  constructor(options?: unknown, ...rest: unknown[]) {
    const [kind, methods] = describe(new.target);
    const id = --lastMadeId;
    hold(id, this, isWidget(this));
    // A radial menu's items are copied, since they are options for its slots.
    host('new', kind, id, methods, kind === 'RadialMenu' ? options : keepOptions(options), ...rest);
    if (!typeNames.has(new.target)) unclaimed.add(this);
  }
}

const isWidget = (object: object) => object instanceof typeNamed('Widget');

export function typeNamed(kind: string): Class {
  let type = classes.get(kind);
  if (type) return type;
  const [base, members] = shapes[kind]!;
  type = class extends (base ? typeNamed(base) : Remote) {};
  Object.defineProperty(type, 'name', { value: kind });
  addMembers(type.prototype as object, members, kind);
  classes.set(kind, type);
  typeNames.set(type, kind);
  return type;
}

/** An object of another mod's API. Every use of it asks the host. */
function liveObject(): object {
  const object: object = new Proxy(
    {},
    {
      get: (own, key) => (typeof key === 'symbol' || key in own ? Reflect.get(own, key) : host('get', object, key)),
      set: (_, key, value) => (host('set', object, key, value), true),
      has: (_, key) => host<unknown[]>('keys', object).includes(key) || Reflect.get(object, key) !== undefined,
      ownKeys: () => host('keys', object),
      getOwnPropertyDescriptor: (_, key) =>
        host<unknown[]>('keys', object).includes(key)
          ? { value: Reflect.get(object, key), enumerable: true, configurable: true, writable: true }
          : undefined,
    },
  );
  return object;
}

function represent(id: number, kind: string, extras = ''): object {
  let object: object;
  if (kind === 'function') {
    object = function (this: unknown, ...args: unknown[]) {
      return host('apply', object, handleIds.has(this as object) ? this : undefined, !!new.target, ...args);
    };
  } else if (kind === 'promise') {
    let callbacks: unknown[] = [];
    hold(id, (object = new Promise((...given) => (callbacks = given))), false);
    host('then', object, ...callbacks);
  } else if (kind === 'object') object = liveObject();
  else addMembers((object = Object.create(typeNamed(kind).prototype as object) as object), extras);
  hold(id, object, isWidget(object));
  return object;
}

/** A subclass's native class fields hide the properties of the same name. This hands their values to those. */
function reclaimFields(widget: object): void {
  if (!unclaimed.delete(widget)) return;
  const inherited = typeNamed(describe(widget.constructor)[0]).prototype as object;
  for (const [name, value] of Object.entries(widget)) {
    if (!(name in inherited)) continue;
    Reflect.deleteProperty(widget, name);
    Reflect.set(widget, name, value);
  }
}

export function setUpClasses(given: Shapes): void {
  shapes = given;
  Object.assign(link, { represent, typeNamed, prepare: reclaimFields });
}

/** Makes the mod's own calls of a method go through the host, while other mods have wrapped that. */
export function route(widget: object, name: string, isWrapped: boolean): void {
  const value = (...args: unknown[]) => host('route', widget, name, ...args);
  if (isWrapped) Object.defineProperty(widget, name, { value, configurable: true, writable: true });
  else Reflect.deleteProperty(widget, name);
}

const hookableNames = new WeakMap<object, string>();

export const hookable =
  (name: string) =>
  (base: Class): Class => {
    host('hookable', name);
    const type = class extends base {
      constructor(...args: unknown[]) {
        super(...args);
        host('constructed', new Encoded(refer(this)), name, Object.keys(this), ...args);
      }
    };
    hookableNames.set(type, name);
    return Object.defineProperty(type, 'name', { value: base.name });
  };

overrides.addClassPostConstruct = (ask, target: object, hook: Fn) =>
  ask(
    hookableNames.get(target) ?? target,
    typeof hook === 'function' ? (...args: unknown[]) => quietly(hook(...args)) : hook,
  );
