import { compareRanks, insertRanked, pull, tick, type Rank } from '../../core/rank.js';
import { ambient, guard, runAs } from '../../core/scope.js';
import { carryInstance, type Instance } from '../../modding/instance.js';
import type { Stage } from '../stage/stage.js';
import type { Widget } from './widget.js';

/** Where a widget is in the tree. It is one value, so that a mod's move can be undone like any other write. */
export interface Place {
  readonly parent: Widget;
  readonly rank: Rank;
  /** True when HTML or a framework put it there. */
  readonly native?: boolean;
}

/** A correction that layout applies on top of a widget's own position and scale. */
export interface Nudge {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

export const NO_NUDGE: Nudge = { x: 0, y: 0, scale: 1 };

/**
 * A widget's place in the tree, and the state that follows from it. The tree is kept apart from the DOM because an
 * element may not gain children in its constructor; the DOM catches up when the parent is connected.
 */
export class TreeNode {
  readonly instance: Instance;
  readonly children: TreeNode[] = [];
  parent: TreeNode | undefined;
  place: Place | undefined;
  stage: Stage | undefined;
  /** The widget's `shown`, without the bookkeeping of a mod's read. */
  shown = true;
  /** True while an ancestor is hidden. */
  veiled = false;
  /** True while the element has its `hidden` attribute. */
  gone = false;
  queued = false;
  /** Set when the children's stacking order has to be worked out again. */
  restack = false;
  /** The CSS margin that makes room for it in a flow. */
  margin = '';
  nudge = NO_NUDGE;
  /** What the player's layout adds on top of that, and whether it hides the widget. */
  shift = NO_NUDGE;
  dismissed = false;
  /** Set by the root of a HUD, which has no parent to take a stage from. */
  ownStage: Stage | undefined;
  #mounted = false;
  #stacked = false;
  #leaveMaker: (() => void) | undefined;
  /** An element that is upgraded in place may have descendants that were upgraded before it. */
  #upgraded: boolean;

  constructor(readonly widget: Widget) {
    this.instance = carryInstance(widget, ambient.scope);
    this.instance.awake = false;
    this.#upgraded = widget.isConnected;
  }

  get rank(): Rank {
    return this.place!.rank;
  }

  get killed(): boolean {
    return this.instance.ended;
  }

  /** Runs the widget's own code, such as `onUpdate`, on behalf of whoever made it. */
  invoke<T>(fn: () => T): T | undefined {
    return guard(this.instance.maker, fn);
  }

  /** The node and its descendants, children first. */
  *walk(): Generator<TreeNode> {
    for (const child of [...this.children]) yield* child.walk();
    yield this;
  }

  contains(node: TreeNode | undefined): boolean {
    while (node && node !== this) node = node.parent;
    return !!node;
  }

  /** Changes the node's place, and moves the element to match unless it `isThere` already. */
  moveTo(place: Place | undefined, isThere = false): void {
    const parent = place?.parent._node;
    const { maker } = this.instance;
    if (parent && (parent.killed || maker?.closed)) return this.kill();
    if (this.parent) {
      pull(this.parent.children, this);
      this.parent.#childrenChanged();
    }
    this.place = place;
    this.parent = parent;
    this.#leaveMaker?.();
    // Only while it is attached, so that a mod keeps no widget alive that it has dropped.
    this.#leaveMaker = parent && maker?.add({ remove: () => this.kill() });
    this.#mounted = isThere && !!parent;
    if (parent) {
      insertRanked(parent.children, this);
      parent.#childrenChanged();
    }
    if (!isThere && parent?.widget.isConnected) this.#mount();
    else if (!isThere) this.widget.remove();
    this.refresh();
    if (this.widget.hasUpdated) this.widget.requestUpdate('anchor', null);
  }

  kill(): void {
    if (this.killed) return;
    runAs(undefined, () => {
      if (this.instance.points.length) this.invoke(() => this.widget.onKill());
      // Hooks are undone while the tree is whole, so that whatever they moved goes back first.
      this.instance.end();
      for (const child of this.children.toReversed()) {
        const isBorrowed = child.instance.maker?.owner !== this.instance.maker?.owner;
        if (isBorrowed) child.instance.slots?.get('_place')?.retract();
        if (child.parent === this) child.kill();
      }
      this.moveTo(undefined);
    });
  }

  /** Brings what the node inherits up to date, and passes any change down. */
  refresh(force = false): void {
    const { parent, instance, widget } = this;
    const stage = this.ownStage ?? parent?.stage;
    const awake = !this.killed && (this.ownStage ? widget.isConnected : !!parent?.instance.awake);
    const veiled = !!parent && (parent.veiled || !parent.shown);
    const joining = stage !== this.stage;
    if (!force && !joining && awake === instance.awake && veiled === this.veiled) return;

    if (joining || !awake) {
      instance.awake = false;
      this.stage?.forget(this);
    }
    if (this.veiled && !veiled) stage?.store.invalidate();
    if (joining && stage) this.#reclaimFields();
    this.stage = stage;
    this.veiled = veiled;
    instance.awake = awake;
    if (veiled || !this.shown) stage?.focus.release(this);
    this.syncUpdating();
    if (widget.isUpdatePending) this.enqueue();
    if (this.children.length) for (const child of [...this.children]) child.refresh();
    if (joining && this.stage === stage) stage?.hooks.join(instance);
  }

