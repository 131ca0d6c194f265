// What a browser has and QuickJS lacks. Most of it is a thin cover over one of the host's operations.

import { bytesToText, textToBytes } from '../wire.js';
import { blame, carry } from './async.js';
import { quietly } from './classes.js';
import { AbortController, AbortSignal, CustomEvent, Event, EventTarget } from './events.js';
import { host, type Fn } from './link.js';
import { URL, URLSearchParams } from './url.js';

const startTimer =
  (kind: string) =>
  (fn: Fn, ms?: number, ...args: unknown[]) =>
    host(
      'timer',
      kind,
      (time: unknown) => quietly(kind === 'requestAnimationFrame' ? fn(time) : fn(...args)),
      Number(ms) || 0,
    );

const stopTimer = (id: unknown) => void host('cancel', id);

const bytesOf = (data: ArrayBuffer | ArrayBufferView = new ArrayBuffer(0)) =>
  ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data);

class TextEncoder {
  encode(text = ''): Uint8Array {
    return host('utf8', String(text));
  }
}

class TextDecoder {
  constructor(readonly encoding = 'utf-8') {}

  decode(data?: ArrayBuffer | ArrayBufferView): string {
    return host('text', bytesOf(data), this.encoding);
  }
}

function structuredClone(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  if (typeof value === 'function') throw new TypeError('A function cannot be cloned.');
  if (typeof value !== 'object' || !value) return value;
  if (seen.has(value)) return seen.get(value);
  if (value instanceof Date) return new Date(value);
  if (value instanceof RegExp) return new RegExp(value);
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) return (value as Uint8Array).slice(0);
  const copy = value instanceof Map ? new Map() : value instanceof Set ? new Set() : Array.isArray(value) ? [] : {};
  const clone = (part: unknown) => structuredClone(part, seen);
  seen.set(value, copy);
  if (copy instanceof Map) (value as typeof copy).forEach((part, key) => copy.set(clone(key), clone(part)));
  else if (copy instanceof Set) (value as typeof copy).forEach((part) => copy.add(clone(part)));
  else for (const [key, part] of Object.entries(value)) Reflect.set(copy, key, clone(part));
  return copy;
}

interface Answer {
  readonly status: number;
  readonly headers: Record<string, string>;
  /** Gives the body as text, or as bytes. */
  body(asText: boolean): unknown;
}

function fetch(
  url: unknown,
  { signal, body, ...rest }: { signal?: AbortSignal; body?: unknown } = {},
): Promise<object> {
  return new Promise<Answer>((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => reject(signal.reason));
    const isBinary = body instanceof ArrayBuffer || ArrayBuffer.isView(body);
    const content = isBinary ? bytesOf(body) : body === undefined || body === null ? undefined : String(body);
    host<Promise<Answer>>('fetch', String(url), { ...rest, body: content }).then(resolve, reject);
  }).then(({ body: read, headers, ...answer }) => ({
    ...answer,
    headers: { get: (name: string) => headers[name.toLowerCase()] ?? null },
    text: async () => read(true),
    json: async () => JSON.parse(read(true) as string) as unknown,
    arrayBuffer: async () => (read(false) as Uint8Array).buffer,
  }));
}

const INTL = 'Collator DateTimeFormat DisplayNames ListFormat NumberFormat PluralRules RelativeTimeFormat Segmenter';
const INTL_METHODS = 'compare format formatRange formatToParts of resolvedOptions segment select';

/** A formatter is only its options. The host makes the real one, and keeps it for the next call. */
const formatter = (kind: string) =>
  function (locale?: unknown, options?: unknown): object {
    const method = (name: string) => [name, (...args: unknown[]) => host('intl', kind, locale, options, name, ...args)];
    return Object.fromEntries(INTL_METHODS.split(' ').map(method));
  };

function localize(prototype: object, name: string): void {
  function value(this: object, ...args: unknown[]): unknown {
    return host('local', this instanceof Date ? this : this.valueOf(), name, ...args);
  }
  Object.defineProperty(prototype, name, { value });
}

const log =
  (level: string) =>
  (...args: unknown[]) => {
    const show = (arg: unknown) =>
      (typeof arg === 'object' && !(arg instanceof Error) && JSON.stringify(arg)) || String(arg);
    const safely = (arg: unknown) => {
      try {
        return show(arg);
      } catch {
        return '[object]';
      }
    };
    host('log', level, args.map(safely).join(' '));
  };

const random = (count: number) => host<Uint8Array>('random', count);

export function addGlobals(): void {
  for (const name of ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString']) localize(Date.prototype, name);
  for (const name of ['localeCompare', 'toLocaleUpperCase', 'toLocaleLowerCase']) localize(String.prototype, name);
  localize(Number.prototype, 'toLocaleString');
  Object.assign(globalThis, {
    AbortController,
    AbortSignal,
    CustomEvent,
    Event,
    EventTarget,
    TextDecoder,
    TextEncoder,
    URL,
    URLSearchParams,
    fetch,
    setTimeout: startTimer('setTimeout'),
    setInterval: startTimer('setInterval'),
    requestAnimationFrame: startTimer('requestAnimationFrame'),
    clearTimeout: stopTimer,
    clearInterval: stopTimer,
    cancelAnimationFrame: stopTimer,
    queueMicrotask: (fn: Fn) =>
      void Promise.resolve()
        .then(carry(fn) as Fn)
        .catch(blame),
    structuredClone: (value: unknown) => structuredClone(value),
    atob: (text: string) => bytesToText(host('fromBase64', String(text))),
    btoa: (text: string) => host('toBase64', textToBytes(String(text))),
    performance: { now: () => host('now') },
    console: Object.fromEntries(['debug', 'error', 'info', 'log', 'warn'].map((level) => [level, log(level)])),
    crypto: {
      getRandomValues: (array: ArrayBufferView) => (bytesOf(array).set(random(array.byteLength)), array),
      randomUUID: () =>
        [...random(16)]
          .map((byte, i) =>
            (i === 6 ? (byte & 15) | 64 : i === 8 ? (byte & 63) | 128 : byte).toString(16).padStart(2, '0'),
          )
          .join('')
          .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
    },
    Intl: Object.fromEntries(INTL.split(' ').map((kind) => [kind, formatter(kind)])),
  });
}
