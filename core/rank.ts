/**
 * When something would have happened at a fresh start.
 *
 * A player may switch mods on in any order, and the HUD must come out the same. So nothing that mods add is ordered by
 * when it was added. Children, wraps, handlers, styles and the values of a property are all kept sorted by rank, and
 * work that happens late takes the rank that it would have had.
 *
 * A rank is a path, compared step by step like a section number. A step is a counter, or a mod standing for its place
 * in the load order. If a badge's constructor finished at `[7]`, then mod `a`'s hook on it ranks `[7, a, …]` and mod
 * `b`'s ranks `[7, b, …]`. Both come before `[8]`, which followed the constructor, however late either mod is switched
 * on.
 */
export type Rank = readonly (number | { readonly order: number })[];

let counter = 0;

/** A number greater than any returned before. */
export const tick = (): number => ++counter;

/** Negative when `a` comes first. A rank comes before those that extend it. */
export function compareRanks(a: Rank, b: Rank): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const left = a[i]!;
    const right = b[i]!;
    if (left === right) continue;
    return (typeof left === 'number' ? left : left.order) - (typeof right === 'number' ? right : right.order);
  }
  return a.length - b.length;
}

/** Inserts `item` into a list that is sorted by rank, and returns its index. */
export function insertRanked<T extends { readonly rank: Rank }>(list: T[], item: T): number {
  let index = list.length;
  while (index > 0 && compareRanks(list[index - 1]!.rank, item.rank) > 0) index--;
  list.splice(index, 0, item);
  return index;
}

/** Removes `item` from `list`, if it is there. */
export function pull<T>(list: T[], item: T): void {
  const index = list.lastIndexOf(item);
  if (index >= 0) list.splice(index, 1);
}
