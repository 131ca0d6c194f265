/**
 * Decodes JSON that was saved as UTF-8 or UTF-16, with or without a byte-order mark. Its ASCII start tells them apart.
 */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}
let segmenter: Intl.Segmenter | undefined;

const segmentsOf = (text: string) => (segmenter ??= new Intl.Segmenter()).segment(text);

/** Counts characters as people do: a flag, or a letter with its accents, is one. It stops counting at `limit`. */
export function countCharacters(text: string, limit = Infinity): number {
  let count = 0;
  for (const iterator = segmentsOf(text)[Symbol.iterator](); count < limit && !iterator.next().done;) count++;
  return count;
}

/** The first `count` characters of a text, none of them split. */
export function takeCharacters(text: string, count: number): string {
  if (text.length <= count) return text;
  for (const { index } of segmentsOf(text)) if (count-- <= 0) return text.slice(0, index);
  return text;
}

/** A name's Latin letters and digits, in kebab-case. */
export function slug(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join('-').slice(0, 64) ?? '';
}
