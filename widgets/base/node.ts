import type { ReactiveElement } from '@lit/reactive-element';
import { Feature } from '../../core/feature.js';
import { enter } from '../../core/gate.js';
import { asDerived, asGame, blame, type Scope } from '../../core/ownership.js';
import { compareRanks, insertRanked, pull, tick, type Rank } from '../../core/rank.js';
import { carryInstance, type Instance } from '../../modding/instance.js';
import type { Place, StageContract, WidgetContract } from './contracts.js';
import type { Look } from './registry.js';

/** A widget, as the files beneath `Widget` see it. */
export type NodeWidget = WidgetContract<TreeNode>;

/** A correction that layout applies on top of a widget's own position and scale. */
export interface Nudge {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

/** Finds the mod whose value keeps a widget from being drawn. It loads with the first such error. */
const recovery = new Feature(() => import('./recovery.js'));

export const NO_NUDGE: Nudge = { x: 0, y: 0, scale: 1 };

/**
 * A widget's place in the tree, and the state that follows from it. The tree is kept apart from the DOM because an
 * element may not gain children in its constructor; the DOM catches up when the parent is connected.
 */
export class TreeNode {
  readonly instance: Instance;
  readonly children: TreeNode[] = [];
  parent: TreeNode | undefined;
  place: Place<TreeNode> | undefined;
  stage: StageContract<TreeNode> | undefined;
  /** The widget's `shown`, without the bookkeeping of a mod's read. */
  shown = true;
  /** True while an ancestor is hidden. */
  hiddenAbove = false;
  /** True while the element has its `hidden` attribute. */
  hiddenInDom = false;
  queued = false;
  /** Set when the children's stacking order has to be worked out again. */
  restack = false;
  /** The CSS margin that makes room for it in a flow. */
  margin = '';
  /** The larger factor of the scale that it was last drawn with. */
  drawnScale = 1;
  nudge = NO_NUDGE;
  /** What the player's layout adds on top of that. */
  shift = NO_NUDGE;
  /** True while the player's layout hides the widget. */
  hiddenByPlayer = false;
  /** The widget's `protected`, without the bookkeeping of a mod's read. */
  isProtected = false;
  /** Set by the root of a HUD, which has no parent to take a stage from. */
  ownStage: StageContract<TreeNode> | undefined;
  /** For a widget that a mod's API made for a caller: where it is while it has any. See `claimLent`. */
  lentPlace: Place<TreeNode> | undefined;
  /** Set while the widget is folded. It makes its parts widgets: see `parts.ts`. */
  unfold: (() => void) | undefined;
  /** Set on a row of a `List`: what it shows. */
  declare row?: { item: unknown };
  /** Its last place outside any mod's widget that no mod had given it. See `sendHome`. */
  #home: Place<TreeNode> | undefined;
  #isOwnPlace = false;
  #mounted = false;
  #stacked = false;
  #leaveMaker: (() => void) | undefined;
  /** An element that is upgraded in place may have descendants that were upgraded before it. */
  #upgraded: boolean;

  constructor(
    readonly widget: NodeWidget,
    readonly look: Look,
  ) {
    this.instance = carryInstance(widget);
    this.instance.awake = false;
    this.#upgraded = widget.isConnected;
  }

  get rank(): Rank {
    return this.place!.rank;
  }

  get killed(): boolean {
    return this.instance.ended;
  }

