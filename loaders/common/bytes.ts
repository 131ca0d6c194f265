import { messageOf } from '../../core/warn.js';

export function concat(chunks: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The first bytes of a file as text, to tell its format by. */
export const headOf = (bytes: Uint8Array, count: number): string => String.fromCharCode(...bytes.subarray(0, count));

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

/** A file: its URL, one that the player picked, or its bytes. */
export type ModSource = string | URL | Blob | ArrayBuffer | Uint8Array;

/**
 * The bytes of a source. One that is too large is refused before all of it has been read. An error starts in lower
 * case.
 */
export async function readSource(source: ModSource, maxMegabytes: number, request?: RequestInit): Promise<Uint8Array> {
  const checkSize = (size: number) => {
    if (size > maxMegabytes * 2 ** 20) throw new Error(`it is over ${maxMegabytes} MB`);
  };
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) return new Uint8Array(source);
  if (source instanceof Blob) return (checkSize(source.size), new Uint8Array(await source.arrayBuffer()));
  const response = await fetch(source, request).catch((error: unknown) => {
    throw new Error(`${source} could not be fetched (${messageOf(error)})`, { cause: error });
  });
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${source}`);
  const reader = response.body!.getReader();
  const chunks: Uint8Array[] = [];
  try {
    for (let size = 0, part = await reader.read(); !part.done; part = await reader.read()) {
      checkSize((size += part.value.length));
      chunks.push(part.value);
    }
  } finally {
    void reader.cancel().catch(() => {});
  }
  return concat(chunks);
}