  syncUpdating(): void {
    this.stage?.frames.setUpdating(this, this.instance.awake && runAs(undefined, () => this.widget.updating));
  }

  /** Asks for the widget to be written in the next frame, unless nobody would see it. */
  enqueue(): void {
    if (this.queued || !this.instance.awake || this.veiled || (this.gone && !this.shown)) return;
    this.stage!.frames.enqueue(this);
  }

  /** Writes the widget to the DOM. A hidden one keeps its changes until it is shown. */
  paint(): void {
    const { widget } = this;
    if (this.veiled) return;
    if (this.shown) this.invoke(() => widget._performUpdate());
    if (this.restack && this.shown) this.#stackChildren();
    const gone = !this.shown || this.dismissed || widget._vacant;
    if (gone === this.gone) return;
    this.gone = widget.hidden = gone;
    this.stage?.layout.invalidate(this, true);
    if (this.parent?.widget._flows) this.parent.widget.requestUpdate();
  }

  connected(): void {
    if (!this.widget.isConnected) return;
    this.#followDom();
    // Last first, so that each finds its next sibling already in place.
    if (this.children.length) {
      for (const child of this.children.toReversed()) {
        if (child.#mounted) child.#followDom();
        else if (child.parent === this) child.#mount();
      }
    }
    if (this.#upgraded) for (const element of this.widget.querySelectorAll('*')) nodeOf(element)?.connected();
    this.#upgraded = false;
    if (this.ownStage) this.refresh();
  }

  disconnected(): void {
    if (this.ownStage) this.refresh();
    else if (this.#mounted && !this.widget.isConnected) this.#followDom();
  }

  /** Takes in a move that was made through the DOM. */
  #followDom(): void {
    const parent = domParentOf(this.widget);
    if (parent === this.parent || this.ownStage || this.killed) return;
    runAs(undefined, () =>
      this.moveTo(parent && { parent: parent.widget, rank: this.#rankAmong(parent), native: true }, true),
    );
  }

  /** The rank that keeps it where the DOM has it: last, or else just before the next widget. */
  #rankAmong(parent: TreeNode): Rank {
    let sibling = this.widget.nextElementSibling;
    while (sibling && nodeOf(sibling)?.parent !== parent) sibling = sibling.nextElementSibling;
    const index = parent.children.indexOf(nodeOf(sibling)!);
    const [before, after] = [parent.children[index - 1]?.rank[0] ?? 0, parent.children[index]?.rank[0]];
    return [after === undefined ? tick() : ((before as number) + (after as number)) / 2];
  }

  /** A subclass's native class fields hide the properties and the wraps of the same name. This puts them beneath. */
  #reclaimFields(): void {
    const { widget, instance } = this;
    const { elementProperties } = widget.constructor as typeof Widget;
    for (const chain of instance.chains?.values() ?? []) chain.install();
    for (const key of Object.keys(widget)) {
      if (!elementProperties.has(key)) continue;
      const value: unknown = Reflect.get(widget, key);
      Reflect.deleteProperty(widget, key);
      runAs(instance.maker, () => Reflect.set(widget, key, value), true);
    }
  }

  #mount(): void {
    const { children, widget } = this.parent!;
    const container = this.place!.native ? widget : widget._containerFor(this.widget);
    const next = children[children.lastIndexOf(this) + 1]?.widget;
    this.#mounted = true;
    this.widget._addClasses();
    container.insertBefore(this.widget, next?.parentNode === container ? next : null);
  }

  #childrenChanged(): void {
    if (this.killed) return;
    this.restack = true;
    if (this.stage) this.stage.layout.treeChanged = true;
    this.widget._relayout();
  }

  /** Applies `moveToFront` and `moveToBack` with z-index: moving an element would drop its focus. */
  #stackChildren(): void {
    this.restack = false;
    const isPlain = this.children.every((child) => !child.widget._stacking);
    if (isPlain && !this.#stacked) return;
    this.#stacked = !isPlain;
    this.children
      .toSorted(byStacking)
      .forEach(({ widget }, index) => (widget.style.zIndex = isPlain ? '' : `${index}`));
  }
}

/** Sent to the back, latest first; then the rest, in the order in which they were added or brought to the front. */
function byStacking({ widget: a, rank: addedA }: TreeNode, { widget: b, rank: addedB }: TreeNode): number {
  const [backA, backB] = [!!a._stacking?.back, !!b._stacking?.back];
  if (backA !== backB) return backA ? -1 : 1;
  return compareRanks(a._stacking?.rank ?? addedA, b._stacking?.rank ?? addedB) * (backA ? -1 : 1);
}

/** The node of an element, if it is a widget. */
export function nodeOf(target: EventTarget | null): TreeNode | undefined {
  const node = (target as Partial<Widget> | null)?._node;
  return node instanceof TreeNode ? node : undefined;
}

/** The nearest widget at or above an element. */
export const nodeAround = (target: EventTarget | null | undefined): TreeNode | undefined =>
  target instanceof Node ? (nodeOf(target) ?? domParentOf(target)) : undefined;

function domParentOf(element: Node): TreeNode | undefined {
  for (let node = element.parentNode; node; node = node instanceof ShadowRoot ? node.host : node.parentNode) {
    const found = nodeOf(node);
    if (found) return found;
  }
  return undefined;
}
