import { Column } from '../../widgets/layout/column.js';
import { Toast, type ToastOptions } from '../../widgets/toolkit/toast.js';
import type { StockHud } from '../create-hud.js';
import type { HudRoot } from './hud-root.js';

/** Past this many, the oldest goes. */
const MAX_TOASTS = 4;

const GAP = 14;

const stacks = new WeakMap<HudRoot, Column>();

/** How far down the stock HUD's top root reaches, unless a screen hides it or that would push toasts past the middle. */
function takenAtTop({ controls, frontEnd }: HudRoot & Partial<StockHud>): number {
  const root = controls?.roots.top;
  if (!root?.isVisible() || frontEnd.activeScreen) return 0;
  const { bottom } = root.getWorldBounds();
  return bottom > 0 ? frontEnd.getWorldBounds().top - bottom : 0;
}

const place = (hud: HudRoot, stack: Column) => (stack.y = -GAP - takenAtTop(hud));

function createStack(hud: HudRoot): Column {
  const stack = hud.frontEnd.addChild(new Column({ name: 'toasts', anchor: 'top' }));
  stack.style.zIndex = '1000000';
  stack.listenForEvent('hud-capture', () => stack.isVisible() && place(hud, stack));
  stacks.set(hud, stack);
  return stack;
}

/** Adds a toast to the stack at the top of a HUD, over any screen. */
export function showToast(hud: HudRoot, options: ToastOptions): void {
  const stack = stacks.get(hud) ?? createStack(hud);
  place(hud, stack);
  stack.addChild(new Toast(options));
  for (const old of stack.getChildren().slice(0, -MAX_TOASTS)) old.kill();
}
