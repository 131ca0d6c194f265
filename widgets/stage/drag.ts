import { enter } from '../../core/gate.js';
import type { Scope } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import type { Drag } from '../base/contracts.js';
import { contentMatrix, keepWithin } from '../base/geometry.js';
import type { Point } from '../base/units.js';
import type { NodeWidget, TreeNode } from '../base/node.js';

declare global {
  interface HTMLElementEventMap {
    /** The player has dragged a `movable` widget. The detail is its new position. */
    'hud-move': CustomEvent<Point>;
  }
}

/** How far, in CSS pixels, a press may wander and still be a click. */
const SLACK = 5;

/** Follows a press on the nearest widget that can be dragged. `onStart` is called if it turns into a drag. */
export function trackDrag(pressed: TreeNode, press: PointerEvent, onStart: () => void): void {
  for (let node: TreeNode | undefined = pressed; node; node = node.parent) {
    const { widget } = node;
    const own = enter(node.maker, () => (widget.isEnabled() ? widget._startDrag?.(press) : undefined));
    if (own === null) return;
    if (own) return follow(node, node.maker, press, own, onStart);
    // If a mod made the widget movable, where the player puts it lasts as long as that mod does.
    const scope = node.instance.writerOf('movable') ?? node.maker;
    if (widget.movable && widget.isEnabled()) return follow(node, scope, press, moving(widget), onStart);
  }
}

function moving(widget: NodeWidget): Drag {
  const start = { x: widget.x, y: widget.y };
  const toParent = contentMatrix(widget._node.parent!.widget).inverse();
  return {
    move(offset) {
      const { x, y } = toParent.transformPoint({ ...offset, w: 0 });
      widget.setPosition(start.x + x, start.y + y);
    },
    end: () => widget._emit('hud-move', { x: widget.x, y: widget.y }),
  };
}

function follow(node: TreeNode, scope: Scope | undefined, press: PointerEvent, drag: Drag, onStart: () => void): void {
  const stage = node.stage!;
  const from = stage.toHud(press.clientX, press.clientY);
  let started = false;

  const onMove = (event: PointerEvent) => {
    if (event.pointerId !== press.pointerId) return;
    if (!started && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < SLACK) return;
    if (!started) {
      onStart();
      if (event.isTrusted) node.widget.setPointerCapture(event.pointerId);
    }
    started = true;
    // The part that is held stays on the HUD, so that it can be taken hold of again.
    const to = keepWithin(stage.toHud(event.clientX, event.clientY), { width: 0, height: 0 }, stage.view);
    enter(scope, () => drag.move({ x: to.x - from.x, y: to.y - from.y }, event));
  };
  const onEnd = (event: Event) => {
    if (event instanceof PointerEvent ? event.pointerId !== press.pointerId : event.target !== window) return;
    handle.remove();
    if (started) enter(scope, () => drag.end?.(event.type !== 'pointerup'));
  };

  const handle = register(() => {
    const aborter = new AbortController();
    const options = { capture: true, signal: aborter.signal };
    addEventListener('pointermove', onMove, options);
    for (const type of ['pointerup', 'pointercancel', 'blur']) addEventListener(type, onEnd, options);
    return () => {
      aborter.abort();
      handle.remove();
    };
  }, [node.instance.life]);
}
