// Everything that a guest can ask of the host. Each operation gets its arguments as they came over the wire.

import type { Entity } from '../../core/entities/entity.js';
import { isOver, lasting } from '../../core/gate.js';
import { authorOf, blame, currentTurn, type Turn } from '../../core/ownership.js';
import { quote } from '../../core/warn.js';
import { call, next, read, wrap, write } from './access.js';
import { netvarsOf } from './calls/net.js';
import { Encoded, type Codec, type Screen } from './codec.js';
import type { Fn, Sandbox } from './contracts.js';
import { denied } from './errors.js';
import { MODULES } from './exports.js';
import { isWidget, mark, membersOf, type Class } from './kinds.js';
import { loaders, platform } from './platform.js';
import { baseFor, claimName, construct, runHooks } from './subclass.js';
import { asData, copyData } from './values.js';
import type { Wire } from './wire.js';

/** What the operations need beyond what the rest of the bridge does. */
export interface Bridge extends Sandbox {
  readonly codec: Codec;
  readonly hasStarted: boolean;
  /** The widgets that are being constructed, each with the handle that the guest has given it. */
  readonly reserved: { readonly id: number; type?: Class | undefined }[];
  /** The turns that the guest holds. */
  readonly turns: WeakSet<object>;
  /** Runs `fn` as the mod, and blames that for a throw. */
  callSafely(fn: () => unknown): unknown;
  /** Adds to an error of the guest's what its author needs to know. */
  explain(error: unknown): unknown;
}

type Operation = (bridge: Bridge, ...wires: Wire[]) => unknown;

export const unscreened: Screen = (args) => args;

const decodeAll = ({ codec }: Bridge, wires: Wire[], isApi = false) => wires.map((wire) => codec.decode(wire, isApi));
const names = (bridge: Bridge, wire: Wire) => [bridge.codec.decode(wire)].flat().map(String);

/** A member of another mod's object. What every object inherits would lead to the page's own functions. */
function checkKey(key: string): string {
  if (key in Object.prototype || key === 'prototype' || key[0] === '_')
    throw denied('page', `Using ${quote(key)} of another mod's API`);
  return key;
}

function getApi(bridge: Bridge, id: string, get: () => unknown): Encoded {
  const api = get();
  if (api !== undefined)
    for (const permission of bridge.lacks(id))
      bridge.need(permission, `Using the API of "${id}", which has more rights,`);
  // A mod in the page checks nothing that it is given.
  const screen: Screen = (args) => args.map((arg) => asData(bridge, arg, true));
  const isSandboxed = bridge.warden.isSandboxedId(id);
  return new Encoded(bridge.codec.encode(api, isSandboxed ? unscreened : screen, 0, true));
}

const turnTokens = new WeakMap<object, Turn>();

