// Drag and drop in the inventory bar. It loads with the first bar that has an `onMove`.

import { enter } from '../../core/gate.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { Drop } from '../../widgets/toolkit/carry-contracts.js';
import type { Item } from '../state.js';
import type { ItemSlot, ItemTile } from './item-tile.js';

/**
 * The player wants an item in another slot. The game decides what comes of that: a swap, a merge, a split or nothing.
 */
export interface ItemMove extends Pick<Drop, 'modifiers' | 'device'> {
  readonly item: Item;
  readonly from: ItemSlot;
  /** Undefined when it was let go over the game. */
  readonly to: ItemSlot | undefined;
}

type Bar = Widget & { readonly onMove?: (move: ItemMove) => void };

/** A tile needs an `onDrop` to be a target. The bar itself answers, since an item may also be let go over the game. */
const TAKES_DROPS = () => {};

const listening = new WeakSet<Bar>();

/** Lets the player move what each tile holds, or with no `onMove` takes that back. */
export function offerItems(bar: Bar, tiles: ReadonlyMap<ItemSlot, ItemTile>): void {
  const { onMove } = bar;
  enter(bar._node.maker, () => {
    for (const tile of tiles.values())
      Object.assign(tile, { dragData: onMove && tile.item, onDrop: onMove && TAKES_DROPS });
    if (listening.has(bar)) return;
    listening.add(bar);
    bar.addEventListener('hud-drop', ({ detail: { from, to, modifiers, device } }) => {
      const [source, target] = [from, to].map((end) => [...tiles.values()].find((tile) => tile === end));
      if (source && target === to)
        bar.onMove?.({ item: source.item!, from: source.itemSlot, to: target?.itemSlot, modifiers, device });
    });
  });
}
