import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { slug } from '../../../core/text.js';

/**
 * The id of the mod in a DST folder. It depends on that name alone, so that mods which are imported one by one agree
 * with their dependents and with `modoverrides.lua`. The game takes a bare number for a Workshop id.
 */
export function modIdOf(folderName: string): string {
  if (/^\d{1,20}$/.test(folderName)) return `workshop-${folderName}`;
  const id = slug(folderName);
  const losesLetters = /(?![a-z])\p{L}/iu.test(folderName.normalize('NFKD'));
  if (id && id !== 'hudsmith' && !losesLetters) return id;
  const hash = bytesToHex(sha256(new TextEncoder().encode(folderName.normalize()))).slice(0, 6);
  return `${id.slice(0, 56) || 'mod'}-${hash}`;
}

/** A setting's key. An object would move a whole number to its front, and cannot be given `__proto__`. */
export const settingKeyOf = (name: string): string => (/^(0|[1-9]\d*|__proto__)$/.test(name) ? `_${name}` : name);

/** Returns a function that takes a name, or the first of `name_2`, `name_3` and so on that is free. */
export function uniqueIn(taken: Set<string>, fold = (name: string) => name): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    let [free, count] = [name, counts.get(name) ?? 1];
    while (taken.has(fold(free))) free = `${name}_${++count}`;
    counts.set(name, count);
    taken.add(fold(free));
    return free;
  };
}
