// The guest's `hudsmith/net`. A protocol's schemas are code, so they stay here and check each call on this side. The
// host is told only the names and the kinds, which is all that it needs to shake hands with a server.

import type { StandardSchemaV1 as Schema } from '@standard-schema/spec';
import { RpcError, validate } from '../../../net/rpc/handlers.js';
import { overrides, typeNamed } from './classes.js';
import { errorTypes, host, type Fn } from './link.js';

interface Spec {
  readonly args?: readonly Schema[];
  readonly reply?: Schema;
  readonly timeout?: number;
}

interface Rpc {
  readonly name: string;
  readonly spec: Spec;
}

type Table<Value> = Readonly<Record<string, Value>>;

interface ProtocolSpec {
  readonly version?: number;
  readonly netvars?: Table<object>;
  readonly toServer?: Table<Spec>;
  readonly toClient?: Table<Spec>;
  readonly toShard?: Table<Spec>;
}

const specs = new WeakMap<object, ProtocolSpec & { namespace: string }>();

const mapValues = <From, To>(table: Table<From> = {}, map: (value: From, key: string) => To) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, map(value, key)]));

const group = (name: string) => ({
  name,
  of: (entity: unknown) => host('netvars', name, entity, false),
  has: (entity: unknown) => host('netvars', name, entity, true),
});

function defineProtocol(namespace: string, spec: ProtocolSpec): object {
  const rpcs = (direction: 'toServer' | 'toClient' | 'toShard') =>
    mapValues(spec[direction], (rpc, key) => ({ name: `${namespace}.${key}`, direction, spec: rpc }));
  const protocol = {
    namespace,
    version: spec.version ?? 1,
    netvars: mapValues(spec.netvars, (_, key) => group(`${namespace}.${key}`)),
    toServer: rpcs('toServer'),
    toClient: rpcs('toClient'),
    toShard: rpcs('toShard'),
  };
  specs.set(protocol, { ...spec, namespace });
  return protocol;
}

/** A protocol as data, for the host. */
export function outlineOf(protocol: object): object | undefined {
  const { namespace, version, netvars, toServer, toClient } = specs.get(protocol) ?? {};
  const outline = ({ args = [], reply, timeout }: Spec) => ({ args: args.length, reply: !!reply, timeout });
  return {
    namespace,
    version,
    netvars,
    toServer: mapValues(toServer, outline),
    toClient: mapValues(toClient, outline),
  };
}

function checked({ name, spec }: Rpc, args: unknown[]): unknown[] {
  try {
    validate(spec.args, args);
    return [name, ...args];
  } catch (error) {
    throw new TypeError(`The RPC ${name} cannot be sent. ${(error as Error).message}`, { cause: error });
  }
}

overrides['Client.send'] = (ask, rpc: Rpc, ...args: unknown[]) => ask(...checked(rpc, args));
overrides['Client.call'] = async (ask, rpc: Rpc, ...args: unknown[]) =>
  validate([rpc.spec.reply!], [await ask(...checked(rpc, args))], 'reply')[0];
overrides['Client.handle'] = (ask, { name, spec }: Rpc, fn: Fn) =>
  ask(name, (...args: unknown[]) => {
    const result = fn(...validate(spec.args, args));
    return spec.reply || result instanceof Promise ? result : undefined;
  });
errorTypes.RpcError = RpcError;

const KINDS =
  'bool tinybyte smallbyte byte shortint ushortint int uint float hash string entity bytearray smallbytearray event';
const kinds = Object.fromEntries(KINDS.split(' ').map((kind) => [kind, (options?: object) => ({ ...options, kind })]));
const UNSIGNED = { 3: 'tinybyte', 6: 'smallbyte', 8: 'byte', 16: 'ushortint', 32: 'uint' };

export const netExports = {
  RpcError,
  defineProtocol,
  net: {
    ...kinds,
    idealUnsigned: (count: number) => kinds[Object.entries(UNSIGNED).find(([width]) => count < 2 ** +width)?.[1] ?? ''],
  },
  anEntity: {
    '~standard': {
      version: 1,
      vendor: 'hudsmith',
      validate: (value: unknown) =>
        value instanceof typeNamed('Entity') ? { value } : { issues: [{ message: 'Expected an entity that exists' }] },
    },
  },
  isInRange: (player: { distanceTo: Fn }, target: unknown, range = 64) =>
    (player.distanceTo(target) as number) <= range,
  playerInfo: group('hudsmith.player'),
  portalInfo: group('hudsmith.portal'),
};
