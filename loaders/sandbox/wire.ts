// What the host and the guest say to each other. The *host* is the page, and the *guest* is the code inside QuickJS.
//
// Every message is JSON. A string, a finite number, a boolean, null and a plain object stand for themselves. Everything
// else is an array that starts with one of these tags. A call is its name followed by its arguments, and the answer is
// `[0, value]` or `[1, error]`.

export const Tag = {
  array: 0,
  undefined: 1,
  /** One that JSON cannot hold, as text. */
  number: 2,
  bigint: 3,
  /** A *handle*: the number of an object of the host's. To the guest it comes with its kind, and any extra members. */
  host: 4,
  /** The number of an object or a function of the guest's, and which of `object`, `array` and `function` it is. */
  guest: 5,
  map: 6,
  set: 7,
  date: 8,
  /** A character for each byte. */
  bytes: 9,
  /** Its name, message, code and stack. */
  error: 10,
  promise: 11,
  /** "The very value that you gave me", by its place among the arguments of a wrapped call. At -1, the result. */
  same: 12,
  /** The HUD's state, as what has changed since the guest last saw it. */
  state: 13,
  /** Inside a state: the keys of an object that have changed, and those that have gone. */
  patch: 14,
  /** One of the host's classes, by name. */
  type: 15,
} as const;

export type Wire = string | number | boolean | null | Wire[] | { [key: string]: Wire };

/** Stands for a value that goes back unchanged, which a copy could not show. */
export class Same {
  constructor(readonly index: number) {}
}

/** What the guest is told of each kind of handle: the kind that it extends, and its members. Methods end in `()`. */
export type Shapes = Readonly<Record<string, readonly [base: string, members: string]>>;

/** Deeper data is taken to contain itself. */
export const MAX_DEPTH = 64;

export function bytesToText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

export function textToBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export const encodePrimitive = (value: unknown): Wire =>
  typeof value === 'string' || typeof value === 'boolean' || value === null
    ? value
    : typeof value === 'number'
      ? Number.isFinite(value)
        ? value
        : [Tag.number, String(value)]
      : typeof value === 'bigint'
        ? [Tag.bigint, String(value)]
        : [Tag.undefined];

/** Encodes the objects that both sides copy alike, with `each` for what they hold. Undefined for any other. */
export function encodeData(value: object, each: (part: unknown) => Wire): Wire | undefined {
  if (Array.isArray(value)) return [Tag.array, ...Array.from(value, (part) => each(part))];
  if (isPlain(value)) {
    const copy: Record<string, Wire> = {};
    for (const key of Object.keys(value)) if (key !== '__proto__') copy[key] = each((value as never)[key]);
    return copy;
  }
  if (value instanceof Map) return [Tag.map, ...[...value].map(([key, part]) => [each(key), each(part)])];
  if (value instanceof Set) return [Tag.set, ...[...value].map((part) => each(part))];
  if (value instanceof Date) return [Tag.date, encodePrimitive(value.getTime())];
  if (value instanceof Uint8Array) return [Tag.bytes, bytesToText(value)];
  return undefined;
}

/** The reverse of those two. `other` gets what has any other tag. */
export function decodeData(wire: Wire, each: (part: Wire) => unknown, other: (tagged: Wire[]) => unknown): unknown {
  if (typeof wire !== 'object' || wire === null) return wire;
  if (!Array.isArray(wire)) {
    const copy: Record<string, unknown> = {};
    for (const key of Object.keys(wire)) if (key !== '__proto__') copy[key] = each(wire[key]!);
    return copy;
  }
  switch (wire[0]) {
    case Tag.array:
      return wire.slice(1).map((part) => each(part));
    case Tag.undefined:
      return undefined;
    case Tag.number:
      return Number(wire[1]);
    case Tag.bigint:
      return BigInt(wire[1] as string);
    case Tag.map:
      return new Map((wire.slice(1) as Wire[][]).map(([key, part]) => [each(key!), each(part!)]));
    case Tag.set:
      return new Set(wire.slice(1).map((part) => each(part)));
    case Tag.date:
      return new Date(each(wire[1]!) as number);
    case Tag.bytes:
      return textToBytes(String(wire[1]));
    default:
      return other(wire);
  }
}
