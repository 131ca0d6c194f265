// The host's copy of a sandboxed mod's protocol. It loads only for a mod that imports `hudsmith/net`.

import type { StandardSchemaV1 as Schema } from '@standard-schema/spec';
import { quote } from '../../core/warn.js';
import { builtIn, defineProtocol, type AnyProtocol } from '../../net/protocol.js';
import { RpcError } from '../../net/rpc/handlers.js';
import { hash, net, type NetvarType } from '../../net/vars/types.js';
import type { Source } from './contracts.js';

type Table<Value> = Readonly<Record<string, Value>>;
type Rpcs = Table<{ readonly args: number; readonly reply: boolean; readonly timeout?: number }>;

/** What the guest says of its protocol. Nothing in it can be relied on. */
export interface Outline {
  readonly namespace: string;
  readonly version?: number;
  readonly netvars?: Table<
    Table<{ readonly kind: string; readonly private?: boolean; readonly dirtyEvent?: `${string}dirty` }>
  >;
  readonly toServer: Rpcs;
  readonly toClient: Rpcs;
}

const MAX_ARGUMENTS = 64;

/** The mod's schemas are code, and so check each value in the guest. The server checks it again with its own. */
const anything: Schema = { '~standard': { version: 1, vendor: 'hudsmith', validate: (value) => ({ value }) } };

const mapValues = <From, To>(table: Table<From> = {}, map: (value: From) => To) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, map(value)]));

export function rebuildProtocol({ namespace, version, netvars, toServer, toClient }: Outline): AnyProtocol {
  const rpc = ({ args, reply, timeout }: Rpcs[string]) => ({
    args: Array.from({ length: Math.min(args, MAX_ARGUMENTS) }, () => anything),
    ...(reply && { reply: anything }),
    ...(Number.isFinite(timeout) && { timeout }),
  });
  const netvar = ({ kind, private: isPrivate, dirtyEvent }: NonNullable<Outline['netvars']>[string][string]) => {
    if (!Object.hasOwn(net, kind) || kind === 'idealUnsigned') throw new Error(`${quote(kind)} is no kind of netvar`);
    const options = { private: !!isPrivate, ...(typeof dirtyEvent === 'string' && { dirtyEvent }) };
    return net[kind as 'byte'](options) as NetvarType<unknown, never>;
  };
  return defineProtocol(String(namespace), {
    version: Number(version ?? 1),
    netvars: mapValues(netvars, (group) => mapValues(group, netvar)),
    toServer: mapValues(toServer, rpc),
    toClient: mapValues(toClient, rpc),
  });
}

/** Gives a mod's source what `hudsmith/net` needs of the host. */
export function addNet(source: Source): void {
  source.builtInGroups = Object.values(builtIn.netvars);
  source.errors.RpcError = RpcError;
  source.exported.hash = hash;
}
