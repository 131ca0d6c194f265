import { css, type PropertyValues } from '@lit/reactive-element';
import { Feature } from '../../core/feature.js';
import { enter } from '../../core/gate.js';
import { clamp, finite, isRecord } from '../../core/merge.js';
import { defineStrings, toLabel, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { round } from '../../widgets/base/dom.js';
import { accent, edge, faint, radius, shade, well } from '../../widgets/base/theme.js';
import { Image } from '../../widgets/display/image.js';
import { Text } from '../../widgets/display/text.js';
import { Pressable, type PressableOptions } from '../../widgets/toolkit/pressable.js';
import type { Item } from '../state.js';

/** Where an item is: an index into `player.inventory`, or a key of `player.equipped`. */
export type ItemSlot = number | string;

export interface ItemTileOptions extends PressableOptions {
  itemSlot?: ItemSlot;
}

declare global {
  interface HTMLElementEventMap {
    /** The player pressed a slot of the inventory bar. */
    'hud-item-press': CustomEvent<{ slot: ItemSlot; item: Item | undefined }>;
  }
}

const strings = defineStrings('inventory', { empty: 'Empty slot', item: 'Item' });

const COUNT_Y = -25;

/** Only a game that has equipment needs these pictures. */
const hints = new Feature(() => import('./hints.js'));

/**
 * One slot of the inventory bar, with its item.
 *
 * @tag hud-item-tile
 * @csspart icon - The item's picture.
 * @csspart count - The size of its stack.
 * @fires hud-item-press - The player pressed the slot.
 */
@builtIn('widgets/itemtile')
export class ItemTile extends Pressable {
  static override tag = 'hud-item-tile';
  /** @internal */
  static override rules = css`
    .hud-item-tile {
      width: 52px;
      height: 52px;
      border: 1.5px solid ${faint};
      border-radius: calc(${radius} - 1px);
      background: ${shade};
      box-shadow: inset 0 2px 4px #0003;
    }
    .hud-item-tile:hover {
      border-color: ${edge};
      background: color-mix(in srgb, ${accent} 45%, ${shade});
    }
    .hud-item-tile.hud-worn::after {
      content: '';
      position: absolute;
      inset: auto 4px 3px;
      height: 4px;
      border-radius: 2px;
      background: linear-gradient(90deg, #79b84a var(--hud-left), ${well} 0);
      box-shadow: 0 0 0 1px ${edge};
    }
  `;

  /** An index into `player.inventory`, or a key of `player.equipped`. */
  readonly itemSlot: ItemSlot;
  /** The item's picture, or for an empty equipment slot a hint of what goes there. */
  readonly icon: Image = this.addChild(
    new Image({ name: 'icon', label: strings.empty, width: 42, height: 42, contain: true }),
  );
  /** The item's name, when it has no picture. */
  readonly caption: Text = this.addChild(
    new Text({ name: 'caption', size: 14, width: 46, height: 46, wrap: true, shrink: true, overlay: true }),
  );
  /** The size of a stack. */
  readonly count: Text = this.addChild(
    new Text({
      name: 'count',
      size: 16,
      x: 23,
      y: COUNT_Y,
      pivot: 'bottom-right',
      maxWidth: 46,
      shrink: true,
      overlay: true,
    }),
  );
  #item: Item | undefined;

  constructor(options: ItemTileOptions = {}) {
    super(options);
    this.itemSlot = options.itemSlot ?? 0;
  }

  /** What is in the slot. */
  get item(): Item | undefined {
    return this.#item;
  }

  /** Shows an item. The bar calls it for each slot when the inventory changes. */
  setItem(item: Item | null | undefined): void {
    const shown = (this.#item = isRecord(item) ? (item as Item) : undefined);
    const src = typeof shown?.icon === 'string' ? shown.icon : '';
    const name: Label = toLabel(shown?.name);
    const count = Math.floor(finite(shown?.count, 1));
    const known = hints.code?.HINTS ?? {};
    this.icon.src = shown ? src : Object.hasOwn(known, this.itemSlot) ? known[this.itemSlot] : '';
    this.icon.opacity = shown ? 1 : 0.8;
    this.caption.setString(src ? '' : name);
    // One word shrinks to fit, where wrapping would break it in two.
    this.caption.wrap = /\s/.test(this.caption.getString());
    this.count.setString(count > 1 ? count : '');
    this.count.y = finite(shown?.durability) === undefined ? COUNT_Y : COUNT_Y + 6;
    // An unchanged name leaves the tooltip alone, but one that a mod has made may show more.
    if (this.tooltip === name) this._stage?.focus.touch(this._node);
    this.tooltip = name || undefined;
    // The tile is named by what it holds, so that a screen reader also says what a mod writes on it.
    this.icon.label = !shown ? strings.empty : !name ? strings.item : src ? name : undefined;
    this.requestUpdate();
  }

  override press(): void {
    if (this.isEnabled()) this._emit('hud-item-press', { slot: this.itemSlot, item: this.#item });
    super.press();
  }

  protected override update(changed: PropertyValues): void {
    if (!hints.code && !this.hasUpdated && typeof this.itemSlot === 'string')
      this._stage!.use(hints, () => this.#item ?? enter(this._node.maker, () => this.setItem(undefined)));
    const durability = finite(this.#item?.durability);
    this.classList.toggle('hud-worn', durability !== undefined);
    this.style.setProperty(
      '--hud-left',
      durability === undefined ? null : `${round(clamp(durability, 0, 1) * 100, 1)}%`,
    );
    super.update(changed);
  }
}
