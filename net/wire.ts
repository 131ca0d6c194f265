import { Decoder, Encoder, ExtensionCodec } from '@msgpack/msgpack';
import { Entity } from '../core/entities/entity.js';
import type { Sim } from '../core/entities/sim.js';
import { messageOf } from '../core/warn.js';
import type { ConfigValues } from '../modding/config.js';
import type { OfferedFile } from '../modding/link.js';
import type { Descriptions } from './declarations.js';
import { checkNesting } from './nesting.js';
import { MalformedError } from './vars/bits.js';

// Every frame is a MessagePack list that starts with its type.

export const WIRE_VERSION = 1;

/** The most that a client may send in one frame. */
export const MAX_MESSAGE_BYTES = 64 * 1024;

/** How deep the arguments of an RPC may nest. */
const MAX_DEPTH = 16;

/** The server sends something at least this often, in seconds, and a client gives up after five times that. */
export const HEARTBEAT = 2;

/** Seconds that a client has to get ready after the offer, which may include fetching mods. */
export const READY_TIMEOUT = 60;

export interface Hello {
  readonly name?: string;
  readonly token?: string;
  readonly credentials?: unknown;
  readonly ticket?: string | undefined;
}

/** Another shard for a client to dial. */
export interface ShardAddress {
  readonly shardId: string;
  /** What that shard has announced, if it has ever been seen. */
  readonly address?: string | undefined;
}

export interface Redirect extends ShardAddress {
  readonly ticket?: string | undefined;
  /** Why dialing it may fail. */
  readonly reason?: string | undefined;
}

/** A mod that the server runs, and that every client needs. */
interface RequiredMod {
  readonly id: string;
  readonly version: string;
  readonly config: ConfigValues;
}

export interface Offer {
  readonly declarations: Descriptions;
  readonly mods: readonly RequiredMod[];
  readonly files: readonly OfferedFile[];
  readonly shardId: string;
  /** A guest's token, for next time. */
  readonly token?: string | undefined;
}

export interface Self {
  readonly id: string;
  readonly name: string;
  readonly admin: boolean;
  /** The id of the player's entity, or 0. */
  readonly player: number;
}

/** The arguments and the reply are encoded apart, so that their entities are looked up only when they are handled. */
export type RpcMessage =
  | [type: 'call', rpc: number, args: Uint8Array, callId: number]
  | [type: 'reply', callId: number, value: Uint8Array]
  | [type: 'fail', callId: number, reason: string];

export type ClientFrame =
  [type: 'hello', version: number, hello: Hello] | [type: 'fetch', modId: string] | [type: 'ready'] | RpcMessage;

export type ServerFrame =
  | [type: 'offer', offer: Offer]
  | [type: 'file', bytes: Uint8Array]
  | [type: 'redirect', redirect: Redirect]
  | [type: 'bye', reason: string, isFinal: boolean]
  | [type: 'snapshot' | 'tick', deltas: Uint8Array[], rpcs: RpcMessage[], self?: Self];

const codec = new ExtensionCodec<{ sim?: Sim }>();
codec.register({
  type: 0,
  encode: (value) => (value instanceof Entity ? new TextEncoder().encode(String(value.id)) : null),
  decode: (bytes, _, { sim }) => sim?.getEntity(Number(new TextDecoder().decode(bytes))),
});

const encoder = new Encoder({ extensionCodec: codec, context: {}, ignoreUndefined: true, maxDepth: MAX_DEPTH + 2 });

export const encode = (value: unknown): Uint8Array => encoder.encode(value);

/** Reads a list. With a `sim`, entities in it are looked up there; one that is gone reads as undefined. */
export function decode(bytes: Uint8Array, sim?: Sim): unknown[] {
  let list: unknown;
  try {
    checkNesting(bytes, MAX_DEPTH);
    list = new Decoder({ extensionCodec: codec, context: { sim } }).decode(bytes);
  } catch (error) {
    throw new MalformedError(messageOf(error));
  }
  if (!Array.isArray(list)) throw new MalformedError('it is not a list');
  return list;
}

export function isRpcMessage(frame: unknown): frame is RpcMessage {
  if (!Array.isArray(frame) || !Number.isSafeInteger(frame[1])) return false;
  const [type, , body, callId] = frame as unknown[];
  if (type === 'fail') return typeof body === 'string';
  return body instanceof Uint8Array && (type === 'reply' || (type === 'call' && Number.isSafeInteger(callId)));
}
