import { Column } from '../../widgets/layout/column.js';
import { Toast, type ToastOptions } from '../../widgets/toolkit/toast.js';
import type { HudRoot } from './hud-root.js';

/** Past this many, the oldest goes. */
const MAX_TOASTS = 4;

const stacks = new WeakMap<HudRoot, Column>();

/** Adds a toast to the stack at the top of a HUD, over any screen. */
export function showToast(hud: HudRoot, options: ToastOptions): void {
  let stack = stacks.get(hud);
  if (!stack) stacks.set(hud, (stack = hud.frontEnd.addChild(new Column({ name: 'toasts', anchor: 'top', y: -14 }))));
  stack.style.zIndex = '1000000';
  stack.addChild(new Toast(options));
  for (const old of stack.getChildren().slice(0, -MAX_TOASTS)) old.kill();
}
