import { clamp, finite } from '../../core/merge.js';
import type { NodeWidget, TreeNode } from './node.js';
import type { Anchor, Bounds, Frame, Point, Size } from './units.js';

/** The size at which the HUD's scale is 1. */
export const REFERENCE: Size = { width: 1280, height: 720 };

const CENTER: Point = { x: 0.5, y: 0.5 };

/** An anchor as fractions of a box, from its top left. */
export const anchorPoint = (anchor: string): Point => ({
  x: anchor.includes('left') ? 0 : anchor.includes('right') ? 1 : 0.5,
  y: anchor.includes('top') ? 0 : anchor.includes('bottom') ? 1 : 0.5,
});

/** The anchor for fractions that are each 0, 0.5 or 1. */
export function anchorAt({ x, y }: Point): Anchor {
  const words = [['top', '', 'bottom'][y * 2], ['left', '', 'right'][x * 2]];
  return (words.filter(Boolean).join('-') || 'center') as Anchor;
}

/** Whether the browser's layout places the widget: in a row, column or grid, or as a part of a control. */
export const isFlowed = (widget: NodeWidget): boolean =>
  (widget._inline || !!widget._node.parent?.widget._flows) && !widget.anchor && !widget.overlay;

/** Marks a part as one that its parent's CSS places, and returns it. */
export const inline = <Part extends NodeWidget>(part: Part): Part => Object.assign(part, { _inline: true });

/** A widget's position, with the corrections of layout and of the player. */
export function offsetOf(widget: NodeWidget): Point {
  const { x, y } = widget;
  const { nudge, shift } = widget._node;
  return { x: finite(x, 0) + nudge.x + shift.x, y: finite(y, 0) + nudge.y + shift.y };
}

/** The point of a widget's own box that sits at its position. */
export function originOf(widget: NodeWidget): Point {
  const origin = isFlowed(widget) ? undefined : (widget.pivot ?? widget.anchor);
  return typeof origin === 'string' ? anchorPoint(origin) : (origin ?? CENTER);
}

export const scaleOf = ({ scale }: NodeWidget): Point =>
  typeof scale === 'object' && scale
    ? { x: finite(scale.x, 1), y: finite(scale.y, 1) }
    : { x: finite(scale, 1), y: finite(scale, 1) };

/**
 * The factor between a widget's units and its parent's, where one has standard units and the other the game's own. A
 * mod cannot know every game's design size, so its panel in a root has standard units, and so the root has too.
 */
export function unitFactor({ _node: { stage, parent, maker }, scaleMode }: NodeWidget): number {
  if (!stage || stage.standard === 1) return 1;
  const isStandard = scaleMode === 'standard';
  if (!parent?.widget._holdsPanels || parent.widget.scaleMode !== 'standard') return isStandard ? stage.standard : 1;
  return isStandard || (maker?.owner && scaleMode === 'proportional') ? 1 : 1 / stage.standard;
}

/** The size of a widget's box in its parent's units, before any shrinking to fit. It reads the layout. */
export function naturalSize(widget: NodeWidget): Size {
  const [{ x, y }, factor] = [scaleOf(widget), unitFactor(widget)];
  return { width: widget.offsetWidth * Math.abs(x * factor), height: widget.offsetHeight * Math.abs(y * factor) };
}

/** A widget's scale within its parent, with its scale mode, any shrinking to fit, and the player's own factor. */
export function localScale(widget: NodeWidget, playerScale = widget._node.shift.scale): Point {
  const { stage, nudge } = widget._node;
  let { x, y } = scaleOf(widget);
  if (stage && widget.scaleMode === 'fixed') [x, y] = [x / stage.scale, y / stage.scale];
  if (stage && widget.scaleMode === 'fill') {
    const { width, height } = widget._knownSize ?? REFERENCE;
    [x, y] = [(x * stage.width) / width, (y * stage.height) / height];
  }
  const factor = nudge.scale * playerScale * unitFactor(widget);
  return { x: x * factor, y: y * factor };
}

/** The size of a widget's own box. It reads the layout unless the size was given. */
export function sizeOf(widget: NodeWidget): Size {
  const { stage } = widget._node;
  if (widget._frame && stage) return stage;
  return widget._knownSize ?? { width: widget.offsetWidth, height: widget.offsetHeight };
}

/** From a widget's origin to the center of its box, in its own units. */
function toCenter(widget: NodeWidget): [number, number] {
  const origin = originOf(widget);
  if (origin === CENTER) return [0, 0];
  const { width, height } = sizeOf(widget);
  return [(0.5 - origin.x) * width, (origin.y - 0.5) * height];
}

