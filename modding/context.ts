// The `mod` object that a main function is given. This file has the part that is the same in a HUD and on a server.
//
// A question such as `hasMod('compass')` is asked through `Scope.dependOn`, which remembers the answer. If the compass
// is switched on later, the answer changes, and the set-up that asked is undone and run again.

import { enter } from '../core/gate.js';
import { currentScope, currentSetUp, type Scope } from '../core/ownership.js';
import { quote, warnOnce } from '../core/warn.js';
import type { Hook } from './hook-point.js';
import { hookableName, hookableNames } from './hookable.js';
import type { Hooks } from './hooks.js';
import type { Method } from './intercept.js';
import type { BaseModContext, Mod, ModStorage } from './mod.js';
import type { ModEntry } from './mod-entry.js';
import type { Settings } from './settings.js';
import { wrap } from './tracker.js';

/** What a context reaches out to. */
export interface ContextServices {
  readonly hooks: Hooks;
  readonly settings: Settings;
  /** The mods that are running or about to, in load order. */
  planned(): readonly ModEntry[];
  /** Called when a mod hooks a name that no class has so far. */
  onUnknownName(name: string, modId: string): void;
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
      if (typeof target !== 'string') return hooks.add(target, hook);
      const name = hookableNames.has(target) ? target : dstSpelling(target);
      if (!hookableNames.has(name)) services.onUnknownName(name, info.id);
      return hooks.add(name, hook);
    },

    wrap,

    bind(fn: Method): Method {
      const scope = currentScope();
      return function (...args) {
        return enter(scope, () => fn.apply(this, args));
      };
    },

    onUnload(fn: () => void) {
      return { remove: currentScope()!.add({ remove: fn }) };
    },

    fail(error: unknown) {
      if (main.closed) return;
      entry.report(error);
      entry.fail();
    },

    hasMod: (id: string) => currentScope()!.dependOn(() => !!find(id)),

    getMods() {
      currentScope()!.dependOn(() => String(services.planned().map((other) => other.id)));
      return services.planned().map((other) => other.mod.info);
    },

    getApi(mod: Mod | string) {
      const id = typeof mod === 'string' ? mod : mod.info.id;
      // A main function that runs late must not see mods that would not have loaded yet.
      const isLoading = currentSetUp() === main;
      return currentScope()!.dependOn(() => {
        const other = find(id);
        return other && !(isLoading && other.order >= entry.order) ? other.api : undefined;
      });
    },
  };
  return context as BaseModContext;
}

/** DST keeps newer versions of some scripts in folders named `redux`, and Lua takes a dot for a slash. */
const dstSpelling = (name: string) => name.replace(/^(widgets|screens)[./](redux[./])?/, '$1/');

function createStorage(settings: Settings, section: string): ModStorage {
  return {
    get<Value>(key: string) {
      const data = settings.read(section);
      return Object.hasOwn(data, key) ? (data[key] as Value) : undefined;
    },
    set(key, value) {
      // Released mods may save these beside data that does matter, so this warns and does not refuse.
      JSON.stringify(value, (_, part: unknown) => {
        if (part instanceof Map || part instanceof Set)
          warnOnce(`"${key}" in "${section}" is saved as JSON, which empties a Map or a Set.`);
        return part;
      });
      settings.update(section, (data) => Object.defineProperty(data, key, { value, enumerable: true }));
    },
    delete(key) {
      settings.update(section, (data) => delete data[key]);
    },
  };
}
