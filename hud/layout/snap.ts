import { clamp } from '../../core/merge.js';
import { round } from '../../widgets/base/dom.js';
import { anchorAt, anchorOnStage, anchorPoint } from '../../widgets/base/geometry.js';
import type { Anchor, Bounds, Point, Size } from '../../widgets/base/units.js';
import type { Placement } from './format.js';

/** How near an edge or a middle has to come to another to be drawn to it. */
const REACH = 8;

/** The room that the stock HUD leaves at the edge. */
const MARGIN = 14;

/** The least change that lines up an end or the middle of a span with one of some lines. */
function pull(low: number, high: number, lines: number[]): number {
  const gaps = lines.flatMap((line) => [low, (low + high) / 2, high].map((own) => line - own));
  return gaps.filter((gap) => Math.abs(gap) <= REACH).sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? 0;
}

/** Adjusts a move so that the box lines up with the HUD's margins and middle, or with a neighbour. */
export function snap(box: Bounds, move: Point, neighbours: readonly Bounds[], hud: Size): Point {
  const inset = (size: number) => [MARGIN - size / 2, 0, size / 2 - MARGIN];
  const xs = [...inset(hud.width), ...neighbours.flatMap(({ left, right }) => [left, (left + right) / 2, right])];
  const ys = [...inset(hud.height), ...neighbours.flatMap(({ top, bottom }) => [top, (top + bottom) / 2, bottom])];
  return {
    x: move.x + pull(box.left + move.x, box.right + move.x, xs),
    y: move.y + pull(box.bottom + move.y, box.top + move.y, ys),
  };
}

/** The box of a size at a placement. Without an offset, it keeps the stock HUD's margin. */
export function boxAt(anchor: Anchor, offset: Partial<Point>, { width, height }: Size, hud: Size): Bounds {
  const [origin, side] = [anchorOnStage(anchor, hud), anchorPoint(anchor)];
  const { x = (1 - 2 * side.x) * MARGIN, y = (2 * side.y - 1) * MARGIN } = offset;
  const left = clamp(origin.x + x - side.x * width, -hud.width / 2, hud.width / 2 - width);
  const top = clamp(origin.y + y + side.y * height, height - hud.height / 2, hud.height / 2);
  return { left, right: left + width, top, bottom: top - height };
}

/** The placement of a box after a move, kept on screen and measured from the ninth of the HUD that it is in. */
export function placementAfter(box: Bounds, move: Point, hud: Size): Placement {
  const [width, height] = [box.right - box.left, box.top - box.bottom];
  const left = clamp(box.left + move.x, -hud.width / 2, hud.width / 2 - width);
  const top = clamp(box.top + move.y, height - hud.height / 2, hud.height / 2);
  const third = (fraction: number) => clamp(Math.floor(fraction * 3), 0, 2) / 2;
  const side = { x: third(0.5 + (left + width / 2) / hud.width), y: third(0.5 - (top - height / 2) / hud.height) };
  const anchor = anchorAt(side);
  const origin = anchorOnStage(anchor, hud);
  return { anchor, x: round(left + side.x * width - origin.x, 10), y: round(top - side.y * height - origin.y, 10) };
}
