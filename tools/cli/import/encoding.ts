import iconv from 'iconv-lite';
import { isAscii, isUtf8 } from 'node:buffer';

export const isEncoding = (name: string): boolean => iconv.encodingExists(name) && !/^(base64|hex|binary)$/i.test(name);

const MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' };

/** The encoding of a file with wide characters. Without a mark, the zeros of its first ASCII character give it away. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(MARKS).find(([mark]) => start.startsWith(mark));
  return marked?.[1] ?? (bytes[0] === 0 && bytes[1] ? 'utf-16be' : bytes[0] && bytes[1] === 0 ? 'utf-16le' : undefined);
}

/**
 * A text file as UTF-8 with no byte-order mark. `encoding` applies only to a file that is not Unicode already. Without
 * it such a file keeps its bytes, which do no harm in a comment.
 */
export function toUtf8(file: Buffer, encoding?: string): Buffer {
  const wide = wideEncoding(file);
  let bytes = wide ? Buffer.from(iconv.decode(file, wide)) : file;
  while (bytes.toString('hex', 0, 3) === 'efbbbf') bytes = bytes.subarray(3);
  // Old editors end a file with Ctrl-Z, and a copy may be padded with zeros.
  bytes = bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0 && byte !== 0x1a) + 1);
  return encoding && !isUtf8(bytes) ? Buffer.from(decodeLegacy(bytes, encoding)) : bytes;
}

/** A few legacy lines may have been pasted into UTF-8. But in a legacy file, a line can look like UTF-8 by chance. */
function decodeLegacy(bytes: Buffer, encoding: string): string {
  const lines = bytes
    .toString('latin1')
    .split(/(?<=[\r\n])/)
    .map((line) => Buffer.from(line, 'latin1'));
  const isMostlyUtf8 =
    lines.filter((line) => !isAscii(line) && isUtf8(line)).length >= lines.filter((line) => !isUtf8(line)).length;
  if (!isMostlyUtf8) return iconv.decode(bytes, encoding);
  return lines.map((line) => decodePiece(line, encoding).text).join('');
}

/** Decodes a piece of a file, and says if some of it stands for no character. */
export function decodePiece(bytes: Buffer, encoding?: string): { text: string; isDamaged: boolean } {
  const isValid = isUtf8(bytes);
  const text = isValid || !encoding ? bytes.toString() : iconv.decode(bytes, encoding);
  return { text, isDamaged: !isValid && text.includes('\ufffd') };
}

/** The number of the first line of `file` that holds the first non-ASCII bytes of `piece`. */
export function lineHolding(file: Buffer, piece: Buffer): number | undefined {
  const runs = piece.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  const run = runs.map((each) => Buffer.from(each, 'latin1')).find((each) => !isUtf8(each));
  const at = run ? file.indexOf(run) : -1;
  return at < 0 ? undefined : file.toString('latin1', 0, at).split(/\r\n?|\n/).length;
}

export const NAME_THE_ENCODING =
  'Name its code page with --encoding, such as windows-1251 (Cyrillic), gbk (Chinese) or windows-1252 (Western)';
