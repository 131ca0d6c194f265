import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { quote } from '../../core/warn.js';
import { concat } from './bytes.js';

export interface ZipLimits {
  readonly megabytes: number;
  readonly unpackedMegabytes: number;
  readonly entries: number;
}

/** A chunk can swell a thousandfold, and the limit is checked after each. */
const CHUNK = 16_384;

/** Some zip programs on Windows write backslashes, and macOS spells accents apart. */
const tidy = (name: string) =>
  name
    .replaceAll('\\', '/')
    .replace(/^(\.\/)+/, '')
    .normalize();

const isClutter = (path: string) => !path || path.endsWith('/') || /(^|\/)(__MACOSX\/|\._|\.DS_Store$)/.test(path);

class Refusal extends Error {}

/** The files in a zip, by path. Whatever it claims of itself, it costs no more than the limits allow. */
export function unzip(bytes: Uint8Array, limits: ZipLimits): Map<string, Uint8Array> {
  if (bytes.length > limits.megabytes * 2 ** 20) throw new Error(`it is over ${limits.megabytes} MB`);
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw new Error('it is not a zip file');
  try {
    return inflate(bytes, listFiles(bytes, limits), limits);
  } catch (error) {
    throw error instanceof Refusal ? error : new Error('it is cut short or damaged', { cause: error });
  }
}

const tooLarge = (limits: ZipLimits) => new Refusal(`it unpacks to over ${limits.unpackedMegabytes} MB`);

/** Reads the directory alone. */
function listFiles(bytes: Uint8Array, limits: ZipLimits): Set<string> {
  const paths = new Set<string>();
  let [count, size] = [0, 0];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      const path = tidy(name);
      if (++count > limits.entries) throw new Refusal(`it has over ${limits.entries} entries`);
      if ((size += originalSize) > limits.unpackedMegabytes * 2 ** 20) throw tooLarge(limits);
      if (/^\/|^\w:|(^|\/)\.\.(\/|$)/.test(path)) throw new Refusal(`its path ${quote(name)} leads out of the archive`);
      if (paths.has(path)) throw new Refusal(`it holds ${quote(name)} twice`);
      if (!isClutter(path)) paths.add(path);
      return false;
    },
  });
  return paths;
}

function inflate(bytes: Uint8Array, paths: Set<string>, limits: ZipLimits): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  let [count, size] = [0, 0];
  const reader = new Unzip((file) => {
    const path = tidy(file.name);
    const chunks: Uint8Array[] = [];
    if (++count > limits.entries) throw new Refusal(`it has over ${limits.entries} entries`);
    if (!paths.has(path)) return;
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if ((size += chunk.length) > limits.unpackedMegabytes * 2 ** 20) throw tooLarge(limits);
      chunks.push(chunk);
      if (isLast) files.set(path, concat(chunks));
    };
    file.start();
  });
  reader.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK)
    reader.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  return files;
}

/** Whether a zip lists a file whose path matches. It unpacks nothing, and is false for anything that is no zip. */
export function listsFile(bytes: Uint8Array, pattern: RegExp): boolean {
  let isFound = false;
  try {
    unzipSync(bytes, { filter: ({ name }) => ((isFound ||= pattern.test(tidy(name))), false) });
  } catch {
    // Whoever goes on to read it says what is wrong.
  }
  return isFound;
}
