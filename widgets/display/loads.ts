import { messageOf, warnOnce } from '../../core/warn.js';

/** A picture that CSS can show. */
export interface Texture {
  readonly url: string;
  readonly width: number;
  readonly height: number;
}

/** Something being loaded. `value` is there once it has arrived, and is null if it failed. */
export interface Load<T> {
  value?: T | null;
  readonly done: Promise<T | null>;
}

/** Past this many, the oldest are forgotten and load again on their next use. */
const MAX_CACHED = 4096;

const loads = new Map<string, Load<unknown>>();

/** Loads each thing once for the page. A failure is warned of once, and never thrown. */
export function load<T>(kind: string, url: string, start: () => Promise<T | null>): Load<T> {
  const key = kind + url;
  const cached = loads.get(key);
  if (cached) return cached as Load<T>;
  const entry: Load<T> = {
    done: start()
      .catch((error: unknown) => {
        warnOnce(`The ${kind} "${url.slice(0, 200)}" cannot be shown: ${messageOf(error)}.`);
        return null;
      })
      .then((value) => (entry.value = value)),
  };
  if (loads.size >= MAX_CACHED) loads.delete(loads.keys().next().value!);
  loads.set(key, entry);
  return entry;
}

/** Whether the page has asked for something already. */
export const isLoaded = (kind: string, url: string): boolean => loads.has(kind + url);

export function fetchImage(url: string, readable = false): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const image = document.createElement('img');
    if (readable) image.crossOrigin = 'anonymous';
    image.onload = () => resolve(image);
    image.onerror = () => reject(new Error('it is missing, or is not an image'));
    image.src = url;
  });
}
