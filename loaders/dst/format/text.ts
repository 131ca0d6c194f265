// Text in a DST mod. To the game a string is bytes, which it draws as UTF-8, so authors have saved files in whatever
// their editors chose.

import { decodeText } from '../../../core/text.js';
import { concat } from '../../common/bytes.js';

const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

const toLatin1 = (bytes: Uint8Array) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
const fromLatin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

function tryDecoding(bytes: Uint8Array, decoder = strict): string | undefined {
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * A Lua string as text. It is UTF-8, except that a stray byte is Latin-1: that is how many mods write the degree sign.
 */
export const decodeString = (bytes: Uint8Array): string =>
  tryDecoding(bytes) ?? toLatin1(bytes).replace(SEQUENCE, (found) => tryDecoding(fromLatin1(found)) ?? found);

/**
 * The code page of text that is not UTF-8, if it has whole words outside ASCII. Western text has only single letters.
 */
function guessEncoding(bytes: Uint8Array): string | undefined {
  const high = bytes.filter((byte) => byte >= 0x80);
  if (!bytes.some((_, i) => bytes[i]! & bytes[i + 1]! & bytes[i + 2]! & 0x80)) return undefined;
  // The last 32 bytes are Cyrillic's small letters, and few of the halves of Chinese characters.
  const isCyrillic = high.filter((byte) => byte >= 0xe0).length > 0.55 * high.length;
  return isCyrillic || !tryDecoding(bytes, new TextDecoder('gbk', { fatal: true })) ? 'windows-1251' : 'gbk';
}

/**
 * A text file as UTF-8 with no byte-order mark. Lines that are not UTF-8 are read in `encoding`, or else in a guess.
 */
export function toUtf8(file: Uint8Array, encoding?: string): Uint8Array {
  const [first, second] = file;
  const isWide = (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff) || !first !== !second;
  let bytes = isWide && file.length > 1 ? new TextEncoder().encode(decodeText(file)) : file;
  while (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  // Old editors end a file with Ctrl-Z, and a copy may be padded with zeros.
  bytes = bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0 && byte !== 0x1a) + 1);
  if (tryDecoding(bytes) !== undefined) return bytes;

  const lines: Uint8Array[] = [];
  for (let at = 0; at < bytes.length;)
    lines.push(bytes.subarray(at, (at = bytes.indexOf(0x0a, at) + 1 || bytes.length)));
  const legacy = new Set(lines.filter((line) => tryDecoding(line) === undefined));
  const name = encoding ?? guessEncoding(concat([...legacy]));
  if (!name) return bytes;
  const recode = (line: Uint8Array) => new TextEncoder().encode(new TextDecoder(name).decode(line));
  // A few legacy lines may have been pasted into UTF-8. But in a legacy file, a line can look like UTF-8 by chance.
  const isMostlyUtf8 = lines.filter((line) => line.some((byte) => byte >= 0x80)).length >= 2 * legacy.size;
  return isMostlyUtf8 ? concat(lines.map((line) => (legacy.has(line) ? recode(line) : line))) : recode(bytes);
}

/**
 * A zip says which of its names are UTF-8. The others arrive with a character for each byte, and are read as files are.
 */
export const decodeName = (name: string, encoding?: string): string =>
  /[\x80-\xff]/.test(name) && !/[\u0100-\uffff]/.test(name) ? decodeString(toUtf8(fromLatin1(name), encoding)) : name;
