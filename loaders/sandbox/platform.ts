// The parts of the web's platform that the host lends to a guest: time, text, language, sound and `fetch`.

import type { Asset } from '../../core/entities/prefab.js';
import { quote } from '../../core/warn.js';
import { timer, TIMERS } from '../../modding/carry.js';
import { preloadAssets } from '../../widgets/display/assets.js';
import { playSound } from '../../widgets/display/sounds.js';
import { concat, fromBase64 } from '../common/bytes.js';
import { counted } from './calls/registrations.js';
import type { Fn, Sandbox } from './contracts.js';
import { ownFamily } from './css.js';
import { denied } from './errors.js';
import { refusal } from './urls.js';
import { copyData } from './values.js';
import { bytesToText } from './wire.js';

const MAX_BODY_MEGABYTES = 4;
const MAX_LOG_LENGTH = 10_000;
const MAX_FORMATTERS = 50;

const timers = new WeakMap<Sandbox, { lastId: number; readonly running: Map<unknown, { remove(): void }> }>();
const timersOf = (sandbox: Sandbox) =>
  timers.get(sandbox) ?? timers.set(sandbox, { lastId: 0, running: new Map() }).get(sandbox)!;
const formatters = new Map<string, Record<string, Fn>>();

function oneOf<Name extends string>(name: unknown, allowed: RegExp): Name {
  if (typeof name !== 'string' || !allowed.test(name)) throw denied('page', `Using ${quote(name)}`);
  return name as Name;
}

async function readBody(response: Response): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const reader = response.body?.getReader();
  for (let size = 0, part = await reader?.read(); part && !part.done; part = await reader!.read()) {
    if ((size += part.value.length) > MAX_BODY_MEGABYTES * 2 ** 20) {
      await reader!.cancel();
      throw new RangeError(`The answer is over ${MAX_BODY_MEGABYTES} MB.`);
    }
    chunks.push(part.value);
  }
  return concat(chunks);
}

/** It sends nothing of the player's, and follows no redirect, since a page cannot see where one leads. */
function request(
  sandbox: Sandbox,
  address: string,
  options: { method?: unknown; headers?: unknown; body?: unknown },
): Promise<Response> {
  const asset = sandbox.urls.read(address);
  if (asset) return Promise.resolve(new Response(asset as BodyInit));
  const url = new URL(address, location.href);
  if (!/^https?:$/.test(url.protocol)) throw refusal(address);
  sandbox.need(`network:${url.origin}`, `A request to ${url.origin}`);
  sandbox.quota.makeNoise();
  const { method = 'GET', headers, body } = copyData(options, (leaf) => leaf) as RequestInit;
  const safe = {
    credentials: 'omit',
    redirect: 'error',
    referrerPolicy: 'no-referrer',
    mode: 'cors',
    cache: 'no-store',
  } as const;
  return fetch(url, { method, headers, body, signal: sandbox.mod.signal, ...safe });
}

