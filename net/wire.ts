import { Decoder, Encoder, ExtensionCodec } from '@msgpack/msgpack';
import { Entity } from '../core/entities/entity.js';
import type { Sim } from '../core/entities/sim.js';
import { messageOf } from '../core/warn.js';
import type { ConfigValues } from '../modding/config.js';
import type { OfferedFile } from '../modding/link.js';
import type { Descriptions } from './declarations.js';
import { checkNesting } from './nesting.js';
import { pack, unpack, type Medium } from './values.js';
import { MalformedError } from './vars/bits.js';

// Every frame is a MessagePack list that starts with its type.

export const WIRE_VERSION = 1;

/**
 * What has been added within that version. A client gives its revision in its hello, and is sent nothing that it would
 * not understand. Revision 2 has `part` frames, `cancel` messages, and failures that are not refusals.
 */
export const WIRE_REVISION = 2;

/** A larger frame goes to a client in parts of this size, so that a slow download is not taken for silence. */
export const PART_BYTES = 16_000;

/** The most that a client may send in one frame. */
export const MAX_MESSAGE_BYTES = 64 * 1024;

/** How deep the arguments of an RPC may nest. */
const MAX_DEPTH = 16;

/** The server sends something at least this often, in seconds, and a client gives up after five times that. */
export const HEARTBEAT = 2;

/** Seconds that a client has to get ready after the offer, which may include fetching mods. */
export const READY_TIMEOUT = 60;

export interface Hello {
  readonly revision?: number;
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
  /** True if entities come and go as the player's interest in them does. */
  readonly isPartial?: boolean | undefined;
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
  | [type: 'fail', callId: number, reason: string, mayHaveActed?: true];

/** Has a client close the popup of an RPC. */
export type Cancel = [type: 'cancel', rpc: number];

export type ClientFrame =
  [type: 'hello', version: number, hello: Hello] | [type: 'fetch', modId: string] | [type: 'ready'] | RpcMessage;

export type ServerFrame =
  | [type: 'offer', offer: Offer]
  | [type: 'file', bytes: Uint8Array]
  | [type: 'part', bytes: Uint8Array, isLast: boolean]
  | [type: 'redirect', redirect: Redirect]
  | [type: 'bye', reason: string, isFinal: boolean]
  | [type: 'snapshot' | 'tick', deltas: Uint8Array[], rpcs: (RpcMessage | Cancel)[], self?: Self];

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

/** Past this length, the library converts a text with code that drops a byte-order mark and mends lone surrogates. */
const SHORT_TEXT = 50;

const wire: Medium = {
  maxDepth: MAX_DEPTH + 1,
  keeps(value) {
    if (typeof value === 'string') return value.length <= SHORT_TEXT || !/^\ufeff|\p{Cs}/u.test(value);
    if (value instanceof Date) return !Number.isNaN(value.getTime());
    return typeof value === 'number' || value instanceof Entity || value instanceof Uint8Array;
  },
  complain(problem) {
    throw new TypeError(`${problem}.`);
  },
};

/** Makes a game's value fit to be part of a frame. `name` is what an error calls it. */
export const packValue = (value: unknown, name: string): unknown => pack(value, wire, name);

/** Encodes a game's values, such as the arguments of a call. It throws, naming any that cannot be carried. */
export function encodeValues(values: readonly unknown[], nameOf: (index: number) => string): Uint8Array {
  const bytes = encode(values.map((value, index) => packValue(value, nameOf(index))));
  // The receiver would take a deeper one for an attack.
  checkNesting(bytes, MAX_DEPTH);
  return bytes;
}

/** Reads what `encodeValues` wrote. */
export function decodeValues(bytes: Uint8Array, sim?: Sim): unknown[] {
  return unpack(decode(bytes, sim)) as unknown[];
}

export function isRpcMessage(frame: unknown): frame is RpcMessage {
  if (!Array.isArray(frame) || !Number.isSafeInteger(frame[1])) return false;
  const [type, , body, callId] = frame as unknown[];
  if (type === 'fail') return typeof body === 'string';
  return body instanceof Uint8Array && (type === 'reply' || (type === 'call' && Number.isSafeInteger(callId)));
}
