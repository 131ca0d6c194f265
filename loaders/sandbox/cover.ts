// Keeps what sandboxed mods draw off the protected widgets.
//
// Stacking cannot do it, since a mod's widget may be anywhere in the tree. Instead each branch that a mod has touched
// is clipped, with a hole wherever a protected widget lies. A clip holds for all that is inside it, shadows and presses
// too.

import { contentMatrix, sizeOf, worldBounds } from '../../widgets/base/geometry.js';
import type { TreeNode } from '../../widgets/base/node.js';
import type { Bounds, Point } from '../../widgets/base/units.js';
import type { Stage } from '../../widgets/stage/stage.js';

/** Further than anything is drawn, in a branch's own units. */
const FAR = 100_000;

/** A branch's own transform has to be known for the holes to be placed, so a mod's CSS may not move it. */
const PINNED = { animation: 'none', transition: 'none', rotate: 'none', scale: 'none' };

const isShowing = (node: TreeNode): boolean =>
  !!node.stage && !node.hiddenAbove && !node.hiddenInDom && node.widget.checkVisibility({ visibilityProperty: true });

/** Maps the HUD's space to a widget's box, from its top left with y down. It goes by what the browser has drawn. */
function toBox(stage: Stage, { widget, parent }: TreeNode): (point: Point) => Point {
  const { a, b, c, d } = contentMatrix(parent!.widget)
    .scaleSelf(1, -1)
    .multiplySelf(new DOMMatrix(getComputedStyle(widget).transform));
  const { left, right, top, bottom } = stage.boundsOf(widget);
  const { width, height } = widget._frame ? sizeOf(widget) : { width: widget.offsetWidth, height: widget.offsetHeight };
  const matrix = new DOMMatrix([a, b, c, d, (left + right) / 2, (top + bottom) / 2])
    .translateSelf(-width / 2, -height / 2)
    .invertSelf();
  return (point) => matrix.transformPoint(point);
}

/** Two holes that overlap would cancel out, so they become the box around both. */
function merged(boxes: Bounds[]): Bounds[] {
  const apart: Bounds[] = [];
  for (let box = boxes.pop(); box; box = boxes.pop()) {
    const { left, right, top, bottom } = box;
    const other = apart.find(
      (each) => each.left < right && left < each.right && each.bottom < top && bottom < each.top,
    );
    if (!other) apart.push(box);
    else {
      apart.splice(apart.indexOf(other), 1);
      const [from, to] = [Math.min(left, other.left), Math.max(right, other.right)];
      boxes.push({ left: from, right: to, top: Math.max(top, other.top), bottom: Math.min(bottom, other.bottom) });
    }
  }
  return apart;
}

function clipPath(stage: Stage, branch: TreeNode, holes: Bounds[]): string {
  const map = toBox(stage, branch);
  const outline = ({ left, right, top, bottom }: Bounds) =>
    [[left, top], [right, top], [right, bottom], [left, bottom]] // prettier-ignore
      .map(([x, y]) => map({ x: x!, y: y! }))
      .map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  const path = holes.map((hole) => `M${outline(hole).join('L')}Z`).join('');
  // A branch that is scaled to nothing has no inverse, and draws nothing.
  return /NaN|Infinity/.test(path) ? 'inset(50%)' : `path(evenodd,"M-${FAR} -${FAR}H${FAR}V${FAR}H-${FAR}Z${path}")`;
}

export class Cover {
  #clips = new Map<TreeNode, string>();

  constructor(private readonly stage: Stage) {}

  /** Clips these branches and no others. It reads the layout, and then writes. */
  update(branches: Iterable<TreeNode>, guarded: readonly TreeNode[]): void {
    const screens = [
      ...this.stage.root._node.children.flatMap((node) =>
        node.widget === (this.stage.frontEnd as unknown) ? node.children : [],
      ),
    ];
    // The HUD's own widgets are the lowest layer, and each screen is one above.
    const layerOf = (node: TreeNode) => screens.findIndex((screen) => screen.contains(node));
    const boxes = guarded.filter(isShowing).map((node) => ({ layer: layerOf(node), box: worldBounds(node.widget) }));
    const clips = new Map<TreeNode, string>();
    for (const branch of branches) {
      const holes = boxes.filter(({ layer }) => layer <= layerOf(branch)).map(({ box }) => box);
      if (holes.length && !branch.hiddenInDom && !branch.hiddenAbove)
        clips.set(branch, clipPath(this.stage, branch, merged(holes)));
    }
    for (const node of this.#clips.keys()) if (!clips.has(node)) write(node, undefined);
    for (const [node, clip] of clips) if (clip !== this.#clips.get(node)) write(node, clip);
    this.#clips = clips;
  }
}

function write({ widget: { style } }: TreeNode, clip: string | undefined): void {
  for (const [name, value] of Object.entries({ ...PINNED, 'clip-path': clip }))
    if (clip) style.setProperty(name, value!, 'important');
    else style.removeProperty(name);
}
