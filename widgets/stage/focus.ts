import { EventProcessor } from '../../core/events.js';
import { enter } from '../../core/gate.js';
import { asGame } from '../../core/ownership.js';
import type { TreeNode } from '../base/node.js';

/**
 * The one focus of a HUD, shared by the pointer, the keyboard and gamepads. Ancestors of the focused widget have it
 * too.
 */
export class Focus {
  /** `change` is raised when the focus moves, or when the tooltip along it changes. */
  readonly events = new EventProcessor<{ change: [] }>();
  /** The focused node, then its ancestors. */
  path: readonly TreeNode[] = [];
  /** The nodes that have been told that they have it. */
  readonly #told = new Set<TreeNode>();

  constructor(private readonly onMove: () => void) {}

  get node(): TreeNode | undefined {
    return this.path[0];
  }

  /** Moves the focus. A widget that is hidden, disabled or asleep cannot take it. */
  set(node: TreeNode | undefined): void {
    asGame(() => {
      if (node === this.node || (node && !canFocus(node))) return;
      const path: TreeNode[] = [];
      for (let link = node; link && !link.ownStage; link = link.parent) path.push(link);
      const before = this.path;
      this.path = path;
      // A callback may move the focus again, so each step looks at the path as it is then.
      for (const link of [...this.#told].reverse()) {
        if (!this.path.includes(link) && this.#told.delete(link)) enter(link.maker, () => link.widget.onLoseFocus());
      }
      for (const link of path.toReversed()) {
        if (!this.path.includes(link) || this.#told.has(link)) continue;
        this.#told.add(link);
        enter(link.maker, () => link.widget.onGainFocus());
      }
      path.find((link) => link.widget.focusable && !before.includes(link))?.widget._sound('focus');
      this.events.handleEvent('change');
      this.onMove();
    });
  }

  /** Drops the focus if it is on `node` or inside it. */
  release(node: TreeNode): void {
    if (this.path.includes(node)) this.set(undefined);
  }

  touch(node = this.node): void {
    if (this.path.includes(node!)) this.events.handleEvent('change');
  }
}

export const canFocus = (node: TreeNode): boolean =>
  node.instance.awake && !node.ownStage && node.widget.isVisible() && node.widget.isEnabled();
