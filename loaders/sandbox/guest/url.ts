// `URL` and `URLSearchParams`. The host does the parsing.

import { host } from './link.js';

type Pair = [name: string, value: string];

const PARTS = [
  'href',
  'origin',
  'protocol',
  'username',
  'password',
  'host',
  'hostname',
  'port',
  'pathname',
  'search',
  'hash',
];

/** For the parameters of a URL: what writes them back to it. */
const writers = new WeakMap<URLSearchParams, () => void>();

export class URLSearchParams {
  #pairs: Pair[];

  constructor(given: string | Iterable<Pair> | Record<string, unknown> = '') {
    const pairs = typeof given === 'string' ? given : Symbol.iterator in given ? [...given] : Object.entries(given);
    this.#pairs = host('query', pairs, false);
  }

  get size(): number {
    return this.#pairs.length;
  }

  get(name: string): string | null {
    return this.getAll(name)[0] ?? null;
  }

  getAll(name: string): string[] {
    return this.#pairs.flatMap(([key, value]) => (key === name ? value : []));
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  append(name: string, value: unknown): void {
    this.#change([...this.#pairs, [name, String(value)]]);
  }

  set(name: string, value: unknown): void {
    const first = this.#pairs.find(([key]) => key === name);
    if (!first) return this.append(name, value);
    first[1] = String(value);
    this.#change(this.#pairs.filter((pair) => pair[0] !== name || pair === first));
  }

  delete(name: string): void {
    this.#change(this.#pairs.filter(([key]) => key !== name));
  }

  entries(): Iterator<Pair> {
    return this.#pairs.values();
  }

  [Symbol.iterator](): Iterator<Pair> {
    return this.entries();
  }

  toString(): string {
    return host('query', this.#pairs, true);
  }

  #change(pairs: Pair[]): void {
    this.#pairs = pairs;
    writers.get(this)?.();
  }
}

export class URL {
  declare search: string;
  #parts: Record<string, string>;

  constructor(url: unknown, base?: unknown) {
    this.#parts = host('url', String(url), base === undefined ? base : String(base));
  }

  static {
    for (const part of PARTS) {
      Object.defineProperty(this.prototype, part, {
        get(this: URL) {
          return this.#parts[part];
        },
        set(this: URL, value: unknown) {
          this.#parts = host('url', this.#parts.href, undefined, part, String(value));
        },
      });
    }
  }

  get searchParams(): URLSearchParams {
    const params = new URLSearchParams(this.search);
    writers.set(params, () => (this.search = String(params)));
    return params;
  }

  toString(): string {
    return this.#parts.href!;
  }

  toJSON(): string {
    return this.toString();
  }
}
