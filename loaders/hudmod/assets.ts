import { isRecord } from '../../core/merge.js';
import { decodeText } from '../../core/text.js';

/** The files that a mod can import as URLs, by extension. */
export const MEDIA_TYPES: Readonly<Record<string, string>> = {
  svg: 'image/svg+xml',
  png: 'image/png',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  avif: 'image/avif',
  woff2: 'font/woff2',
  woff: 'font/woff',
  ttf: 'font/ttf',
  otf: 'font/otf',
  ogg: 'audio/ogg',
  mp3: 'audio/mpeg',
  wav: 'audio/wav',
};

export function mediaTypeOf(path: string): string {
  const extension = path.split('.').at(-1)!.toLowerCase();
  return extension === 'json'
    ? 'application/json'
    : Object.hasOwn(MEDIA_TYPES, extension)
      ? MEDIA_TYPES[extension]!
      : 'application/octet-stream';
}

/** Returns a file with each sheet that it names replaced, if it is an atlas, and otherwise as it is. */
export function mapSheets(path: string, bytes: Uint8Array, map: (sheet: string) => string): Uint8Array {
  if (!path.endsWith('.json')) return bytes;
  const json: unknown = JSON.parse(decodeText(bytes));
  const holders: unknown[] = !isRecord(json)
    ? []
    : Array.isArray(json.textures)
      ? json.textures
      : json.frames
        ? [json.meta]
        : [];
  const named = holders.filter(
    (holder) => isRecord(holder) && typeof holder.image === 'string' && !holder.image.includes(':'),
  );
  for (const holder of named as { image: string }[]) holder.image = map(holder.image);
  return named.length ? new TextEncoder().encode(JSON.stringify(json)) : bytes;
}

/**
 * The path in a mod's file of a sheet that the atlas at `path` names. The build has encoded that name, apart from `#`
 * and `?`.
 */
export function pathBeside(path: string, sheet: string): string {
  const base = `file:///${path.split('/').map(encodeURIComponent).join('/')}`;
  return decodeURIComponent(
    new URL(sheet.replace(/[#?]|%(?![\da-f]{2})/gi, encodeURIComponent), base).pathname.slice(1),
  );
}

export const blobUrl = (bytes: Uint8Array, type: string): string =>
  URL.createObjectURL(new Blob([bytes as BlobPart], { type }));

/** Gives a mod's files URLs as they are asked for. `release` revokes them all. */
export function openAssets(files: ReadonlyMap<string, Uint8Array>): { urlOf(path: string): string; release(): void } {
  const urls = new Map<string, string>();
  function urlOf(path: string): string {
    const bytes = files.get(path);
    if (!bytes) throw new Error(`it has no asset "${path}"`);
    const sheetUrl = (sheet: string) => urlOf(pathBeside(path, sheet));
    if (!urls.has(path)) urls.set(path, blobUrl(mapSheets(path, bytes, sheetUrl), mediaTypeOf(path)));
    return urls.get(path)!;
  }
  return { urlOf, release: () => urls.forEach((url) => URL.revokeObjectURL(url)) };
}
