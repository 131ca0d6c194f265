import { Entity } from '../../core/entities/entity.js';
import type { Sim } from '../../core/entities/sim.js';
import type { BitReader, BitWriter } from './bits.js';

export interface NetvarOptions {
  /** Sends it only to the player who is the entity, or an ancestor of it. */
  readonly private?: boolean;
  /** The entity's event for a change. The default is the netvar's name, then `dirty`. */
  readonly dirtyEvent?: `${string}dirty`;
}

/** One kind of netvar. `Stored` is what is kept and sent, where that is not the value itself. */
interface Codec<Value, Input, Stored> {
  readonly kind: string;
  readonly expected: string;
  readonly initial: Stored;
  /** Undefined when the input is out of range. */
  store(input: Input): Stored | undefined;
  load?(stored: Stored, sim: Sim): Value;
  write(writer: BitWriter, stored: Stored): void;
  read(reader: BitReader): Stored;
}

/** The declaration of a netvar. */
export interface NetvarType<Value = unknown, Input = Value> extends NetvarOptions {
  readonly kind: string;
  /** @internal */
  readonly codec: Codec<Value, Input, unknown>;
  /** Never set. It carries the types. */
  readonly types?: { value: Value; input(input: Input): void };
}

const define =
  <Value, Input = Value, Stored = Value>(codec: Codec<Value, Input, Stored>) =>
  (options: NetvarOptions = {}): NetvarType<Value, Input> => ({ ...options, kind: codec.kind, codec });

const isWhole = (value: unknown, min: number, max: number) =>
  Number.isInteger(value) && (value as number) >= min && (value as number) <= max;

function integer(kind: string, width: number, isSigned = false): Codec<number, number, number> {
  const max = 2 ** (isSigned ? width - 1 : width) - 1;
  const min = isSigned ? -max : 0;
  return {
    kind,
    expected: `a whole number from ${min} to ${max}`,
    initial: 0,
    store: (input) => (isWhole(input, min, max) ? input + 0 : undefined),
    write: (writer, stored) => writer.bits(stored - min, width),
    read: (reader) => reader.bits(width) + min,
  };
}

const MAX_ITEMS = 31;
const MAX_STRING_LENGTH = 16_384;

const array = (kind: string, width: number) =>
  define<readonly number[], ArrayLike<number>>({
    kind,
    expected: `up to ${MAX_ITEMS} whole numbers from 0 to ${2 ** width - 1}`,
    initial: Object.freeze([]),
    store(input) {
      const items = typeof input === 'object' && input?.length <= MAX_ITEMS ? Array.from(input) : undefined;
      return items?.every((item) => isWhole(item, 0, 2 ** width - 1)) ? Object.freeze(items) : undefined;
    },
    write(writer, items) {
      writer.bits(items.length, 5);
      for (const item of items) writer.bits(item, width);
    },
    read: (reader) => Object.freeze(Array.from({ length: reader.bits(5) }, () => reader.bits(width))),
  });

/** The 32-bit sdbm hash of a text, whatever its case, as `net.hash` stores it. */
export function hash(text: string): number {
  let sum = 0;
  for (const byte of new TextEncoder().encode(text.toLowerCase())) sum = (Math.imul(sum, 65_599) + byte) >>> 0;
  return sum;
}

const uint = integer('uint', 32);

const bool: Codec<boolean, boolean, boolean> = {
  kind: 'bool',
  expected: 'true or false',
  initial: false,
  store: (input) => (typeof input === 'boolean' ? input : undefined),
  write: (writer, on) => void writer.flag(on),
  read: (reader) => reader.flag(),
};

/** The declaration of a one-shot event. */
export type NetEventType = NetvarType<void> & { readonly kind: 'event' };

/** The kinds of netvar, each sent at its own width. */
export const net = {
  bool: define(bool),
  /** 3 bits. */
  tinybyte: define(integer('tinybyte', 3)),
  /** 6 bits. */
  smallbyte: define(integer('smallbyte', 6)),
  byte: define(integer('byte', 8)),
  shortint: define(integer('shortint', 16, true)),
  ushortint: define(integer('ushortint', 16)),
  int: define(integer('int', 32, true)),
  uint: define(uint),
  /** 32 bits. A value is rounded to that as it is set. */
  float: define<number>({
    kind: 'float',
    expected: 'a finite number that fits 32 bits',
    initial: 0,
    store: (input) =>
      typeof input === 'number' && Number.isFinite(Math.fround(input)) ? Math.fround(input) + 0 : undefined,
    write: (writer, value) => writer.float(value),
    read: (reader) => reader.float(),
  }),
  /** 32 bits. Set it to a text, or to the hash of one. */
  hash: define<number, number | string>({
    ...uint,
    kind: 'hash',
    expected: `a text, or ${uint.expected}`,
    store: (input) => (typeof input === 'string' ? hash(input) : uint.store(input)),
  }),
  string: define<string>({
    kind: 'string',
    expected: `a text of up to ${MAX_STRING_LENGTH} UTF-16 units`,
    initial: '',
    // Half a surrogate pair cannot be sent, so the server does not keep one either.
    store: (input) =>
      typeof input === 'string' && input.length <= MAX_STRING_LENGTH ? input.replace(/\p{Cs}/gu, '\ufffd') : undefined,
    write: (writer, text) => writer.text(text),
    read: (reader) => reader.text(),
  }),
  /** 64 bits. It reads as undefined once the entity is gone. */
  entity: define<Entity | undefined, Entity | undefined, number>({
    kind: 'entity',
    expected: 'an entity or undefined',
    initial: 0,
    store: (input) => (input instanceof Entity ? input.id : input === undefined ? 0 : undefined),
    load: (id, sim) => sim.getEntity(id),
    write: (writer, id) => [id >>> 0, Math.floor(id / 2 ** 32)].forEach((half) => writer.bits(half, 32)),
    read: (reader) => reader.bits(32) + reader.bits(32) * 2 ** 32,
  }),
  bytearray: array('bytearray', 8),
  smallbytearray: array('smallbytearray', 6),
  /** A one-shot trigger. It has no value, and a joiner is not told of earlier ones. */
  event: define({ ...bool, kind: 'event', write() {}, read: () => false }) as unknown as (
    options?: NetvarOptions,
  ) => NetEventType,

  /** The smallest unsigned kind that holds `count`. There is none above 4,294,967,295. */
  idealUnsigned(count: number): ((options?: NetvarOptions) => NetvarType<number>) | undefined {
    const kinds = { 3: net.tinybyte, 6: net.smallbyte, 8: net.byte, 16: net.ushortint, 32: net.uint };
    return Object.entries(kinds).find(([width]) => count < 2 ** Number(width))?.[1];
  },
};