/** The operations that a guest calls with plain values. */
export const platform = {
  now: () => performance.now(),
  random: (_: Sandbox, count: number) => crypto.getRandomValues(new Uint8Array(Math.min(count, 65_536))),
  utf8: (_: Sandbox, text: string) => new TextEncoder().encode(text),
  text: (_: Sandbox, bytes: Uint8Array, encoding: string) => new TextDecoder(encoding).decode(bytes),
  fromBase64: (_: Sandbox, text: string) => fromBase64(text),
  toBase64: (_: Sandbox, bytes: Uint8Array) => btoa(bytesToText(bytes)),
  asset: ({ urls }: Sandbox, path: string) => urls.of(path),

  log({ id, quota }: Sandbox, level: unknown, text: unknown) {
    quota.makeNoise();
    console[oneOf<'log'>(level, /^(debug|error|info|log|warn)$/)](
      '%s',
      `[${id}] ${String(text).slice(0, MAX_LOG_LENGTH)}`,
    );
  },

  url(_: Sandbox, address: string, base?: string, part?: string, value?: string) {
    const url = new URL(address, base);
    if (part)
      url[oneOf<'hash'>(part, /^(href|protocol|username|password|host|hostname|port|pathname|search|hash)$/)] = value!;
    const { href, origin, protocol, username, password, host, hostname, port, pathname, search, hash } = url;
    return { href, origin, protocol, username, password, host, hostname, port, pathname, search, hash };
  },

  query: (_: Sandbox, given: string, asText: boolean) =>
    asText ? String(new URLSearchParams(given)) : [...new URLSearchParams(given)],

  intl(_: Sandbox, kind: unknown, locale: string, options: object, method: unknown, ...args: unknown[]) {
    const type = oneOf<'ListFormat'>(
      kind,
      /^(Collator|DisplayNames|PluralRules|Segmenter|(DateTime|List|Number|RelativeTime)Format)$/,
    );
    const key = JSON.stringify([type, locale, options]);
    if (formatters.size > MAX_FORMATTERS) formatters.clear();
    if (!formatters.has(key)) formatters.set(key, new Intl[type](locale, options) as never);
    const result = formatters.get(key)![
      oneOf(method, /^(compare|format(Range|ToParts)?|of|resolvedOptions|segment|select)$/)
    ]!(...args);
    return method === 'segment'
      ? Array.from(result as Intl.Segments, ({ segment, index, isWordLike }) => ({ segment, index, isWordLike }))
      : result;
  },

  local(_: Sandbox, value: unknown, method: unknown, ...args: unknown[]) {
    const receiver = value instanceof Date || typeof value === 'number' ? value : String(value);
    return (Reflect.get(Object(receiver), oneOf(method, /^(localeCompare|toLocale\w+)$/)) as Fn).apply(receiver, args);
  },

  /** The ids are the mod's own, so that it cannot cancel a timer of the page's. */
  timer(sandbox: Sandbox, kind: unknown, fn: Fn, ms: number) {
    const name = oneOf(kind, /^(setTimeout|setInterval|requestAnimationFrame)$/);
    const own = timersOf(sandbox);
    const id = ++own.lastId;
    const native = globalThis as unknown as Record<string, Fn>;
    void sandbox.main;
    const handle = counted(sandbox, undefined, 'timers', (end) => {
      const run = (time: unknown) => (name !== 'setInterval' && (end(), own.running.delete(id)), fn(time));
      const started = timer(native, name)(run, Number(ms));
      return { remove: () => void timer(native, TIMERS[name]!)(started) };
    });
    own.running.set(id, handle);
    return id;
  },

  cancel(sandbox: Sandbox, id: unknown) {
    timersOf(sandbox).running.get(id)?.remove();
    timersOf(sandbox).running.delete(id);
  },

  fetch(sandbox: Sandbox, address: string, options: object) {
    const count = sandbox.quota.count('timers');
    const answer = async () => {
      const response = await request(sandbox, String(address), options);
      const bytes = await readBody(response);
      const { ok, status, statusText, url } = response;
      const body = sandbox.lend((asText) => (asText ? new TextDecoder().decode(bytes) : bytes));
      return { ok, status, statusText, url, headers: Object.fromEntries(response.headers), body };
    };
    return answer().finally(count.remove);
  },
};

/** The package's functions that load files. */
export const loaders = {
  playSound(sandbox: Sandbox, url: unknown, volume: unknown = 1) {
    if (typeof url !== 'string' || !sandbox.urls.isLocal(url)) throw refusal(String(url));
    sandbox.quota.makeNoise();
    return playSound(url, Math.min(1, Math.max(0, Number(volume))) || 0);
  },

  preloadAssets(sandbox: Sandbox, given: unknown, onProgress?: Fn) {
    const assets = (copyData(given, (leaf) => leaf) as Asset[]).map(({ type, file, param }) => {
      if (type === 'atlas') sandbox.urls.checkAtlas(String(file), undefined);
      else if (!sandbox.urls.isLocal(String(file))) throw refusal(String(file));
      sandbox.quota.makeNoise();
      const kind = oneOf<Asset['type']>(type, /^(image|atlas|sound|font)$/);
      return { type: kind, file: String(file), param: ownFamily(sandbox.id, String(param)) };
    });
    return preloadAssets(assets, onProgress);
  },
};
