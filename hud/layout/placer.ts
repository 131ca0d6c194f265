import { contentMatrix, keepWithin, sizeOfBounds, worldBounds } from '../../widgets/base/geometry.js';
import { NO_NUDGE, type TreeNode } from '../../widgets/base/node.js';
import type { Write } from '../../widgets/stage/layout.js';
import type { Stage } from '../../widgets/stage/stage.js';
import type { Placement } from './format.js';
import { findPanels } from './panels.js';
import { boxAt } from './snap.js';

/** The menu button cannot be hidden: with touch alone there would be no way to bring it back. */
export const canHide = (panel: { name?: string } | undefined): boolean => !!panel && panel.name !== 'menu';

/** Moves, scales and hides the panels to match their placements, as the last step of layout. */
export class Placer {
  #editing = false;
  #panels = new Map<string, TreeNode>();
  /** The panels that have been moved or hidden, to put back when their placement goes. */
  readonly #touched = new Set<TreeNode>();

  constructor(
    private readonly stage: Stage,
    private readonly placementOf: (name: string) => Placement | undefined,
  ) {}

  /** Call it when a placement has changed. While `editing`, a hidden panel is drawn faintly. */
  update(hasPlacements: boolean, editing: boolean): void {
    const { layout, root } = this.stage;
    this.#editing = editing;
    layout.finish = hasPlacements || this.#touched.size ? () => this.#step() : undefined;
    layout.treeChanged = true;
    if (layout.finish) root._relayout();
  }

  #step(): Write[] {
    const { layout, root } = this.stage;
    if (layout.treeChanged) this.#panels = findPanels(root._node);
    layout.treeChanged = false;
    const placed = new Map(
      [...this.#panels].flatMap(([name, node]) => (this.placementOf(name) ? [[node, this.placementOf(name)!]] : [])),
    );

    return [...new Set([...this.#touched, ...placed.keys()])].map((node) => {
      const placement = placed.get(node);
      const { widget } = node;
      const [hiddenByPlayer, faint] = [!this.#editing, this.#editing].map(
        (when) => when && !!placement?.hidden && canHide(widget),
      ) as [boolean, boolean];
      if (node.hiddenByPlayer !== hiddenByPlayer || widget.classList.contains('hud-faint') !== faint) {
        return () => {
          this.#touched.add(node);
          node.hiddenByPlayer = hiddenByPlayer;
          widget.classList.toggle('hud-faint', faint);
          widget._relayout();
        };
      }
      if (placement) this.#touched.add(node);
      else this.#touched.delete(node);
      if (!placement) return layout.nudge(node, NO_NUDGE, 'shift');
      return widget.isVisible() ? place(this.stage, node, placement) : undefined;
    });
  }
}

/** Returns the write that takes a panel a step toward its placement: first its scale, then its place on screen. */
function place(stage: Stage, node: TreeNode, { anchor, x = 0, y = 0, scale = 1 }: Placement): Write {
  const { shift } = node;
  const { left, right, top, bottom } = worldBounds(node.widget);
  const [width, height] = [right - left, top - bottom];
  const room = sizeOfBounds(stage.area);
  const fitting = Math.min(scale, (shift.scale * room.width) / width, (shift.scale * room.height) / height);
  if (Math.abs(fitting - shift.scale) > 0.005) return stage.layout.nudge(node, { scale: fitting }, 'shift');

  const toWorld = contentMatrix(node.parent!.widget);
  const shifted = toWorld.transformPoint({ x: shift.x, y: shift.y, w: 0 });
  const now = { x: (left + right) / 2, y: (top + bottom) / 2 };
  let goal = { x: now.x - shifted.x, y: now.y - shifted.y };
  if (anchor) {
    const box = boxAt(anchor, { x, y }, { width, height }, stage);
    goal = { x: box.left + width / 2, y: box.top - height / 2 };
  }
  goal = keepWithin(goal, { width, height }, stage.area);
  const step = { x: goal.x - now.x, y: goal.y - now.y, w: 0 };
  const local = toWorld.inverse().transformPoint(step);
  if (!(Math.hypot(step.x, step.y) > 0.1) || !Number.isFinite(local.x + local.y)) return undefined;
  return stage.layout.nudge(node, { x: shift.x + local.x, y: shift.y + local.y }, 'shift');
}
