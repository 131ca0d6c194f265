import type { StandardSchemaV1 as Schema } from '@standard-schema/spec';
import { Entity, type Position } from '../core/entities/entity.js';
import { quote } from '../core/warn.js';
import { NetvarGroup } from './vars/netvar.js';
import { net, type NetvarType } from './vars/types.js';

/**
 * The declaration of a remote call. Schemas are any Standard Schema that checks at once, such as Valibot's or Zod's.
 */
export interface RpcSpec {
  /** A schema for each argument. */
  readonly args?: readonly Schema[];
  /** With one, it can be awaited with `call`. The server replies only once the world has been saved. */
  readonly reply?: Schema;
  /** Says that the handler changes nothing that is saved, so the reply need not wait for that. */
  readonly readOnly?: boolean;
  /** Accepts it from a user whose player has not spawned. */
  readonly beforeSpawn?: boolean;
  /** Accepts it from admins alone. */
  readonly adminOnly?: boolean;
  /** How many seconds `call` waits. The default is 10. */
  readonly timeout?: number;
  /** Between shards: it goes at once, unsaved, and only to those that are connected. */
  readonly transient?: boolean;
}

type Direction = 'toServer' | 'toClient' | 'toShard';

export interface Rpc<Way extends Direction = Direction, Spec extends RpcSpec = RpcSpec> {
  /** With its namespace. */
  readonly name: string;
  readonly direction: Way;
  readonly spec: Spec;
}

type Side = 'input' | 'output';
type Of<Type, Way extends Side> = Type extends Schema ? NonNullable<Type['~standard']['types']>[Way] : never;
type List<Schemas, Way extends Side> = Schemas extends readonly [infer First, ...infer Rest]
  ? [Of<First, Way>, ...List<Rest, Way>]
  : [];

/** The arguments of a call, as they are given (`input`) or as the handler gets them (`output`). */
export type ArgsOf<Spec, Way extends Side = 'input'> = Spec extends { args: infer Schemas } ? List<Schemas, Way> : [];
export type ReplyOf<Spec, Way extends Side = 'output'> = Spec extends { reply: infer Reply } ? Of<Reply, Way> : void;

/** What handles an RPC. It gets who is calling, if there can be any doubt, and then the arguments. */
export type Handler<Spec, Caller extends unknown[] = []> = (
  ...args: [...Caller, ...ArgsOf<Spec, 'output'>]
) => ReplyOf<Spec, 'input'> | Promise<ReplyOf<Spec, 'input'>>;

export interface ProtocolSpec {
  /** Raise it when a schema changes. The handshake compares names and kinds, but cannot look into a schema. */
  readonly version?: number;
  /** Groups of netvars, such as `{ stats: { health: net.byte() } }`. */
  readonly netvars?: Readonly<Record<string, Readonly<Record<string, NetvarType<unknown, never>>>>>;
  readonly toServer?: Readonly<Record<string, RpcSpec>>;
  readonly toClient?: Readonly<Record<string, RpcSpec>>;
  readonly toShard?: Readonly<Record<string, RpcSpec>>;
}

type Rpcs<Specs, Way extends Direction> = {
  readonly [Name in keyof Specs]: Rpc<Way, Extract<Specs[Name], RpcSpec>>;
};

/** The netvars and RPCs of one namespace. */
export interface Protocol<Spec extends ProtocolSpec = Required<ProtocolSpec>> {
  readonly namespace: string;
  readonly version: number;
  readonly netvars: { readonly [Name in keyof Spec['netvars']]: NetvarGroup<Spec['netvars'][Name]> };
  readonly toServer: Rpcs<Spec['toServer'], 'toServer'>;
  readonly toClient: Rpcs<Spec['toClient'], 'toClient'>;
  readonly toShard: Rpcs<Spec['toShard'], 'toShard'>;
}

/** Any protocol, whatever it declares. */
export interface AnyProtocol {
  readonly namespace: string;
  readonly version: number;
  readonly netvars: object;
  readonly toServer: object;
  readonly toClient: object;
}

declare module '../modding/mod.js' {
  interface ModExtras {
    /** The mod's netvars and RPCs. Give both of its halves the same one. */
    readonly protocol?: AnyProtocol;
  }
}

/** Declares netvars and RPCs, once, in a file that the server and the clients both import. */
export function defineProtocol<const Spec extends ProtocolSpec>(namespace: string, spec: Spec): Protocol<Spec> {
  if (!/^[\w.-]{1,64}$/.test(namespace))
    throw new TypeError(`${quote(namespace)} is no namespace. Use a game's or a mod's id.`);
  const each = <From, To>(table: Readonly<Record<string, From>> = {}, make: (name: string, from: From) => To) =>
    Object.fromEntries(Object.entries(table).map(([key, from]) => [key, make(`${namespace}.${key}`, from)]));
  const rpcs = (direction: Direction) =>
    each(spec[direction], (name, rpc: RpcSpec) => {
      if (![...(rpc.args ?? []), rpc.reply ?? anEntity].every((schema) => schema?.['~standard'])) {
        throw new TypeError(`The RPC ${name} needs a Standard Schema for each argument, and for its reply.`);
      }
      return { name, direction, spec: rpc };
    });
  const netvars = each(spec.netvars, (name, types) => new NetvarGroup(name, types as Record<string, NetvarType>));
  return {
    namespace,
    version: spec.version ?? 1,
    netvars,
    toServer: rpcs('toServer'),
    toClient: rpcs('toClient'),
    toShard: rpcs('toShard'),
  } as never;
}

/** The schema of an argument that is an entity. Inside another schema, check for an instance of `Entity`. */
export const anEntity: Schema<Entity> = {
  '~standard': {
    version: 1,
    vendor: 'hudsmith',
    validate: (value) =>
      value instanceof Entity ? { value } : { issues: [{ message: 'Expected an entity that exists' }] },
  },
};

/** Whether a place or an entity that a client named is near enough to its player to be believed. */
export const isInRange = (player: Entity, target: Entity | Position, range = 64): boolean =>
  player.distanceTo(target) <= range;

export const builtIn = defineProtocol('hudsmith', {
  netvars: {
    player: { userId: net.string(), name: net.string(), admin: net.bool() },
    portal: { to: net.string(), open: net.bool() },
    shard: { id: net.string(), tags: net.string(), unavailable: net.string() },
  },
});

/** Who a player entity is. */
export const playerInfo = builtIn.netvars.player;

/** Where an entity with a `Portal` leads, and whether it can be entered. */
export const portalInfo = builtIn.netvars.portal;

/** On the world, in a cluster. */
export const shardInfo = builtIn.netvars.shard;