const bridgeOperations: Record<string, Operation> = {
  get(bridge, wire, name) {
    const { value, kind, screen } = bridge.codec.held(wire);
    if (kind !== 'object') return read(bridge, value, String(name));
    const key = String(name);
    return key === 'then' || key === 'toJSON'
      ? undefined
      : new Encoded(bridge.codec.encode(Reflect.get(value, checkKey(key)), screen));
  },

  set(bridge, wire, name, given) {
    const { value, kind, screen } = bridge.codec.held(wire);
    if (kind !== 'object') write(bridge, value, String(name), bridge.codec.decode(given));
    else Reflect.set(value, checkKey(String(name)), screen!(decodeAll(bridge, [given], true))[0]);
  },

  keys(bridge, wire) {
    const { value, kind } = bridge.codec.held(wire);
    return kind === 'object' ? Object.keys(value).filter((key) => key[0] !== '_') : [];
  },

  call(bridge, wire, given, ...wires) {
    const { value, kind } = bridge.codec.held(wire);
    const name = String(given);
    const args = decodeAll(bridge, wires, kind === 'EventProcessor');
    if (name === 'getApi' && membersOf(kind).has(name))
      return getApi(bridge, String(args[0]), () => call(bridge, value, name, [String(args[0])]));
    if (name !== 'wrap' || kind !== 'ModContext') return call(bridge, value, name, args, baseFor(value, name));
    const target = bridge.codec.held(wires[0]);
    if (target.kind === 'function' || target.kind === 'promise')
      throw denied('page', 'Wrapping a member of a function');
    return wrap(bridge, target.value, String(args[1]), args[2] as Fn);
  },

  /** A subclass's call of its own method, while other mods have wrapped that. */
  route(bridge, wire, name, ...wires) {
    const { value } = bridge.codec.held(wire);
    if (!bridge.owns(value) || !baseFor(value, String(name))) throw denied('page', `Calling ${quote(name)}`);
    return (Reflect.get(value, String(name)) as Fn).apply(value, decodeAll(bridge, wires, true));
  },

  apply(bridge, wire, self, isNew, ...wires) {
    const { value, kind, screen } = bridge.codec.held(wire);
    if (kind !== 'function') throw new TypeError('This is not a function.');
    // One that the bridge has lent checks its own arguments, and its result is data.
    if (!screen) return (value as Fn)(...decodeAll(bridge, wires));
    const args = screen(decodeAll(bridge, wires, true));
    const receiver = Array.isArray(self) && self.length > 1 ? bridge.codec.held(self) : undefined;
    const result: unknown = isNew
      ? Reflect.construct(value as Fn, args)
      : Reflect.apply(value as Fn, receiver?.kind === 'object' ? receiver.value : undefined, args);
    return new Encoded(bridge.codec.encode(result, screen));
  },

  next: (bridge, id, ...wires) => next(bridge, Number(id), decodeAll(bridge, wires)),

  new(bridge, kind, id, methods, options) {
    const { codec, reserved } = bridge;
    if (!Number.isInteger(id) || (id as number) >= 0 || codec.has(id as number))
      throw new TypeError('That handle is taken.');
    const entry: Bridge['reserved'][number] = { id: id as number };
    void bridge.main;
    reserved.push(entry);
    try {
      const made = construct(
        bridge,
        String(kind),
        names(bridge, methods),
        codec.decode(options),
        (type) => (entry.type = type),
      );
      if (isWidget(made)) codec.encode(made);
      else codec.hold(made, String(kind), undefined, entry.id);
    } finally {
      reserved.pop();
    }
  },

  hookable: (bridge, name) => claimName(bridge, String(name)),

  constructed: (bridge, target, name, fields, ...args) =>
    runHooks(
      bridge,
      Object(bridge.codec.decode(target, true)),
      String(name),
      names(bridge, fields),
      decodeAll(bridge, args, true),
    ),

  release(bridge, ids) {
    for (const id of names(bridge, ids)) bridge.codec.release(Number(id));
  },

  settle: (bridge, id, isRejected, value) => bridge.codec.settle(Number(id), !!isRejected, bridge.codec.decode(value)),

  then(bridge, wire, resolve, reject) {
    const { value, kind, screen } = bridge.codec.held(wire);
    if (kind !== 'promise') return;
    const give = (callback: Wire) => {
      const fn = bridge.codec.decode(callback) as Fn;
      return (result: unknown) =>
        void (bridge.isRunning && bridge.callSafely(() => fn(new Encoded(bridge.codec.encode(result, screen)))));
    };
    (value as Promise<unknown>).then(give(resolve), give(reject));
  },

  turn(bridge, isLasting) {
    if (!bridge.hasStarted) return undefined;
    const { scope, service } = currentTurn();
    const kept = isLasting === true ? lasting(scope)! : scope!;
    const turn = service ? { scope: kept, service } : (turnTokens.get(kept) ?? { scope: kept });
    if (!service) turnTokens.set(kept, turn);
    bridge.turns.add(turn);
    return mark(turn, 'Token');
  },

  hasEnded(bridge, wire) {
    const turn = bridge.codec.held(wire).value as Turn;
    return !bridge.turns.has(turn) || isOver(turn.scope) || isOver(authorOf(turn));
  },

  blame: (bridge, error) => blame(bridge.main, bridge.explain(bridge.codec.decode(error))),

  twin: () => mark(new EventTarget(), 'Token'),

  raise(bridge, wire, type) {
    const { value, kind } = bridge.codec.held(wire);
    if (kind === 'Token' && value instanceof EventTarget) value.dispatchEvent(new Event(String(type)));
  },

  netvars: (bridge, name, entity, isQuestion) =>
    netvarsOf(bridge, name, bridge.codec.decode(entity) as Entity, !!isQuestion),

  exports(_, id) {
    if (!Object.hasOwn(MODULES, String(id))) throw denied('page', `Importing ${quote(id)}`);
    const { open, closed } = MODULES[String(id)]!;
    return [...open, ...closed];
  },

  export(bridge, given) {
    const name = String(given);
    if (Object.hasOwn(loaders, name))
      return bridge.lend((...args) => (loaders[name as 'playSound'] as Fn)(bridge, ...args));
    if (!Object.hasOwn(bridge.source.exported, name)) throw denied('page', `Using ${name}`);
    const value = bridge.source.exported[name];
    return typeof value === 'function'
      ? bridge.lend((...args) => (value as Fn)(...args.map((arg) => copyData(arg, (leaf) => leaf))))
      : value;
  },
};

export const OPERATIONS: ReadonlyMap<unknown, Operation> = new Map([
  ...Object.entries(bridgeOperations),
  ...Object.entries(platform).map(([name, fn]): [string, Operation] => [
    name,
    (bridge, ...wires) => (fn as Fn)(bridge, ...decodeAll(bridge, wires)),
  ]),
]);
