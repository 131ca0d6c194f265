import { clamp } from '../../core/merge.js';
import { anchorOnStage, anchorPoint, contentMatrix, worldBounds } from '../../widgets/base/geometry.js';
import type { TreeNode } from '../../widgets/base/node.js';
import type { Write } from '../../widgets/stage/layout.js';
import type { Placement } from './format.js';

/** The panels under a node, by their lasting names. */
export function findPanels(parent: TreeNode, found = new Map<string, TreeNode>()): Map<string, TreeNode> {
  const isRoot = parent.widget._frame || parent.widget._holdsPanels;
  for (const node of parent.children) {
    const { widget, instance, stage } = node;
    if (widget === stage?.frontEnd) continue;
    const modId = instance.maker?.owner?.id;
    const implied = modId ? `${modId}/${widget.name ?? widget._kind}` : widget.name;
    const name = widget.panel ?? (isRoot && !widget._frame && !widget._holdsPanels ? implied : undefined);
    let unique = name;
    for (let count = 2; unique && found.has(unique); count++) unique = `${name}#${count}`;
    if (unique) found.set(unique, node);
    // A panel inside another would be moved twice.
    else findPanels(node, found);
  }
  return found;
}

/** Returns the write that takes a panel a step toward its placement: first its scale, then its place on screen. */
export function place(node: TreeNode, { anchor, x = 0, y = 0, scale = 1 }: Placement): Write {
  const stage = node.stage!;
  const { shift } = node;
  const { left, right, top, bottom } = worldBounds(node.widget);
  const [width, height] = [right - left, top - bottom];
  const fitting = Math.min(scale, (shift.scale * stage.width) / width, (shift.scale * stage.height) / height);
  if (Math.abs(fitting - shift.scale) > 0.005) return stage.layout.nudge(node, { scale: fitting }, 'shift');

  const toWorld = contentMatrix(node.parent!.widget);
  const shifted = toWorld.transformPoint({ x: shift.x, y: shift.y, w: 0 });
  const now = { x: (left + right) / 2, y: (top + bottom) / 2 };
  let goal = { x: now.x - shifted.x, y: now.y - shifted.y };
  if (anchor) {
    const [origin, side] = [anchorOnStage(anchor, stage), anchorPoint(anchor)];
    goal = { x: origin.x + x + (0.5 - side.x) * width, y: origin.y + y + (side.y - 0.5) * height };
  }
  const [reachX, reachY] = [Math.max(0, stage.width - width) / 2, Math.max(0, stage.height - height) / 2];
  const step = { x: clamp(goal.x, -reachX, reachX) - now.x, y: clamp(goal.y, -reachY, reachY) - now.y, w: 0 };
  const local = toWorld.inverse().transformPoint(step);
  if (!(Math.hypot(step.x, step.y) > 0.1) || !Number.isFinite(local.x + local.y)) return undefined;
  return stage.layout.nudge(node, { x: shift.x + local.x, y: shift.y + local.y }, 'shift');
}
