import { enter } from '../../core/gate.js';
import { css, type PropertyValues } from '@lit/reactive-element';
import { Feature } from '../../core/feature.js';
import { isRecord } from '../../core/merge.js';
import { builtIn } from '../../modding/hookable.js';
import { edge, paper, radius } from '../../widgets/base/theme.js';
import { prop, type Props } from '../../widgets/base/prop.js';
import type { FlowOptions } from '../../widgets/layout/flow.js';
import { Row } from '../../widgets/layout/row.js';
import type { PlayerState } from '../state.js';
import type { ItemMove } from './item-moves.js';
import { ItemTile, type ItemSlot } from './item-tile.js';

export interface InventoryBarOptions extends FlowOptions, Props<InventoryBar, 'onMove'> {}

const itemMoves = new Feature(() => import('./item-moves.js'));

/** The most slots that the bar shows, of each kind. */
const MAX_SLOTS = 120;

const STOCK_EQUIPMENT = ['hands', 'body', 'head'];

/**
 * The inventory and the equipment slots. It follows `player.inventory` and `player.equipped` by itself.
 *
 * @tag hud-inventory-bar
 * @fires hud-item-press - The player pressed a slot.
 */
@builtIn('widgets/inventorybar')
export class InventoryBar extends Row {
  static override tag = 'hud-inventory-bar';
  /** @internal */
  static override rules = css`
    .hud-inventory-bar {
      padding: 8px;
      column-gap: 20px !important;
      border: 2px solid ${edge};
      border-radius: calc(${radius} + 5px);
      background: ${paper};
      box-shadow:
        inset 0 -3px #0002,
        0 3px 6px 1px #0006;
    }
    .hud-inventory-bar > [part~='equipment'] {
      flex: none !important;
    }
  `;

  /** With this, the player can drag items between the slots, or carry them by keyboard and gamepad. */
  @prop(undefined, { type: false }) onMove?: (move: ItemMove) => void;

  /** One tile for each entry of `player.inventory`. */
  readonly items: Row = this.addChild(new Row({ name: 'items', gap: 5, justify: 'start' }));
  /** Tiles for the hands, body and head, and for any other key of `player.equipped`. */
  readonly equipment: Row = this.addChild(new Row({ name: 'equipment', gap: 5, maxWidth: 340 }));
  readonly #tiles = new Map<ItemSlot, ItemTile>();

  constructor(options?: InventoryBarOptions) {
    // Where room is short, the items wrap into a grid beside the equipment.
    super({ clickable: true, wrap: false, ...options });
    this.watch(
      ({ player: { inventory, equipped } }) => ({ inventory, equipped }),
      (contents) => this.setContents(contents),
    );
  }

  getTile(slot: ItemSlot): ItemTile | undefined {
    return this.#tiles.get(slot);
  }

  /** Shows these items. The bar calls it whenever they change. */
  setContents({ inventory, equipped }: Pick<PlayerState, 'inventory' | 'equipped'>): void {
    const items = Array.isArray(inventory) ? (inventory as NonNullable<typeof inventory>).slice(0, MAX_SLOTS) : [];
    const worn = isRecord(equipped) ? equipped : undefined;
    const wornSlots = worn ? [...new Set([...STOCK_EQUIPMENT, ...Object.keys(worn).sort()])].slice(0, MAX_SLOTS) : [];
    const slots = new Set([...items.keys(), ...wornSlots]);

    for (const [slot, tile] of this.#tiles) {
      if (slots.has(slot)) continue;
      this.#tiles.delete(slot);
      tile._node.kill();
    }
    items.forEach((item, index) => this.#tileFor(index, this.items).setItem(item));
    wornSlots.forEach((slot, order) =>
      Object.assign(this.#tileFor(slot, this.equipment), { order }).setItem(worn![slot]),
    );
    if (this.onMove) this.requestUpdate('onMove', null);
  }

  protected override update(changed: PropertyValues): void {
    if (changed.has('onMove')) this._stage!.use(itemMoves, ({ offerItems }) => offerItems(this, this.#tiles));
    super.update(changed);
  }

  #tileFor(itemSlot: ItemSlot, row: Row): ItemTile {
    // The tiles are the bar's own, even when a mod's call is what makes them.
    if (!this.#tiles.has(itemSlot))
      enter(this._node.maker, () => this.#tiles.set(itemSlot, row.addChild(new ItemTile({ itemSlot }))));
    return this.#tiles.get(itemSlot)!;
  }
}
