import { messageOf, warnOnce } from '../../core/warn.js';
import type { Atlas } from './atlas.js';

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
function load<T>(kind: string, url: string, start: () => Promise<T | null>): Load<T> {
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

function fetchImage(url: string, readable = false): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const image = document.createElement('img');
    if (readable) image.crossOrigin = 'anonymous';
    image.onload = () => resolve(image);
    image.onerror = () => reject(new Error('it is missing, or is not an image'));
    image.src = url;
  });
}

const atlasCode = () => import('./atlas.js');

const loadAtlas = (url: string) => load<Atlas>('atlas', url, async () => (await atlasCode()).fetchAtlas(url)).done;

const loadSheet = (url: string) => load('sheet', url, () => fetchImage(url, true)).done;

/** Splits `sheet.json#name` into an atlas and a region. */
export function splitSource(src: string): [atlas: string, region: string] | undefined {
  const isInline = /^(blob:|data:application\/json)/.test(src);
  const match = isInline
    ? /^([^#]*)#(.+)$/.exec(src)
    : !src.startsWith('data:') && /^([^#]*\.json(?:\?[^#]*)?)#(.+)$/i.exec(src);
  return match ? [match[1]!, match[2]!] : undefined;
}

export function loadTexture(url: string): Load<Texture> {
  return load('image', url, async () => {
    const { naturalWidth, naturalHeight } = await fetchImage(url);
    return { url, width: naturalWidth, height: naturalHeight };
  });
}

export function loadRegion(atlasUrl: string, region: string): Load<Texture> {
  return load('region', `${atlasUrl}#${region}`, async () => {
    const [atlas, { findFrame, cutFrame }] = await Promise.all([loadAtlas(atlasUrl), atlasCode()]);
    if (!atlas) return null;
    const frame = findFrame(atlas, region);
    if (!frame) throw new Error('the atlas has no frame of that name');
    const sheet = await loadSheet(frame.sheet);
    return sheet && { url: cutFrame(frame, sheet), width: frame.source.w, height: frame.source.h };
  });
}

/** An atlas, with every sheet that it names. */
export function loadSheets(atlasUrl: string): Load<boolean> {
  return load('sheets', atlasUrl, async () => {
    const atlas = await loadAtlas(atlasUrl);
    const urls = new Set([...(atlas?.frames.values() ?? [])].map((frame) => frame.sheet));
    return (atlas && (await Promise.all([...urls].map(loadSheet))).every(Boolean)) || null;
  });
}

/** The names of an animation's frames. */
export function loadAnimation(atlasUrl: string, name: string): Load<string[]> {
  return load('animation', `${atlasUrl}#${name}`, async () => {
    const [atlas, { findAnimation }] = await Promise.all([loadAtlas(atlasUrl), atlasCode()]);
    const frames = atlas && findAnimation(atlas, name);
    if (frames?.length === 0) throw new Error('the atlas has no frames of that name');
    return frames;
  });
}
