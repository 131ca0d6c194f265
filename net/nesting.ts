import { MalformedError } from './vars/bits.js';

// For each MessagePack type from 0xc4 to 0xdf: the width of its length, and the bytes that follow beside that length.
const LENGTH_WIDTH = [1, 2, 4, 1, 2, 4, ...Array<number>(15).fill(0), 1, 2, 4, 2, 4, 2, 4];
const FIXED_BYTES = [0, 0, 0, 1, 1, 1, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 2, 3, 5, 9, 17, 0, 0, 0];

/**
 * Walks MessagePack without building anything, and throws if it nests too deep or claims more than it holds. The
 * decoder sets memory aside for each list by its claimed length, so 60 kB of nested claims would cost it gigabytes.
 */
export function checkNesting(bytes: Uint8Array, maxDepth: number): void {
  const remaining = [1];
  let at = 0;
  while (remaining.length) {
    if (!remaining[remaining.length - 1]!--) {
      remaining.pop();
      continue;
    }
    if (at >= bytes.length) throw new MalformedError('it ends early');
    const type = bytes[at++]!;
    let length = type >= 0x80 && type < 0xc0 ? type & (type < 0xa0 ? 15 : 31) : 0;
    for (let width = LENGTH_WIDTH[type - 0xc4] ?? 0; width > 0; width--) length = length * 256 + (bytes[at++] ?? 0);
    const isMap = type >> 4 === 8 || type === 0xde || type === 0xdf;
    const isList = type >> 4 === 9 || type === 0xdc || type === 0xdd;
    if (!isMap && !isList) at += length + (FIXED_BYTES[type - 0xc4] ?? 0);
    else if (remaining.push(isMap ? length * 2 : length) > maxDepth + 2)
      throw new MalformedError(`it nests over ${maxDepth} deep`);
  }
}
