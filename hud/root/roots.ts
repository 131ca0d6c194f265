// The nine columns in which panels go: one at each edge and corner of the HUD, and one at its center.

import { anchorPoint, naturalSize, sizeOfBounds, unitFactor, worldBounds } from '../../widgets/base/geometry.js';
import type { Anchor, Bounds } from '../../widgets/base/units.js';
import { Widget } from '../../widgets/base/widget.js';
import { Column } from '../../widgets/layout/column.js';
import { arrange, MARGIN } from './arrange.js';

/** The roots of a HUD, by anchor. */
export type Roots = Readonly<Record<Anchor, Column>>;

/** In the order in which they choose their places: later ones give way. */
const ANCHORS = 'bottom top-right top-left top bottom-right bottom-left right left center'.split(' ') as Anchor[];

/** An anchored widget that covers more of the HUD than this is a backdrop, and there is no keeping clear of it. */
const BACKDROP = 0.6;

export function addRoots(holder: Widget, scaleMode?: 'standard'): Roots {
  const create = (anchor: Anchor) =>
    Object.assign(new Column({ name: anchor, anchor, gap: MARGIN, fit: false, scaleMode }), { _holdsPanels: true });
  return Object.fromEntries(ANCHORS.map((anchor) => [anchor, holder.addChild(create(anchor))])) as Roots;
}

/** Returns the write that wraps the roots at the HUD's width, or else the one that moves them apart. */
export function placeRoots(holder: Widget & { roots: Roots }, obstacles: Bounds[] = []): () => void {
  const stage = holder._stage!;
  const margin = MARGIN * unitFactor(holder.roots.center);
  const roots = Object.values(holder.roots).filter(({ _node }) => !_node.hiddenInDom && _node.parent === holder._node);
  let writes = roots.map((root) => root._wrapAt(sizeOfBounds(stage.area).width - 2 * margin));
  if (!writes.some(Boolean)) {
    // The center is for what belongs there, such as a crosshair, so it never gives way.
    const movable = roots.filter((root) => root.anchor !== 'center');
    const wishes = movable.map((root) => ({ at: anchorPoint(root.anchor ?? ''), ...naturalSize(root) }));
    writes = arrange(wishes, obstacles, stage, margin).map((spot, i) => stage.layout.nudge(movable[i]!._node, spot));
  }
  return () => writes.forEach((write) => write?.());
}

/** Holds the roots of a HUD that has no `Controls`. There they also keep clear of the game's anchored widgets. */
export class OwnRoots extends Widget {
  static override tag = 'hud-roots';

  /** @internal */
  override _isFixture = true;
  readonly roots = addRoots(this, 'standard');

  /** @internal */
  override get _frame(): boolean {
    return true;
  }

  /** @internal */
  override get _vacant(): boolean {
    return this._node.children.every(({ widget }) => widget._vacant);
  }

  /** @internal */
  override get _measures(): boolean {
    return true;
  }

  /** @internal */
  override _measure(): () => void {
    const { layout, width, height, root, frontEnd } = this._stage!;
    const obstacles = [...layout.anchored].flatMap((node) => {
      const isOurs = this._node.contains(node) || frontEnd._node.contains(node) || node === root._node;
      const box = !isOurs && node.widget.isVisible() && worldBounds(node.widget);
      const covered = box && ((box.right - box.left) * (box.top - box.bottom)) / (width * height);
      return covered && covered < BACKDROP ? box : [];
    });
    return placeRoots(this, obstacles);
  }
}
