import { deepEqual } from '../../core/merge.js';
import { writeTransform } from '../base/box.js';
import { round } from '../base/dom.js';
import { anchorIn, contentMatrix, extentOf, isFlowed, localScale, sizeOf } from '../base/geometry.js';
import { NO_NUDGE, type NodeWidget, type Nudge, type TreeNode } from '../base/node.js';
import type { Frame } from '../base/units.js';

export type Write = (() => void) | undefined;

/** The part of layout that CSS cannot do. Each pass reads for all its widgets first, and only then writes. */
export class Layout {
  readonly #dirty = new Set<TreeNode>();
  /** Anchored widgets whose parent does not cover the HUD. Any move of an ancestor displaces them. */
  readonly #strays = new Set<TreeNode>();
  #straysMoved = false;
  /** The widgets that have an anchor, apart from the roots. */
  readonly anchored = new Set<TreeNode>();
  /** The roots, in a HUD where they keep clear of those. They are measured again after any change. */
  yielder?: TreeNode;
  /** Set when a widget comes or goes, for `finish` to reset. */
  treeChanged = true;
  /** A last step, taken when everything else has found its place. It returns the writes to make. */
  finish?: (() => Write[]) | undefined;
  #unfinished = false;
  /** Goes up whenever something may have moved. */
  version = 0;

  constructor(private readonly stage: Frame & { readonly root: NodeWidget; readonly frames: { request(): void } }) {}

  /**
   * Says that a node's size or place has changed. With `recheck`, also that it may no longer need what it was given.
   */
  invalidate(node: TreeNode, recheck = false): void {
    if (!node.instance.awake || node.hiddenAbove) return;
    const { widget, parent } = node;
    this.version++;
    if (widget.anchor && parent && !parent.widget._frame) this.#strays.add(node);
    else if (this.#strays.delete(node)) this.nudge(node, { x: 0, y: 0 })?.();
    this.#straysMoved = this.#strays.size > 0;
    this.anchored[widget.anchor && !widget._holdsPanels ? 'add' : 'delete'](node);
    if (this.yielder) this.#dirty.add(this.yielder);
    if (recheck && node.margin) this.#dirty.add(node);
    for (let link: TreeNode | undefined = node; link; link = link.parent) {
      if (link.widget._measures || link.parent?.widget._flows || link.widget._inline) this.#dirty.add(link);
    }
    this.#unfinished = !!this.finish;
    if (this.#dirty.size || this.#straysMoved || this.finish) this.stage.frames.request();
  }

  forget(node: TreeNode): void {
    this.#dirty.delete(node);
    this.#strays.delete(node);
    this.anchored.delete(node);
  }

  /** Says whether there was anything to do. */
  pass(): boolean {
    if (!this.#dirty.size && !this.#straysMoved) {
      const found = this.#unfinished && this.finish && attempt(this.stage.root._node, this.finish);
      const writes = (found || []).filter((write) => !!write);
      for (const write of writes) write();
      return (this.#unfinished = writes.length > 0);
    }
    const nodes = [...this.#dirty].filter(isLaidOut);
    const strays = [...this.#strays].filter(isLaidOut);
    this.#dirty.clear();
    this.#straysMoved = false;
    const writes: [TreeNode, () => void][] = [];
    const read = (node: TreeNode, step: () => Write) => {
      const write = attempt(node, step);
      if (write) writes.push([node, write]);
    };
    for (const node of strays) read(node, () => this.#anchor(node));
    for (const node of nodes) {
      read(node, () => this.#reserve(node));
      read(node, () => (node.widget._measures ? node.widget._measure?.() : undefined));
    }
    for (const [node, write] of writes) attempt(node, write);
    return true;
  }

  /** Returns the write that corrects a node's place or scale, unless it has that correction already. */
  nudge(node: TreeNode, change: Partial<Nudge>, kind: 'nudge' | 'shift' = 'nudge'): Write {
    const { x, y, scale } = { ...node[kind], ...change };
    const nudge = { x: round(x), y: round(y), scale: round(scale, 1000) };
    if (deepEqual(nudge, node[kind])) return undefined;
    return () => {
      node[kind] = deepEqual(nudge, NO_NUDGE) ? NO_NUDGE : nudge;
      writeTransform(node.widget);
      this.version++;
      if (this.yielder && this.anchored.has(node)) this.#dirty.add(this.yielder);
      this.#straysMoved = this.#strays.size > 0;
    };
  }

  #anchor(node: TreeNode): Write {
    const point = anchorIn(node.widget.anchor ?? 'center', this.stage);
    const { x, y } = contentMatrix(node.parent!.widget).inverse().transformPoint(point);
    return Number.isFinite(x + y) ? this.nudge(node, { x, y }) : undefined;
  }

  /** A flow sees only a child's own box. Margins make up the rest: its scale, and the parts that hang over. */
  #reserve(node: TreeNode): Write {
    const { widget } = node;
    const scale = localScale(widget, 1);
    let margin = '';
    if (isFlowed(widget) && (scale.x !== 1 || scale.y !== 1 || (node.children.length && !widget._flows))) {
      const size = sizeOf(widget);
      const { left, right, top, bottom } = extentOf(widget, size);
      const [xs, ys] = [
        [left * scale.x, right * scale.x],
        [bottom * scale.y, top * scale.y],
      ];
      const [halfWidth, halfHeight] = [size.width / 2, size.height / 2];
      const sides = [
        Math.max(...ys) - halfHeight,
        Math.max(...xs) - halfWidth,
        -Math.min(...ys) - halfHeight,
        -Math.min(...xs) - halfWidth,
      ].map((side) => round(side, 10));
      if (sides.some(Boolean)) margin = `${sides.join('px ')}px`;
    }
    if (margin === node.margin) return undefined;
    return () => {
      widget.style.margin = node.margin = margin;
      if (node.parent) this.invalidate(node.parent);
    };
  }
}

/** Takes one step of layout for a widget. A throw, as from a value that makes no sense, does not end the frame. */
function attempt<T>(node: TreeNode, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    return node.recover(error, step);
  }
}

const isLaidOut = (node: TreeNode) => !node.hiddenInDom && !node.hiddenAbove;
