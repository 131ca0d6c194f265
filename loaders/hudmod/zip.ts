import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { quote } from '../../core/warn.js';

export const MAX_FILE_BYTES = 32 * 2 ** 20;
const MAX_UNPACKED_BYTES = 128 * 2 ** 20;
const MAX_ENTRIES = 4000;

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
export function unzip(bytes: Uint8Array): Map<string, Uint8Array> {
  if (bytes.length > MAX_FILE_BYTES) throw new Error(`it is over ${MAX_FILE_BYTES / 2 ** 20} MB`);
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw new Error('it is not a zip file');
  try {
    return inflate(bytes, listFiles(bytes));
  } catch (error) {
    throw error instanceof Refusal ? error : new Error('it is cut short or damaged', { cause: error });
  }
}

const tooLarge = () => new Refusal(`it unpacks to over ${MAX_UNPACKED_BYTES / 2 ** 20} MB`);

/** Reads the directory alone. */
function listFiles(bytes: Uint8Array): Set<string> {
  const paths = new Set<string>();
  let [count, size] = [0, 0];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      const path = tidy(name);
      if (++count > MAX_ENTRIES) throw new Refusal(`it has over ${MAX_ENTRIES} entries`);
      if ((size += originalSize) > MAX_UNPACKED_BYTES) throw tooLarge();
      if (/^\/|^\w:|(^|\/)\.\.(\/|$)/.test(path)) throw new Refusal(`its path ${quote(name)} leads out of the archive`);
      if (paths.has(path)) throw new Refusal(`it holds ${quote(name)} twice`);
      if (!isClutter(path)) paths.add(path);
      return false;
    },
  });
  return paths;
}

function inflate(bytes: Uint8Array, paths: Set<string>): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  let [count, size] = [0, 0];
  const reader = new Unzip((file) => {
    const path = tidy(file.name);
    const chunks: Uint8Array[] = [];
    if (++count > MAX_ENTRIES) throw new Refusal(`it has over ${MAX_ENTRIES} entries`);
    if (!paths.has(path)) return;
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if ((size += chunk.length) > MAX_UNPACKED_BYTES) throw tooLarge();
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

export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