  /** The scope that constructed the widget. Its own code, such as `onUpdate`, is entered on behalf of that. */
  get maker(): Scope | undefined {
    return this.instance.maker;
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
  moveTo(place: Place<TreeNode> | undefined, isThere = false): void {
    const parent = place?.parent;
    if (parent?.killed && parent.isLending(this)) return this.sendHome();
    if (parent && (parent.killed || this.maker?.closed)) return this.kill();
    if (parent && this.contains(parent) && !this.#untangle(parent)) return this.moveTo(undefined);
    if (this.parent) {
      if (this.#isOwnPlace && this.stage && !this.parent.#isInMods()) this.#home = this.place;
      pull(this.parent.children, this);
      this.parent.#childrenChanged();
    }
    this.place = place;
    this.parent = parent;
    this.#isOwnPlace = !this.instance.writerOf('_place')?.owner;
    this.#followMaker();
    this.#mounted = isThere && !!parent;
    if (parent) {
      insertRanked(parent.children, this);
      if (parent.isLending(this) && !parent.place) parent.#followMaker();
      parent.#childrenChanged();
    }
    if (!isThere && parent?.widget.isConnected) this.#mount();
    else if (!isThere) this.widget.remove();
    parent?.stage?.warden?.moved(this);
    this.refresh();
    if (this.widget.hasUpdated) this.widget.requestUpdate('anchor', null);
  }

  kill(): void {
    if (this.killed) return;
    asGame(() => {
      if (this.instance.points.length) enter(this.maker, () => this.widget.onKill());
      // Hooks and mods' moves are undone while the tree is whole, so that whatever they put here goes back first.
      this.instance.end();
      for (const child of this.children.toReversed()) {
        if (child.parent !== this) continue;
        if (this.isLending(child)) child.sendHome();
        else child.kill();
      }
      this.moveTo(undefined);
    });
  }

  /** Whether this is a mod's widget and `child` is not that mod's. Such a child never ends with it. */
  isLending(child: TreeNode): boolean {
    const owner = this.maker?.owner;
    return !!owner && child.maker?.owner !== owner;
  }

  /**
   * Gets the widget out of a mod's that is ending, when the journal knows nothing of the move that put it there: code
   * that had lost its owner may have made it. The widget goes back to its last place outside any mod's widget. If it
   * never had one it just leaves the tree, and what it holds is given the same chance.
   */
  sendHome(): void {
    this.moveTo(this.#findHome());
    if (!this.parent) this.#sendDescendantsHome();
  }

  /** Brings what the node inherits up to date, and passes any change down. */
  refresh(force = false): void {
    const { parent, instance, widget } = this;
    const stage = this.ownStage ?? parent?.stage;
    const awake = !this.killed && (this.ownStage ? widget.isConnected : !!parent?.instance.awake);
    const hiddenAbove = !!parent && (parent.hiddenAbove || !parent.shown);
    const joining = stage !== this.stage;
    if (!force && !joining && awake === instance.awake && hiddenAbove === this.hiddenAbove) return;

    if (joining || !awake) {
      instance.awake = false;
      this.stage?.forget(this);
    }
    if (this.hiddenAbove && !hiddenAbove) stage?.store.invalidate();
    if (joining && stage) this.#reclaimFields();
    if (joining && stage?.hooks.wantsParts) this.unfold?.();
    this.stage = stage;
    this.hiddenAbove = hiddenAbove;
    instance.awake = awake;
    if (hiddenAbove || !this.shown) stage?.focus.release(this);
    this.syncUpdating();
    if (awake && this.shown && !hiddenAbove) widget._cameIntoView?.();
    if (widget.isUpdatePending) this.enqueue();
    if (this.children.length) for (const child of [...this.children]) child.refresh();
    if (joining && this.stage === stage) stage?.hooks.join(instance);
  }

  syncUpdating(): void {
    this.stage?.frames.setUpdating(this, this.instance.awake && asGame(() => this.widget.updating));
  }

  /** Asks for the widget to be written in the next frame, unless nobody would see it. */
  enqueue(): void {
    if (this.queued || !this.instance.awake || this.hiddenAbove || (this.hiddenInDom && !this.shown)) return;
    this.stage!.frames.enqueue(this);
  }

  /** Writes the widget to the DOM. A hidden one keeps its changes until it is shown. */
  paint(): void {
    const { widget } = this;
    if (this.hiddenAbove) return;
    if (this.shown)
      enter(
        this.maker,
        () => widget._performUpdate(),
        (error) => this.recover(error),
      );
    if (this.restack && this.shown) this.#stackChildren();
    const hiddenInDom = !this.shown || this.hiddenByPlayer || widget._vacant;
    if (hiddenInDom === this.hiddenInDom) return;
    this.hiddenInDom = widget.hidden = hiddenInDom;
    // What was measured inside it while it was hidden had no size.
    for (const node of hiddenInDom ? [this] : this.walk()) this.stage?.layout.invalidate(node, true);
    if (this.parent?.widget._flows || widget._holdsPanels) this.parent?.widget.requestUpdate();
  }

  /**
   * Takes an error from drawing or laying out the widget. If a value that a mod wrote on it or around it is the cause,
   * that mod is blamed and the value is taken back. Otherwise it is the maker's. `retry` takes the failed step again,
   * if that was not the drawing.
   */
  recover(error: unknown, retry?: () => unknown): undefined {
    const around = [...this.walk()];
    for (let node = this.parent; node; node = node.parent) around.push(node);
    const instances = around.map((node) => node.instance);
    if (!instances.some(({ slots }) => slots?.size)) return blame(this.maker, error);
    this.stage?.use(recovery, ({ findFault }) => findFault(this, instances, error, retry));
  }

  /** It costs the browser less while the element is out of the document. */
  addClasses(): void {
    const { widget, look } = this;
    if (!widget.className) widget.className = look.className;
    else if (!widget.className.startsWith(look.className)) widget.classList.add(...look.classes);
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

  /**
   * Has a mod's widget killed with the mod, but only while that matters: a mod must not keep alive what it has dropped.
   */
  #followMaker(): void {
    this.#leaveMaker?.();
    const matters = !this.killed && (this.parent || this.children.some((child) => this.isLending(child)));
    this.#leaveMaker = matters ? this.maker?.add({ remove: () => this.kill() }) : undefined;
  }

  #isInMods(): boolean {
    return !!this.maker?.owner || (!!this.parent && this.parent.#isInMods());
  }

  #findHome(): Place<TreeNode> | undefined {
    const parent = this.#home?.parent;
    return parent && !parent.killed && !this.contains(parent) ? this.#home : undefined;
  }

  #sendDescendantsHome(): void {
    for (const child of [...this.children]) {
      // A widget that is still where it began has no home, and one that was moved within this one has no other.
      const home = child.#findHome();
      if (home?.parent.stage) child.moveTo(home);
      else child.#sendDescendantsHome();
    }
  }

  /**
   * Undoing one mod's move can send a widget back into a parent that another mod has since moved inside it. That second
   * move could not have been made without the first, so it is taken back too. Says whether the way is now clear.
   */
  #untangle(parent: TreeNode): boolean {
    for (let node: TreeNode | undefined = parent; node && node !== this; node = node.parent)
      if (node.instance.slots?.get('_place')?.retract()) return !this.contains(parent) || this.#untangle(parent);
    return false;
  }

  /** Takes in a move that was made through the DOM. */
  #followDom(): void {
    const parent = domParentOf(this.widget);
    if (parent === this.parent || this.ownStage || this.killed) return;
    asGame(() => this.moveTo(parent && { parent, rank: this.#rankAmong(parent), native: true }, true));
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
    const { elementProperties } = widget.constructor as typeof ReactiveElement;
    for (const chain of instance.chains?.values() ?? []) chain.reseat();
    for (const key of Object.keys(widget)) {
      if (!elementProperties.has(key) && !(this.maker?.owner && hidesMethod(widget, key))) continue;
      const value: unknown = Reflect.get(widget, key);
      Reflect.deleteProperty(widget, key);
      asDerived(this.maker, () => Reflect.set(widget, key, value));
    }
  }

  #mount(): void {
    const { children, widget } = this.parent!;
    const container = this.place!.native ? widget : widget._containerFor(this.widget);
    const next = children[children.lastIndexOf(this) + 1]?.widget;
    this.#mounted = true;
    this.addClasses();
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
    this.unfold?.();
    this.children
      .toSorted(byStacking)
      .forEach(({ widget }, index) => (widget.style.zIndex = isPlain ? '' : `${index}`));
  }
}

/** Whether an object has a function as a plain field, in the place of an inherited method. */
const hidesMethod = (target: object, key: string) =>
  typeof Object.getOwnPropertyDescriptor(target, key)?.value === 'function' && key in Object.getPrototypeOf(target);

/** Sent to the back, latest first; then the rest, in the order in which they were added or brought to the front. */
function byStacking({ widget: a, rank: addedA }: TreeNode, { widget: b, rank: addedB }: TreeNode): number {
  const [backA, backB] = [!!a._stacking?.back, !!b._stacking?.back];
  if (backA !== backB) return backA ? -1 : 1;
  return compareRanks(a._stacking?.rank ?? addedA, b._stacking?.rank ?? addedB) * (backA ? -1 : 1);
}

/** The node of an element, if it is a widget. */
export function nodeOf(target: EventTarget | null): TreeNode | undefined {
  const node = (target as Partial<NodeWidget> | null)?._node;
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
