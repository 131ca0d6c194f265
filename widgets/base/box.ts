import { css, type PropertyValues } from '@lit/reactive-element';
import { clamp, finite } from '../../core/merge.js';
import { dragging, tinting } from '../features.js';
import { px, round, setAttribute, setClass } from './dom.js';
import { anchorPoint, isFlowed, localScale, offsetOf, originOf } from './geometry.js';
import { focusRing } from './theme.js';
import type { NodeWidget } from './node.js';

export const boxRules = css`
  .hud-widget {
    position: absolute;
    left: 50%;
    top: 50%;
    translate: -50% -50%;
    display: block;
    box-sizing: border-box;
  }
  .hud-widget:focus-visible,
  .hud-widget.hud-steered {
    outline: 3px solid ${focusRing};
    outline-offset: 2px;
  }
  .hud-widget.hud-flowed {
    position: relative;
    inset: auto;
    translate: none;
  }
  :where(.hud-flowed) {
    flex: none;
    isolation: isolate;
  }
  .hud-widget[hidden],
  .hud-widget [hidden] {
    display: none !important;
  }
  .hud-widget.hud-plain {
    inset: auto;
    translate: none;
  }
  .hud-faint {
    opacity: 0.3 !important;
  }
  .hud-clickable {
    pointer-events: auto;
    touch-action: none;
  }
  .hud-unclickable,
  .hud-unclickable *,
  :host(.hud-unclickable) * {
    pointer-events: none !important;
  }
  .hud-widget.hud-frame {
    width: 100%;
    height: 100%;
  }
  @media (prefers-reduced-motion: reduce) {
    .hud-widget,
    .hud-widget *,
    .hud-widget::after {
      animation: none !important;
      transition: none !important;
    }
  }
`;

const PLACEMENT = new Set<PropertyKey>(['x', 'y', 'scale', 'rotation', 'scaleMode', 'anchor', 'pivot', 'overlay']);

/** Writes the properties that every widget has. */
export function writeBox(widget: NodeWidget, changed: PropertyValues): void {
  const { _node: node, hasUpdated } = widget;
  let moved = !hasUpdated && !!node.parent?.widget._holdsPanels;
  let resized = !hasUpdated || changed.has('_layout');
  for (const name of changed.keys()) {
    if (PLACEMENT.has(name)) moved = true;
    else if (name === 'width' || name === 'height') {
      widget.style[name] = px(widget[name]);
      resized = true;
    } else if (name === 'opacity') {
      widget.style.opacity = widget.opacity === 1 ? '' : `${round(clamp(finite(widget.opacity, 1), 0, 1))}`;
    } else if (name === 'order') widget.style.order = `${widget.order || ''}`;
    else if (name === 'tint') node.stage!.use(tinting, ({ writeTint }) => writeTint(widget));
    else if (name === 'clickable' || name === 'tooltip' || name === 'movable' || name === 'enabled') {
      setClass(widget, 'hud-clickable', widget.clickable ?? (!!widget.tooltip || widget.movable));
      setClass(widget, 'hud-unclickable', widget.clickable === false);
      setClass(widget, 'hud-disabled', !widget.enabled);
      if (widget.movable) node.stage!.use(dragging);
    }
  }
  if (changed.has('focusable') || (widget.focusable && (resized || changed.has('_any') || changed.has('anchor')))) {
    setAttribute(widget._focusTarget, 'tabindex', widget.focusable && widget.isEnabled() ? 0 : undefined);
  }
  if (!hasUpdated || moved) setClass(widget, 'hud-flowed', isFlowed(widget));
  if (!hasUpdated && widget._frame) widget.classList.add('hud-frame');
  if (moved && (changed.has('anchor') || changed.has('pivot')) && (hasUpdated || widget.anchor || widget.pivot))
    writeOrigin(widget);
  if (moved) writeTransform(widget);
  if (moved || resized) node.stage!.layout.invalidate(node, hasUpdated);
}

const percent = (fraction: number) => `${fraction * 100}%`;

/** The HUD sets these variables where the safe area is smaller than it is. */
const edgeAt = (fraction: number, ...sides: string[]) =>
  fraction === 0.5 ? '50%' : `var(--hud-area-${sides[fraction]},${percent(fraction)})`;

function writeOrigin(widget: NodeWidget): void {
  const { style, anchor } = widget;
  const { x, y } = originOf(widget);
  const isCentered = x === 0.5 && y === 0.5;
  const point = anchor && widget._node.parent?.widget._frame ? anchorPoint(anchor) : undefined;
  style.translate = isCentered ? '' : `${percent(-x)} ${percent(-y)}`;
  style.transformOrigin = isCentered ? '' : `${percent(x)} ${percent(y)}`;
  // A parent may center its children in a way of its own, which does not suit any other origin.
  const middle = isCentered ? '' : '50%';
  style.left = point ? edgeAt(point.x, 'left', 'right') : middle;
  style.top = point ? edgeAt(point.y, 'top', 'bottom') : middle;
}

export function writeTransform(widget: NodeWidget): void {
  const offset = offsetOf(widget);
  const x = round(offset.x);
  const y = round(offset.y);
  const rotation = round(finite(widget.rotation, 0));
  const scale = localScale(widget);
  widget._node.drawnScale = Math.max(Math.abs(scale.x), Math.abs(scale.y));
  const transform =
    (x || y ? `translate(${x}px,${-y}px)` : '') +
    (rotation ? `rotate(${rotation}deg)` : '') +
    (scale.x === 1 && scale.y === 1 ? '' : `scale(${round(scale.x, 1e4)},${round(scale.y, 1e4)})`);
  if (transform || widget.hasUpdated) widget.style.transform = transform;
}
