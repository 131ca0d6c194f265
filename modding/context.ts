import { isRecord } from '../core/merge.js';
import { ambient, bound, report, runAs, type Handle, type Scope } from '../core/scope.js';
import { quote } from '../core/warn.js';
import { hookableName } from './hookable.js';
import type { Hook, Hooks } from './hooks.js';
import { isCallback } from './journal.js';
import type { BaseModContext, Mod, ModStorage } from './mod.js';
import type { ModEntry } from './mod-entry.js';
import type { Settings } from './settings.js';
import { addLink, NOT_ON_PROTOTYPES, type Method } from './wrap.js';

/** What a context reaches out to. */
export interface ContextServices {
  readonly hooks: Hooks;
  readonly settings: Settings;
  /** The mods that are running or about to, in load order. */
  planned(): readonly ModEntry[];
}

/** Returns `object` with every method run as the mod, so that its calls stay owned even after an `await`. */
export function ownedBy<T extends object>(main: Scope, object: T): T {
  return new Proxy(object, {
    set: (target, key, value) => Reflect.set(target, key, value),
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof value !== 'function') return value;
      return (...args: unknown[]) =>
        runAs(ambient.scope?.owner === main.owner ? ambient.scope : main, () => (value as Method).apply(target, args));
    },
  });
}

/** Builds what one run of a mod's main function is given. */
export function createContext(entry: ModEntry, main: Scope, services: ContextServices): BaseModContext {
  const { hooks, settings } = services;
  const { info } = entry.mod;
  const aborter = new AbortController();
  main.add({ remove: () => aborter.abort() });
  const find = (id: string) => services.planned().find((other) => other.id === id);

  const context = {
    info,
    config: entry.config,
    assets: info.assets ?? {},
    state: entry.scratch,
    storage: createStorage(settings, `data:${info.id}`),
    signal: aborter.signal,

    addClassPostConstruct(target: Hook['target'], hook: Hook['fn']) {
      if (typeof target !== 'string' && !hookableName(target)) {
        const name = typeof target === 'function' ? `The class ${target.name}` : quote(target);
        throw new TypeError(`${name} is not hookable. Hook a class that it extends, or mark it with hookable(name).`);
      }
      if (typeof hook !== 'function') throw new TypeError('addClassPostConstruct takes a class, then a function.');
      return hooks.add(target, hook);
    },

    wrap(target: Record<PropertyKey, unknown> | undefined, name: PropertyKey, wrapper: Method) {
      if (typeof runAs(undefined, () => target?.[name]) !== 'function') {
        throw new TypeError(
          `There is no method ${quote(name)} to wrap on ${target?.constructor?.name ?? quote(target)}.`,
        );
      }
      if (Object.hasOwn(target!, 'constructor')) throw new TypeError(NOT_ON_PROTOTYPES);
      return isCallbackProperty(target!, name) ? wrapCallback(target!, name, wrapper) : addLink(target!, name, wrapper);
    },

    bind: (fn: Method) => bound(fn),

    onUnload(fn: () => void) {
      return { remove: ambient.scope!.add({ remove: fn }) };
    },

    hasMod: (id: string) => ambient.scope!.dependOn(() => !!find(id)),

    getMods() {
      ambient.scope!.dependOn(() => String(services.planned().map((other) => other.id)));
      return services.planned().map((other) => other.mod.info);
    },

    getApi(mod: Mod | string) {
      const id = typeof mod === 'string' ? mod : mod.info.id;
      // A main function that runs late must not see mods that would not have loaded yet.
      const isLoading = ambient.scope === main && main.settingUp;
      return ambient.scope!.dependOn(() => {
        const other = find(id);
        return other && !(isLoading && other.order >= entry.order) ? other.api : undefined;
      });
    },
  };
  return context as BaseModContext;
}

/** A reactive property that holds a function, such as a button's `onClick`, as opposed to a method. */
const isCallbackProperty = (target: object, name: PropertyKey) =>
  !!(target.constructor as { elementProperties?: Map<PropertyKey, unknown> }).elementProperties?.has(name);

function wrapCallback(target: Record<PropertyKey, unknown>, name: PropertyKey, wrapper: Method): Handle {
  const beneath = target[name] as Method;
  let isOn = true;
  target[name] = (...args: unknown[]) => {
    const next = (...given: unknown[]) => beneath.apply(target, given.length ? given : args);
    return isOn ? wrapper.call(target, next, ...args) : next();
  };
  return { remove: () => void (isOn = false) };
}

/** A mod's API, with each throw from its functions blamed on that mod and kept from the caller. */
export function guardApi(api: unknown, main: Scope): unknown {
  if (!isRecord(api) || Object.getPrototypeOf(api) !== Object.prototype) return api;
  const guarded =
    (fn: Method) =>
    (...args: unknown[]) => {
      try {
        return fn.apply(api, args);
      } catch (error) {
        return void report(main, error);
      }
    };
  const members = Object.entries(Object.getOwnPropertyDescriptors(api)).map(([key, descriptor]) => [
    key,
    isCallback(descriptor.value)
      ? { ...descriptor, value: guarded(descriptor.value) }
      : { enumerable: true, get: () => api[key] },
  ]);
  return Object.defineProperties({}, Object.fromEntries(members));
}

function createStorage(settings: Settings, section: string): ModStorage {
  return {
    get<Value>(key: string) {
      const data = settings.read(section);
      return Object.hasOwn(data, key) ? (data[key] as Value) : undefined;
    },
    set(key, value) {
      settings.update(section, (data) => Object.defineProperty(data, key, { value, enumerable: true }));
    },
    delete(key) {
      settings.update(section, (data) => delete data[key]);
    },
  };
}
