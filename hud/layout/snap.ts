import { clamp } from '../../core/merge.js';
import { round } from '../../widgets/base/dom.js';
import { anchorAt, anchorIn, anchorPoint, keepWithin, sizeOfBounds } from '../../widgets/base/geometry.js';
import type { Anchor, Bounds, Frame, Point, Size } from '../../widgets/base/units.js';
import { MARGIN } from '../root/margin.js';
import type { Placement } from './format.js';

/** How near an edge or a middle has to come to another to be drawn to it, in standard units. */
const REACH = 8;

/** Adjusts a move so that the box lines up with the HUD's margins and middle, or with a neighbour. */
export function snap(box: Bounds, move: Point, neighbours: readonly Bounds[], { area, standard }: Frame): Point {
  const pull = (offset: number, low: 'left' | 'bottom', high: 'right' | 'top') => {
    const linesOf = (each: Bounds) => [each[low], (each[low] + each[high]) / 2, each[high]];
    const lines = [area[low] + MARGIN * standard, 0, area[high] - MARGIN * standard, ...neighbours.flatMap(linesOf)];
    const gaps = lines.flatMap((line) => linesOf(box).map((own) => line - own - offset));
    const [least = 0] = gaps
      .filter((gap) => Math.abs(gap) <= REACH * standard)
      .sort((a, b) => Math.abs(a) - Math.abs(b));
    return offset + least;
  };
  return { x: pull(move.x, 'left', 'right'), y: pull(move.y, 'bottom', 'top') };
}

/** From the point of a box that an anchor names to the box's center. */
function toCenter(anchor: Anchor, { width, height }: Size): Point {
  const { x, y } = anchorPoint(anchor);
  return { x: (0.5 - x) * width, y: (y - 0.5) * height };
}

/** The box of a size at a placement. Without an offset, it keeps the roots' margin. */
export function boxAt(anchor: Anchor, offset: Partial<Point>, size: Size, hud: Frame): Bounds {
  const margin = toCenter(anchor, { width: 2 * MARGIN * hud.standard, height: 2 * MARGIN * hud.standard });
  const [origin, inward] = [anchorIn(anchor, hud), toCenter(anchor, size)];
  const wished = { x: origin.x + (offset.x ?? margin.x) + inward.x, y: origin.y + (offset.y ?? margin.y) + inward.y };
  const { x, y } = keepWithin(wished, size, hud.area);
  return { left: x - size.width / 2, right: x + size.width / 2, top: y + size.height / 2, bottom: y - size.height / 2 };
}

/** The placement of a box after a move, kept on screen and measured from the ninth of the HUD that it is in. */
export function placementAfter(box: Bounds, move: Point, hud: Frame): Placement {
  const size = sizeOfBounds(box);
  const { x, y } = keepWithin(
    { x: (box.left + box.right) / 2 + move.x, y: (box.top + box.bottom) / 2 + move.y },
    size,
    hud.area,
  );
  const third = (fraction: number) => clamp(Math.floor(fraction * 3), 0, 2) / 2;
  const anchor = anchorAt({ x: third(0.5 + x / hud.width), y: third(0.5 - y / hud.height) });
  const [origin, inward] = [anchorIn(anchor, hud), toCenter(anchor, size)];
  return { anchor, x: round(x - inward.x - origin.x, 10), y: round(y - inward.y - origin.y, 10) };
}
