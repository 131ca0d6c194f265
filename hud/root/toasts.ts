import type { Widget } from '../../widgets/base/widget.js';
import { Column } from '../../widgets/layout/column.js';
import type { FrontEnd } from '../../widgets/screens/front-end.js';
import { Toast, type ToastOptions } from '../../widgets/toolkit/toast.js';

/** What toasts need of a HUD. */
interface ToastHost {
  readonly frontEnd: FrontEnd;
  readonly controls?: { readonly roots: Readonly<Record<string, Widget>> };
}

/** Past this many, the oldest goes. */
const MAX_TOASTS = 4;

const GAP = 14;

const stacks = new WeakMap<ToastHost, Column>();

/** Moves toasts down past the stock HUD's roots that they would cover, as far as the middle. A screen hides those. */
function place({ controls, frontEnd }: ToastHost, stack: Column): void {
  const roots = frontEnd.activeScreen ? [] : Object.values(controls?.roots ?? {}).filter((root) => root.isVisible());
  const edge = frontEnd.getWorldBounds().top;
  const own = stack.getWorldBounds();
  let top = edge - GAP;
  for (const box of roots.map((root) => root.getWorldBounds()).sort((a, b) => b.top - a.top)) {
    const isInTheWay = box.left < own.right && box.right > own.left && box.top > top - (own.top - own.bottom);
    if (isInTheWay && box.bottom > 0) top = Math.min(top, box.bottom - GAP);
  }
  stack.y = top - edge;
}

function createStack(hud: ToastHost): Column {
  const stack = hud.frontEnd.addChild(new Column({ name: 'toasts', anchor: 'top' }));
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