/** Maps the space of a widget's children, which starts at the center of its box, to the HUD's. */
export function contentMatrix(widget: NodeWidget): DOMMatrix {
  return worldMatrix(widget).translateSelf(...toCenter(widget));
}

/** Maps a widget's own space, which starts at its origin, to the HUD's. */
export function worldMatrix(widget: NodeWidget): DOMMatrix {
  const { parent, stage, ownStage } = widget._node;
  if (ownStage) return new DOMMatrix();
  const matrix = parent ? contentMatrix(parent.widget) : new DOMMatrix();
  if (widget.anchor && stage && parent?.widget._frame) {
    const { x, y } = anchorIn(widget.anchor, stage);
    matrix.translateSelf(x, y);
  }
  const scale = localScale(widget);
  const offset = offsetOf(widget);
  matrix.translateSelf(offset.x, offset.y).rotateSelf(-finite(widget.rotation, 0)).scaleSelf(scale.x, scale.y);
  // Only the browser knows where a flow put it.
  const rect = stage && isFlowed(widget) && widget.getClientRects()[0];
  if (rect) ({ x: matrix.e, y: matrix.f } = stage.toHud(rect.x + rect.width / 2, rect.y + rect.height / 2));
  return matrix;
}

/**
 * Where an anchor is on the HUD. The middle stays the middle of the game's picture, however uneven the safe area is.
 */
export function anchorIn(anchor: Anchor, { area }: Pick<Frame, 'area'>): Point {
  const { x, y } = anchorPoint(anchor);
  return { x: [area.left, 0, area.right][x * 2]!, y: [area.top, 0, area.bottom][y * 2]! };
}

export const sizeOfBounds = ({ left, right, top, bottom }: Bounds): Size => ({
  width: right - left,
  height: top - bottom,
});

/** The nearest place for the center of a box at which it lies within some bounds. One that is too large is centered. */
export function keepWithin({ x, y }: Point, { width, height }: Size, { left, right, top, bottom }: Bounds): Point {
  const keep = (at: number, size: number, low: number, high: number) =>
    size > high - low ? (low + high) / 2 : clamp(at, low + size / 2, high - size / 2);
  return { x: keep(x, width, left, right), y: keep(y, height, bottom, top) };
}

/** The upright box around some points. */
export function boundsAround(points: readonly Point[]): Bounds {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return { left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) };
}

/** What a widget and its shown descendants cover, from the center of its box and before its own scale. */
export function extentOf(widget: NodeWidget, { width, height } = sizeOf(widget)): Bounds {
  let [left, right, bottom, top] = [-width / 2, width / 2, -height / 2, height / 2];
  // A flow has already made room for its children.
  for (const { widget: child, hiddenInDom } of widget._flows || widget._clips ? [] : widget._node.children) {
    if (hiddenInDom || child.overlay || child.anchor || child._inline) continue;
    const inner = extentOf(child);
    const [centerX, centerY] = toCenter(child);
    const scale = localScale(child);
    const xs = [inner.left, inner.right].map((x) => finite(child.x, 0) + (x + centerX) * scale.x);
    const ys = [inner.bottom, inner.top].map((y) => finite(child.y, 0) + (y + centerY) * scale.y);
    [left, right] = [Math.min(left, ...xs), Math.max(right, ...xs)];
    [bottom, top] = [Math.min(bottom, ...ys), Math.max(top, ...ys)];
  }
  return { left, right, top, bottom };
}

/** The upright box, in the HUD's space, around a widget's extent. */
export function worldBounds(widget: NodeWidget): Bounds {
  const matrix = contentMatrix(widget);
  const { left, right, top, bottom } = extentOf(widget);
  return boundsAround([left, right].flatMap((x) => [top, bottom].map((y) => matrix.transformPoint({ x, y }))));
}

/** About how many of the screen's pixels one of a widget's own units covers. It reads no layout. */
export function pixelsPerUnit(node: TreeNode | undefined): number {
  let factor = (node?.stage?.scale ?? 1) * devicePixelRatio;
  for (; node; node = node.parent) factor *= node.drawnScale;
  return factor;
}

/**
 * A fraction of a length, rounded to a quarter of a unit, which is under a pixel up to four times the size. The present
 * scale plays no part, since a meter is not drawn again when that changes.
 */
export function toVisible(fraction: number, length: number): number {
  const steps = Math.ceil(4 * length) || 1;
  return Math.round(fraction * steps) / steps;
}
