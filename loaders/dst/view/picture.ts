// Keeps a tree of Hudsmith's widgets in step with Lua's.
//
// Lua owns the tree, and sends a *change* for each of its widgets that is in view and has changed. Each gets a plain
// widget here for its place and its children, and inside that a leaf for what it shows itself.

import { Widget } from '../../../widgets/base/widget.js';
import type { LuaValue } from '../lua/value.js';
import { Fields } from './fields.js';
import { drawLeaf, type Studio } from './leaves.js';

/** Lua's own limits are lower. These are for a mod that has got round them. */
const MAX_NODES = 10_000;
const MAX_DEPTH = 200;

const leafIds = new WeakMap<EventTarget, number>();

/** The id of the widget of Lua's that an event is on, or 0. */
export const idUnder = (event: Event): number =>
  event.composedPath().flatMap((target) => leafIds.get(target) ?? [])[0] ?? 0;

class Node {
  readonly box = new Widget();
  leaf: Widget | undefined;
  children: number[] = [];
  depth = 0;
  /** Once children have been moved to the front, a new one would go beneath them unless it is moved too. */
  isRestacked = false;
}

export class Picture {
  readonly #nodes = new Map<number, Node>();

  /**
   * `layers` hold Lua's roots, whose ids are 1, 2 and so on. `onFocus` is told which widget has gained or lost the
   * focus.
   */
  constructor(
    private readonly layers: readonly Widget[],
    private readonly studio: Studio,
    private readonly onFocus: (id: number, isGained: boolean) => void,
  ) {
    layers.forEach((layer, i) => layer.addChild(this.#nodeOf(i + 1).box));
  }

  /** Parents come before their children. */
  apply(changes: readonly LuaValue[]): void {
    if (changes.length > MAX_NODES) throw new RangeError(`over ${MAX_NODES} widgets changed at once`);
    for (const each of changes) {
      const change = new Fields(each);
      const id = Number(change.text('id'));
      const node = this.#nodes.get(id);
      if (!node) continue;
      if (change.has('place')) place(node.box, change.table('place'));
      if (change.has('look')) this.#draw(id, node, change.table('look'));
      if (change.has('children')) this.#arrange(node, change.list('children').map(Number));
    }
  }

  clear(): void {
    for (const layer of this.layers) layer.killAllChildren();
    this.#nodes.clear();
  }

  #draw(id: number, node: Node, look: Fields): void {
    const leaf = drawLeaf(node.leaf, look, this.studio);
    if (leaf && leaf !== node.leaf) {
      const onGainFocus = () => this.onFocus(id, true);
      // When the focus moves between two parts of a badge, the badge must not lose it meanwhile. So Lua hears of the
      // gain first, and then knows that the loss is stale.
      const onLoseFocus = () => queueMicrotask(() => this.#nodes.has(id) && this.onFocus(id, false));
      node.box.addChild(Object.assign(leaf, { clickable: true, onGainFocus, onLoseFocus }));
      leafIds.set(leaf, id);
      if (node.children.length) leaf.moveToBack();
    }
    node.leaf = leaf;
  }

  #arrange(node: Node, wanted: number[]): void {
    if (node.depth > MAX_DEPTH) throw new RangeError(`widgets nest over ${MAX_DEPTH} deep`);
    const before = new Set(node.children);
    // A child that moves to another parent comes there under a new id.
    const children = [...new Set(wanted)].filter((id) => before.has(id) || !this.#nodes.has(id));
    const kept = new Set(children);
    for (const id of before) if (!kept.has(id)) this.#remove(id);
    const isInOrder = node.children.filter((id) => kept.has(id)).every((id, i) => children[i] === id);
    for (const id of children) {
      const { box } = Object.assign(this.#nodeOf(id), { depth: node.depth + 1 });
      if (!before.has(id)) node.box.addChild(box);
      if (!isInOrder || node.isRestacked) box.moveToFront();
    }
    node.isRestacked ||= !isInOrder;
    node.children = children;
  }

  #nodeOf(id: number): Node {
    if (this.#nodes.size > MAX_NODES) throw new RangeError(`over ${MAX_NODES} widgets are in view`);
    if (!this.#nodes.has(id)) this.#nodes.set(id, new Node());
    return this.#nodes.get(id)!;
  }

  #remove(id: number): void {
    const node = this.#nodes.get(id)!;
    this.#nodes.delete(id);
    node.box.kill();
    for (const child of node.children) this.#remove(child);
  }
}

function place(box: Widget, place: Fields): void {
  Object.assign(box, {
    x: place.number('x'),
    y: place.number('y'),
    scale: { x: place.number('sx', 1), y: place.number('sy', 1) },
    rotation: place.number('angle'),
    shown: !place.has('hidden'),
    clickable: place.has('unclickable') ? false : undefined,
  });
  const clip = place.table('clip');
  const [left, bottom] = [clip.number('x'), -clip.number('y')];
  const [right, top] = [left + clip.number('w'), bottom - clip.number('h')];
  box.style.clipPath = place.has('clip') ? `path('M${left} ${top}H${right}V${bottom}H${left}Z')` : '';
}
