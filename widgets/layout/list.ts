import type { PropertyValues } from '@lit/reactive-element';
import { enter } from '../../core/gate.js';
import { isRecord } from '../../core/merge.js';
import type { Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute } from '../base/dom.js';
import { listOfUpTo } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import type { Widget } from '../base/widget.js';
import { Column } from './column.js';
import type { FlowOptions } from './flow.js';

export interface ListOptions<Item>
  extends FlowOptions, Props<List<Item>, 'items' | 'row' | 'keyOf' | 'onItem' | 'sort' | 'label'> {}

/** Every row exists all the time. For more, there is `ScrollableList`. */
const MAX_ITEMS = 1000;

/**
 * A row for each item of a list in the state. A row stays the same widget for as long as its item's key is there,
 * however the items change or reorder. Inside a row, a `bind` that starts with a dot is a path in its item, as in
 * `.health`.
 *
 * @tag hud-list
 */
@builtIn('widgets/list')
export class List<Item = unknown> extends Column {
  static override tag = 'hud-list';

  /** What it lists, up to 1,000. `bind` sets it, from an array or from the values of an object. */
  @prop([], { type: false, shallow: true, expects: listOfUpTo(MAX_ITEMS) }) items!: readonly Item[];
  /** Builds the widget for a new item. It is killed when the item goes. */
  @prop(undefined, { type: false, kinds: ['function'] }) row?: (item: Item) => Widget;
  /** What makes an item the same one later. Unset, that is its key in a bound object, its `id`, or else its place. */
  @prop(undefined, { type: false, kinds: ['function'] }) keyOf?: (item: Item) => unknown;
  /** Called for a new row, and when its item or its place has changed. It is for what a `bind` cannot show. */
  @prop(undefined, { type: false }) onItem?: (row: Widget, item: Item, index: number) => void;
  /** Puts the rows in order, as for `Array.sort`. */
  @prop(undefined, { type: false, kinds: ['function'] }) sort?: (a: Item, b: Item) => number;
  /** Its name, for screen readers. */
  @prop() label?: Label;

  /** In the order shown. */
  #rows = new Map<unknown, Widget>();
  /** The keys of the object that `bind` gave, for as long as `items` are its values. */
  #bound?: { readonly items: readonly Item[]; readonly keys: string[] | undefined };

  constructor(options?: ListOptions<Item>) {
    super(options);
  }

  /** The rows by their keys, in the order shown. */
  getRows(): Map<unknown, Widget> {
    return new Map(this.#rows);
  }

  /** Shows an array, or the values of an object. Anything else is an empty list. */
  override onBind(value: unknown): void {
    const items = (Array.isArray(value) ? value : isRecord(value) ? Object.values(value) : []) as Item[];
    this.items = items;
    this.#bound = { items, keys: isRecord(value) ? Object.keys(value) : undefined };
  }

  protected override update(changed: PropertyValues): void {
    if (changed.has('row')) this.#keepOnly(new Map());
    if (['items', 'row', 'keyOf', 'onItem', 'sort'].some((name) => changed.has(name)))
      this.#takeItems(changed.has('onItem'));
    setAttribute(this, 'role', this.label ? 'group' : undefined);
    setAttribute(this, 'aria-label', this.localize(this.label) || undefined);
    super.update(changed);
  }

  #keyed(): [key: unknown, item: Item][] {
    const { items, keyOf, sort } = this;
    const keys = this.#bound?.items === items ? this.#bound.keys : undefined;
    const counts = new Map<unknown, number>();
    const entries = items.flatMap((item, index): [unknown, Item][] => {
      if (item === null || item === undefined) return [];
      const key = keyOf ? keyOf(item) : (keys?.[index] ?? (isRecord(item) ? (item.id ?? index) : item));
      const count = counts.get(key) ?? 0;
      counts.set(key, count + 1);
      // A key that repeats gets a row of its own each time.
      return [[count ? `${String(key)}\0${count}` : key, item]];
    });
    return sort ? entries.sort(([, a], [, b]) => sort(a, b)) : entries;
  }

  #takeItems(tellsAll: boolean): void {
    const { maker } = this._node;
    const entries = this.#keyed();
    const places = new Map([...this.#rows.keys()].map((key, index) => [key, index]));
    const restoreFocus = this._stage!.preserve();
    const rows = new Map<unknown, Widget>();
    // Rows that are in their old order stay where they are. From the first that is not, each is added again.
    let lastPlace = -1;
    entries.forEach(([key, item], index) => {
      const widget = this.#rows.get(key) ?? enter(maker, () => this.row?.(item));
      if (!widget || widget.killed) return;
      const [node, place = Infinity] = [widget._node, places.get(key)];
      const isChanged = tellsAll || node.row?.item !== item || place !== index;
      node.row = { item };
      rows.set(key, widget);
      lastPlace = place > lastPlace ? place : Infinity;
      // A row that a mod has moved or killed is left where it is.
      if (lastPlace === Infinity && (place === Infinity || !node.instance.writerOf('_place')?.owner))
        this.addChild(widget);
      if (isChanged) enter(maker, () => this.onItem?.(widget, item, index));
    });
    this.#keepOnly(rows);
    this._stage!.store.recheck();
    restoreFocus();
  }

  #keepOnly(rows: Map<unknown, Widget>): void {
    for (const [key, widget] of this.#rows) if (rows.get(key) !== widget) widget._node.kill();
    this.#rows = rows;
  }
}
