import { widgetOf, type Widget } from '../../widgets/base/widget.js';
import { Column } from '../../widgets/layout/column.js';
import type { FrontEnd } from '../../widgets/screens/front-end.js';
import { Toast, type ToastOptions } from '../../widgets/toolkit/toast.js';

/** What toasts need of a HUD. */
interface ToastHost {
  readonly frontEnd: FrontEnd;
  readonly _rootsIfAny: Readonly<Record<string, Widget>> | undefined;
}

/** Past this many, the oldest goes. */
const MAX_TOASTS = 4;

const GAP = 14;

const stacks = new WeakMap<ToastHost, Column>();

/**
 * Moves toasts down past the roots and anchored widgets that they would cover, as far as the middle. A screen hides
 * those.
 */
function place({ _rootsIfAny: roots = {}, frontEnd }: ToastHost, stack: Column): void {
  const { area, standard, layout } = frontEnd._stage!;
  const anchored = [...layout.anchored].flatMap((node) => (frontEnd._node.contains(node) ? [] : widgetOf(node)));
  const others = frontEnd.activeScreen ? [] : [...Object.values(roots), ...anchored].filter((each) => each.isVisible());
  const own = stack.getWorldBounds();
  let top = area.top - GAP * standard;
  for (const box of others.map((each) => each.getWorldBounds()).sort((a, b) => b.top - a.top)) {
    const isInTheWay = box.left < own.right && box.right > own.left && box.top > top - (own.top - own.bottom);
    if (isInTheWay && box.bottom > 0) top = Math.min(top, box.bottom - GAP * standard);
  }
  stack.y = top - area.top;
}

function createStack(hud: ToastHost): Column {
  const stack = hud.frontEnd.addChild(new Column({ name: 'toasts', anchor: 'top', scaleMode: 'standard' }));
  stack.style.zIndex = '1000000';
  stack.listenForEvent('hud-capture', () => stack.isVisible() && place(hud, stack));
  stacks.set(hud, stack);
  return stack;
}

/** Adds a toast to the stack at the top of a HUD, over any screen. */
export function showToast(hud: ToastHost, options: ToastOptions): void {
  const stack = stacks.get(hud) ?? createStack(hud);
  stack.addChild(new Toast(options));
  for (const old of stack.getChildren().slice(0, -MAX_TOASTS)) old.kill();
  place(hud, stack);
}
