import { finite } from '../../core/merge.js';
import type { NodeWidget } from './node.js';
import type { Anchor, Bounds, Point, Size } from './units.js';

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

/** A widget's scale within its parent, with its scale mode, any shrinking to fit, and the player's own factor. */
export function localScale(widget: NodeWidget, playerScale = widget._node.shift.scale): Point {
  const { stage, nudge } = widget._node;
  let { x, y } = scaleOf(widget);
  if (stage && widget.scaleMode === 'fixed') [x, y] = [x / stage.scale, y / stage.scale];
  if (stage && widget.scaleMode === 'fill') {
    const { width, height } = widget._knownSize ?? REFERENCE;
    [x, y] = [(x * stage.width) / width, (y * stage.height) / height];
  }
  return { x: x * nudge.scale * playerScale, y: y * nudge.scale * playerScale };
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
    const { x, y } = anchorOnStage(widget.anchor, stage);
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

export function anchorOnStage(anchor: Anchor, { width, height }: Size): Point {
  const { x, y } = anchorPoint(anchor);
  return { x: (x - 0.5) * width, y: (0.5 - y) * height };
}

/** What a widget and its shown descendants cover, from the center of its box and before its own scale. */
export function extentOf(widget: NodeWidget, { width, height } = sizeOf(widget)): Bounds {
  let [left, right, bottom, top] = [-width / 2, width / 2, -height / 2, height / 2];
  // A flow has already made room for its children.
  if (widget._flows || widget._clips) return { left, right, bottom, top };
  for (const { widget: child, hiddenInDom } of widget._node.children) {
    if (hiddenInDom || child.overlay || child.anchor || child._inline) continue;
    const inner = extentOf(child);
    const [centerX, centerY] = toCenter(child);
    const scale = localScale(child);
    const xs = [inner.left, inner.right].map((x) => finite(child.x, 0) + (x + centerX) * scale.x);
    const ys = [inner.bottom, inner.top].map((y) => finite(child.y, 0) + (y + centerY) * scale.y);
    [left, right] = [Math.min(left, ...xs), Math.max(right, ...xs)];
    [bottom, top] = [Math.min(bottom, ...ys), Math.max(top, ...ys)];
  }
  return { left, right, bottom, top };
}

/** The upright box, in the HUD's space, around a widget's extent. */
export function worldBounds(widget: NodeWidget): Bounds {
  const matrix = contentMatrix(widget);
  const { left, right, top, bottom } = extentOf(widget);
  const corners = [left, right].flatMap((x) => [top, bottom].map((y) => matrix.transformPoint({ x, y })));
  const [xs, ys] = [corners.map((corner) => corner.x), corners.map((corner) => corner.y)];
  return { left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) };
}
