// The guest's end of the bridge: how values cross, and how the host is called.
//
// All that is in this folder runs inside QuickJS, beside the mod, which can read and change it at will. So nothing here
// is a guard. It only makes the host's handles look like the API that the mod was written for.

import { decodeData, encodeData, encodePrimitive, MAX_DEPTH, Same, Tag, type Wire } from '../wire.js';

export type Fn = (this: unknown, ...args: unknown[]) => unknown;

/** What the other files add to the link, so that it need not import them. */
export const link = {
  send: (message: string): string => message,
  /** Makes the object that stands for a handle. */
  represent: (_id: number, _kind: string, _extras: string): object => ({}),
  typeNamed: (_name: string): unknown => undefined,
  /** Called for a widget that is about to be handed to the host. */
  prepare(_widget: object): void {},
  /** The turn that async code is carrying. Without one, a call is made in the host's current turn. */
  turn: undefined as object | undefined,
};

export const handleIds = new WeakMap<object, number>();
export const typeNames = new WeakMap<object, string>();

/** A widget is held until it is killed, for the fields that the mod gave it. Any other handle is held weakly. */
const widgets = new Map<number, object>();
const others = new Map<number, WeakRef<object>>();
let sweepAt = 256;

/** The guest's own values that the host holds. */
const lent = new Map<number, object>();
const lentIds = new Map<object, number>();
let lastId = 0;

let state: unknown;

export function hold(id: number, object: object, isWidget: boolean): void {
  handleIds.set(object, id);
  if (isWidget) widgets.set(id, object);
  else others.set(id, new WeakRef(object));
}

export function onKilled(ids: number[]): void {
  for (const id of ids) {
    const widget = widgets.get(id);
    if (widgets.delete(id)) hold(id, widget!, false);
  }
}

export function onReleased(id: number): void {
  lentIds.delete(lent.get(id)!);
  lent.delete(id);
}

/** Tells the host of the handles that nothing holds any more. */
function sweep(): void {
  const gone = [...others].flatMap(([id, ref]) => (ref.deref() ? [] : id));
  for (const id of gone) others.delete(id);
  sweepAt = 256 + 2 * others.size;
  ask('release', encode(gone));
}

/** Sends an object as itself, where it would otherwise be copied. */
export function refer(value: unknown): Wire {
  if (typeof value !== 'object' || !value || handleIds.has(value) || value instanceof Promise) return encode(value);
  const isCopied = [Map, Set, Date, Error, Uint8Array].some((type) => value instanceof type);
  return isCopied ? encode(value) : lend(value);
}

function lend(value: object): Wire {
  let id = lentIds.get(value);
  if (!id) {
    lentIds.set(value, (id = ++lastId));
    lent.set(id, value);
  }
  return [Tag.guest, id, typeof value === 'function' ? 'function' : Array.isArray(value) ? 'array' : 'object'];
}

/** A value that has been encoded already. */
export class Encoded {
  constructor(readonly wire: Wire) {}
}

export function encode(value: unknown, depth = 0): Wire {
  if (typeof value !== 'function' && (typeof value !== 'object' || !value)) return encodePrimitive(value);
  const id = handleIds.get(value);
  if (id && depth) link.prepare(value);
  if (id) return [Tag.host, id];
  if (typeof value === 'function') return typeNames.has(value) ? [Tag.type, typeNames.get(value)!] : lend(value);
  if (depth > MAX_DEPTH) throw new RangeError('This value is too deep to leave the sandbox. Does it contain itself?');
  const data = encodeData(value, (part) => encode(part, depth + 1));
  if (data) return data;
  if (value instanceof Encoded) return value.wire;
  if (value instanceof Same) return [Tag.same, value.index];
  if (value instanceof Error)
    return [
      Tag.error,
      `${value.name}`,
      `${value.message}`,
      encodePrimitive(Reflect.get(value, 'code')),
      `${value.stack}`,
    ];
  if (!(value instanceof Promise)) return lend(value);
  const promise = ++lastId;
  value.then((result) => host('settle', promise, false, result)).catch((error) => host('settle', promise, true, error));
  return [Tag.promise, promise];
}

export const errorTypes: Record<string, new (message: string) => Error> = { TypeError, RangeError };

export const decode = (wire: Wire): unknown =>
  typeof wire === 'object' ? decodeData(wire, decode, decodeTagged) : wire;

function decodeTagged([tag, first, second, third]: Wire[]): unknown {
  const id = first as number;
  switch (tag) {
    case Tag.host:
      return widgets.get(id) ?? others.get(id)?.deref() ?? link.represent(id, second as string, third as string);
    case Tag.guest:
      return lent.get(id);
    case Tag.state:
      return first === undefined ? state : (state = patched(state, first));
    case Tag.type:
      return link.typeNamed(first as string);
    case Tag.promise:
      return decodeTagged([Tag.host, id, 'promise']);
    default: {
      const error = new (errorTypes[first as string] ?? Error)(second as string);
      const code = decode(third!);
      return Object.assign(error, { name: first }, code === undefined ? {} : { code });
    }
  }
}

/** The state is frozen, and shares what has not changed with the last, as it does in the page. */
function patched(old: unknown, wire: Wire): unknown {
  if (typeof wire !== 'object' || !wire) return wire;
  if (!Array.isArray(wire) || wire[0] !== Tag.patch)
    return Object.freeze(
      decodeData(
        wire,
        (part) => patched(undefined, part),
        () => undefined,
      ),
    );
  const [, changed, gone] = wire as [number, Record<string, Wire>, string[]];
  const copy = (Array.isArray(old) ? old.slice() : { ...(old as object) }) as Record<string, unknown>;
  for (const key in changed) copy[key] = patched(copy[key], changed[key]!);
  for (const key of gone) delete copy[key];
  return Object.freeze(copy);
}

function ask(name: string, ...args: Wire[]): unknown {
  const turn = link.turn ? handleIds.get(link.turn)! : 0;
  const answer = JSON.parse(link.send(JSON.stringify([name, turn, ...args]))) as Wire[];
  const value = decode(answer[1]!);
  if (answer[0]) throw value;
  return value;
}

/** Calls one of the host's operations. A widget that comes first is the call's target, and may be half built. */
export function host<Result = unknown>(name: string, ...args: unknown[]): Result {
  if (others.size > sweepAt) sweep();
  return ask(name, ...args.map((arg, i) => encode(arg, i && 1))) as Result;
}
