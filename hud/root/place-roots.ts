import { anchorPoint, naturalSize, sizeOfBounds, unitFactor, worldBounds } from '../../widgets/base/geometry.js';
import type { Bounds } from '../../widgets/base/units.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { Column } from '../../widgets/layout/column.js';
import { arrange } from './arrange.js';
import { MARGIN } from './margin.js';

/** An anchored widget that covers more of the HUD than this is a backdrop, and there is no keeping clear of it. */
const BACKDROP = 0.6;

/** The boxes of the anchored widgets that are neither in the roots nor on a screen. */
function obstaclesTo(holder: Widget): Bounds[] {
  const { layout, width, height, frontEnd } = holder._stage!;
  return [...layout.anchored].flatMap((node) => {
    const isOurs = holder._node.contains(node) || frontEnd._node.contains(node);
    const box = !isOurs && node.widget.isVisible() && worldBounds(node.widget);
    const covered = box && ((box.right - box.left) * (box.top - box.bottom)) / (width * height);
    return covered && covered < BACKDROP ? box : [];
  });
}

/** Returns the write that wraps the roots at the HUD's width, or else the one that moves them apart. */
export function placeRoots(holder: Widget, all: Column[]): () => void {
  const stage = holder._stage!;
  const margin = MARGIN * unitFactor(all[0]!);
  const roots = all.filter(({ _node }) => !_node.hiddenInDom && _node.parent === holder._node);
  let writes = roots.map((root) => root._wrapAt(sizeOfBounds(stage.area).width - 2 * margin));
  if (!writes.some(Boolean)) {
    // The center is for what belongs there, such as a crosshair, so it never gives way.
    const movable = roots.filter((root) => root.anchor !== 'center');
    const wishes = movable.map((root) => ({ at: anchorPoint(root.anchor ?? ''), ...naturalSize(root) }));
    const obstacles = stage.layout.yielder === holder._node ? obstaclesTo(holder) : [];
    writes = arrange(wishes, obstacles, stage, margin).map((spot, i) => stage.layout.nudge(movable[i]!._node, spot));
  }
  return () => writes.forEach((write) => write?.());
}
