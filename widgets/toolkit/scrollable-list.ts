import { enter } from '../../core/gate.js';
import { css, type PropertyValues } from '@lit/reactive-element';
import { clamp } from '../../core/merge.js';
import type { Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { px, setAttribute } from '../base/dom.js';
import { inline, worldMatrix } from '../base/geometry.js';
import { prop, type Props } from '../base/prop.js';
import { faint } from '../base/theme.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { dragging } from '../features.js';
import { trackDrag } from '../stage/drag.js';
import type { Drag } from '../base/contracts.js';
import { activeElement, boundsOf, firstFocusableIn, focusablesIn } from '../stage/navigation.js';
import { nearestToward } from '../stage/spatial.js';
import { RowHeights } from './row-heights.js';

dragging.provide({ trackDrag });

export interface ScrollableListOptions<Item>
  extends WidgetOptions, Props<ScrollableList<Item>, 'items' | 'row' | 'keyOf' | 'rowHeight' | 'label'> {}

interface Shown {
  readonly widget: Widget;
  readonly element: HTMLElement;
  index: number;
}

/** Rows this near the view exist already, so that the focus has somewhere to go. */
const OVERSCAN = 200;
const MAX_ITEMS = 200_000;
const KEY_SCROLL = 60;

/**
 * A scrolling list that builds only the rows in view, so it can be very long. Rows may differ in height.
 *
 * @tag hud-scrollable-list
 */
@builtIn('widgets/scrollablelist')
export class ScrollableList<Item = unknown> extends Widget {
  static override tag = 'hud-scrollable-list';
  static {
    // Rows are built after an update, which asks for another in the same frame. In development, Lit would warn of that.
    this.disableWarning?.('change-in-update');
  }
  /** @internal */
  static override rules = css`
    .hud-scrollable-list {
      height: 300px;
      overflow: hidden auto;
      overflow-anchor: none;
      overscroll-behavior: contain;
      scrollbar-gutter: stable;
      scrollbar-color: ${faint} transparent;
      scrollbar-width: thin;
    }
    .hud-scrollable-list:not(.hud-flowed) {
      width: 320px;
    }
    .hud-scrollable-list.hud-flowed {
      flex: 1 1 auto;
      min-height: 0;
    }
    .hud-scrollable-list,
    .hud-scrollable-list .hud-clickable {
      touch-action: pan-y;
    }
    .hud-scrollable-list > .hud-list {
      position: relative;
    }
    .hud-scrollable-list > .hud-list > div {
      position: absolute;
      inset-inline: 0;
      display: flex;
      flex-direction: column;
    }
  `;

  /** What it lists, up to 200,000. Set a new array to change it. */
  @prop([], { type: false, shallow: true }) items!: readonly Item[];
  /** Builds the widget for an item as it comes into view. It is killed once it is far out of view. */
  @prop(undefined, { type: false }) row?: (item: Item, index: number) => Widget;
  /** What makes an item the same one in a new array, so that its row stays. Unset, the item itself. */
  @prop(undefined, { type: false }) keyOf?: (item: Item) => unknown;
  /** A guess at a row's height, for those not yet built. */
  @prop(44) rowHeight!: number;
  /** Its name, for screen readers. */
  @prop() label?: Label;

  readonly #list = Object.assign(document.createElement('div'), { className: 'hud-list', role: 'list' });
  readonly #heights = new RowHeights();
  readonly #shown = new Map<unknown, Shown>();
  #measured = new Map<unknown, number>();
  #keys: unknown[] = [];
  #view = { top: 0, height: 0 };
  /** The row to bring into view, until its real place is known. */
  #goal?: number | undefined;

  /** Where to scroll to when the browser has lost the place, or the items have shifted under it. */
  #resumeAt?: number | undefined;

  constructor(options?: ScrollableListOptions<Item>) {
    super({ clickable: true, ...options });
  }

  /** The rows that exist now, by the index of their item. */
  getRows(): Map<number, Widget> {
    return new Map([...this.#shown.values()].sort((a, b) => a.index - b.index).map((row) => [row.index, row.widget]));
  }

  /** Scrolls an item to the top, or as near as it goes. A negative index counts from the end. */
  scrollToIndex(index: number): void {
    this.#goal = index;
    this._relayout();
  }

  /** Scrolls by itself when there is no row to move the focus to. */
  override onControl(control: string, down: boolean): boolean {
    if (!down || (control !== 'focusUp' && control !== 'focusDown')) return false;
    const from = activeElement()!;
    if (from !== this && nearestToward(from, control === 'focusUp' ? 'up' : 'down', focusablesIn(this))) return false;
    return this.#scrollBy(control === 'focusUp' ? -KEY_SCROLL : KEY_SCROLL);
  }

  override onRawKey(code: string, down: boolean): boolean {
    if (!down || !/^Page/.test(code) || !this.matches(':focus-within')) return false;
    this.#scrollBy(this.#view.height * (code === 'PageUp' ? -0.9 : 0.9));
    const inView = firstFocusableIn(this);
    if (inView) this._stage!.steering.focusElement(inView);
    return true;
  }

  /** @internal */
  override get _clips(): boolean {
    return true;
  }

  /** @internal */
  override get _measures(): boolean {
    return true;
  }

  /** @internal */
  override _containerFor(child: Widget): Element {
    return [...this.#shown.values()].find((row) => row.widget === child)?.element ?? this;
  }

  /** @internal A finger scrolls the list natively, and so does the scroll bar. */
  override _startDrag(press: PointerEvent): Drag | null {
    const start = this.scrollTop;
    const scale = worldMatrix(this).d;
    const isNative = press.pointerType === 'touch' || press.composedPath()[0] === this;
    return isNative ? null : { move: ({ y }) => (this.scrollTop = start + y / scale) };
  }

  /** @internal */
  override _reveal(element: HTMLElement): void {
    const [view, rect] = [boundsOf(this), boundsOf(element)];
    const scale = (view.top - view.bottom) / this.offsetHeight;
    if (rect.top < view.top + scale && rect.bottom > view.bottom - scale) return;
    const margin = Math.min(KEY_SCROLL, this.clientHeight / 5) * scale;
    this.#scrollBy(
      (Math.min(0, view.top - rect.top - margin) || Math.max(0, view.bottom - rect.bottom + margin)) / scale,
    );
  }

  /** @internal Learns the rows' real heights, while keeping in place what the player is looking at. */
  override _measure(): (() => void) | undefined {
    const heights = this.#heights;
    const { scrollTop, clientHeight } = this;
    const from = this.#resumeAt ?? scrollTop;
    const anchor = heights.indexAt(from);
    const into = from - heights.topOf(anchor);
    this.#resumeAt = undefined;
    let resized = false;
    for (const [key, { element, index }] of this.#shown) {
      const height = Math.max(1, element.offsetHeight);
      this.#measured.set(key, height);
      resized = heights.set(index, height) || resized;
    }
    const goal = this.#goal === undefined ? undefined : this.#goal < 0 ? this.#keys.length + this.#goal : this.#goal;
    const wanted = goal === undefined ? heights.topOf(anchor) + into : heights.topOf(Math.max(0, goal));
    const top = clamp(wanted, 0, Math.max(0, heights.total - clientHeight));
    const isReachable = !!focusablesIn(this).length || heights.total <= clientHeight;
    const isSettled =
      !resized &&
      [this.#view.top, scrollTop].every((other) => Math.abs(top - other) < 1) &&
      clientHeight === this.#view.height;
    if (isSettled) this.#goal = undefined;
    return () => {
      // With nothing in it to take the focus, the list takes it, so that keys can scroll it.
      setAttribute(this, 'tabindex', isReachable ? undefined : 0);
      if (isSettled) return;
      this.#view = { top, height: clientHeight };
      this.#place();
      if (Math.abs(top - scrollTop) >= 1) this.scrollTop = top;
      this._relayout();
    };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resumeAt = this.#view.top;
    this._relayout();
  }

  protected override firstUpdated(): void {
    this.append(this.#list);
    this.addEventListener('scroll', () => this._relayout());
  }

  protected override update(changed: PropertyValues): void {
    setAttribute(this.#list, 'aria-label', this.localize(this.label) || undefined);
    if (changed.has('row')) for (const key of this.#shown.keys()) this.#drop(key);
    if (['items', 'keyOf', 'rowHeight'].some((name) => changed.has(name))) this.#takeItems();
    super.update(changed);
  }

  protected override updated(): void {
    this.#build();
    this.#place();
  }

  #takeItems(): void {
    if (this.items.length > MAX_ITEMS)
      throw new RangeError(`A list holds at most ${MAX_ITEMS} items, not ${this.items.length}.`);
    const indexes = new Map<unknown, number>();
    const first = this.#heights.indexAt(this.#view.top);
    const [firstKey, into] = [this.#keys[first], this.#view.top - this.#heights.topOf(first)];
    this.#keys = this.items.map((item, index) => {
      const key = this.keyOf ? this.keyOf(item) : item;
      // A repeated item gets a row of its own.
      const unique = indexes.has(key) ? {} : key;
      indexes.set(unique, index);
      return unique;
    });
    this.#measured = new Map([...this.#measured].filter(([key]) => indexes.has(key)));
    this.#heights.reset(this.#keys.map((key) => this.#measured.get(key) ?? Math.max(1, this.rowHeight)));
    for (const [key, row] of this.#shown) {
      if (indexes.has(key)) row.index = indexes.get(key)!;
      else this.#drop(key);
    }
    if (this.#view.top && indexes.has(firstKey)) {
      this.#resumeAt = this.#heights.topOf(indexes.get(firstKey)!) + into;
      this.#view = { ...this.#view, top: this.#resumeAt };
    }
    this._stage!.layout.invalidate(this._node);
  }

  /** Builds the rows near the view, and kills the others, apart from any that the player is using. */
  #build(): void {
    const { top, height } = this.#view;
    const [first, last] = [this.#heights.indexAt(top - OVERSCAN), this.#heights.indexAt(top + height + OVERSCAN)];
    const inUse = [...this._stage!.inUse.keys()];
    for (const [key, { index, widget, element }] of this.#shown) {
      const isUsed = element.matches(':focus-within') || inUse.some((node) => widget._node.contains(node));
      if ((index < first || index > last) && !isUsed) this.#drop(key);
    }
    for (let index = first; index <= last && index < this.#keys.length; index++) {
      const widget =
        !this.#shown.has(this.#keys[index]) && enter(this._node.maker, () => this.row?.(this.items[index]!, index));
      if (!widget) continue;
      const element = Object.assign(document.createElement('div'), { role: 'listitem' });
      this.#list.append(element);
      this.#shown.set(this.#keys[index], { widget, element, index });
      this.addChild(inline(widget));
    }
  }

  #place(): void {
    this.#list.style.height = px(this.#heights.total);
    for (const { element, index } of this.#shown.values()) {
      element.style.top = px(this.#heights.topOf(index));
      // The focus follows this order, and moving an element would drop it.
      element.style.order = `${index}`;
      setAttribute(element, 'aria-posinset', index + 1);
      setAttribute(element, 'aria-setsize', this.#keys.length);
    }
  }

  #drop(key: unknown): void {
    const { widget, element } = this.#shown.get(key)!;
    this.#shown.delete(key);
    widget._node.kill();
    element.remove();
  }

  #scrollBy(distance: number): boolean {
    const before = this.scrollTop;
    this.scrollTop += distance;
    this._relayout();
    this._stage!.frames.flush();
    return this.scrollTop !== before;
  }
}
