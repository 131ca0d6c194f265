// The first code to run in a sandbox. It takes the host's messages, and loads the mod.

import { defineStrings } from '../../../core/strings.js';
import { countCharacters, takeCharacters } from '../../../core/text.js';
import { readMoon, readPhase, readSeason } from '../../../hud/stock/calendar.js';
import { gridSheet } from '../../../widgets/display/grid-sheet.js';
import type { Shapes, Wire } from '../wire.js';
import * as carrying from './async.js';
import { hookable, route, setUpClasses, typeNamed } from './classes.js';
import { createContext } from './context.js';
import { addGlobals } from './globals.js';
import { decode, encode, Encoded, host, link, onKilled, onReleased, refer, type Fn } from './link.js';
import { netExports, outlineOf } from './net.js';

interface Mod {
  readonly info: { readonly id: string; readonly version: string; readonly permissions?: unknown };
  readonly main: Fn;
  readonly protocol?: object;
}

/** The exports that are the guest's own. Any other is one of the host's classes, or is asked of the host. */
const OWN: Record<string, unknown> = {
  ...netExports,
  ...carrying,
  countCharacters,
  defineStrings,
  gridSheet,
  hookable,
  readMoon,
  readPhase,
  readSeason,
  takeCharacters,
  bindToCaller: (fn: Fn) => carrying.bind(fn, true),
  defineMod: (info: unknown, main: unknown, extras?: object) => Object.freeze({ ...extras, info, main }),
  Asset: class {
    readonly type: string;
    constructor(
      type: string,
      readonly file: string,
      readonly param?: string,
    ) {
      this.type = type.toLowerCase();
    }
  },
};

let shapes: Shapes;
let mod: Mod;
let state = {};

function require(id: string): object {
  const module = { __esModule: true };
  for (const name of host<string[]>('exports', id)) {
    let value: unknown;
    const find = () => (Object.hasOwn(OWN, name) ? OWN[name] : shapes[name] ? typeNamed(name) : host('export', name));
    Object.defineProperty(module, name, { enumerable: true, get: () => (value ??= find()) });
  }
  return module;
}

/** What the host can ask. */
const operations: Record<string, (...args: never[]) => unknown> = {
  /** `module` is what QuickJS made of the mod's code. */
  load(given: Shapes, module: { default?: Fn }) {
    if (module instanceof Error) throw module;
    setUpClasses((shapes = given));
    addGlobals();
    const exports = module.default?.(require, (path: string) => host('asset', path)) as { default?: Mod } | undefined;
    mod = exports?.default as Mod;
    if (typeof mod?.main !== 'function' || !mod.info) return undefined;
    const { id, version, permissions } = mod.info;
    return { id, version, permissions, protocol: mod.protocol && outlineOf(mod.protocol) };
  },
  main: (remote: never, kept: object) =>
    new Encoded(refer(mod.main(createContext(remote, shapes.ModContext![1], (state = kept))))),
  state: () => state,
  call: (fn: Fn, self: unknown, ...args: unknown[]) => fn.apply(self, args),
  construct: (type: new (...args: unknown[]) => object, _: unknown, ...args: unknown[]) => new type(...args),
  /** The method of a subclass itself, and not what `route` has put in front of it. */
  invoke: (widget: object, name: string, ...args: unknown[]) =>
    (Reflect.get(Object.getPrototypeOf(widget) as object, name) as Fn).apply(widget, args),
  get: (object: object, key: string) => new Encoded(refer(Reflect.get(object, key))),
  set: (object: object, key: string, value: unknown) => void Reflect.set(object, key, value),
  has: (object: object, key: string) => key in object,
  keys: (object: object) => Object.keys(object),
  route,
  killed: onKilled,
  released: onReleased,
};

export function start(send: (message: string) => string): (message: string, module?: unknown) => string {
  link.send = send;
  return (message, module) => {
    const { turn } = link;
    link.turn = undefined;
    try {
      const [name, ...wires] = JSON.parse(message) as [string, ...Wire[]];
      const args = name === 'load' ? [wires[0], module] : wires.map((wire) => decode(wire));
      return JSON.stringify([0, encode(operations[name]!(...(args as never[])), 1)]);
    } catch (error) {
      return JSON.stringify([1, encode(error instanceof Error ? error : new Error(String(error)))]);
    } finally {
      link.turn = turn;
    }
  };
}
