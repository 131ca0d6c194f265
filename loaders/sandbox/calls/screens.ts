// What takes the player's attention: screens, the focus and toasts.
//
// A mod must not open a screen over a question that is being put to the player, nor take the keyboard from a field in
// which they are typing. Such a screen is not refused. It waits, and opens as soon as the way is clear.

import { enter } from '../../../core/gate.js';
import { asGame, currentScope } from '../../../core/ownership.js';
import { untilClosed } from '../../../core/registration.js';
import { toLabel } from '../../../core/strings.js';
import type { HudRoot } from '../../../hud/root/hud-root.js';
import { isTextField } from '../../../input/device.js';
import { nodeAround } from '../../../widgets/base/node.js';
import type { Widget } from '../../../widgets/base/widget.js';
import type { FrontEnd } from '../../../widgets/screens/front-end.js';
import type { Screen } from '../../../widgets/screens/screen.js';
import { activeElement } from '../../../widgets/stage/navigation.js';
import type { Sandbox } from '../contracts.js';
import { denied } from '../errors.js';
import { isWidget } from '../kinds.js';
import { checkChangeable, copyData } from '../values.js';

/** For this long after the player has pressed something of the mod's, it may take the focus. */
const ANSWER_MS = 1000;
const RETRY_MS = 200;
const [MAX_TOAST_LENGTH, MAX_TOAST_SECONDS] = [300, 30];

const waiting = new WeakMap<Screen, { remove(): void }>();

function isTypingElsewhere(sandbox: Sandbox): boolean {
  const active = activeElement();
  const widget = nodeAround(active)?.widget;
  return (isTextField(active) || active instanceof HTMLIFrameElement) && !(widget && sandbox.owns(widget));
}

/** The top screen, if it is protected or leads to what is. */
function guardedScreen({ hud, warden }: Sandbox): Screen | undefined {
  const top = hud.frontEnd.activeScreen;
  return top && (warden.isProtected(top) || warden.isHolder(top)) ? top : undefined;
}

/** Calls `fn` now if the way is clear, and otherwise once it is. */
function whenClear(sandbox: Sandbox, isClear: () => boolean, fn: () => void): { remove(): void } | undefined {
  if (isClear()) return void fn();
  const [scope, count] = [currentScope(), sandbox.quota.count('timers')];
  const timer = setInterval(() => isClear() && (handle.remove(), enter(scope, fn)), RETRY_MS);
  const handle = untilClosed(() => (clearInterval(timer), count.remove()));
  return handle;
}

export function mayTakeFocus(sandbox: Sandbox, widget: Widget): boolean {
  if (!sandbox.isRunning || isTypingElsewhere(sandbox) || (guardedScreen(sandbox) && !sandbox.press.isNow))
    return false;
  const top = sandbox.hud.frontEnd.activeScreen;
  const isInOwnScreen = !!top && sandbox.owns(top) && top._node.contains(widget._node);
  return isInOwnScreen || performance.now() - sandbox.press.at < ANSWER_MS || sandbox.permissions.includes('keys');
}

function close(sandbox: Sandbox, screen: Screen | undefined): void {
  if (!isWidget(screen)) return;
  waiting.get(screen)?.remove();
  if (!sandbox.owns(screen) && !sandbox.press.isNow) {
    checkChangeable(sandbox, screen, 'Closing');
    sandbox.need('actions', "Closing another's screen, other than in answer to a press,");
  }
  if (sandbox.warden.isProtected(screen)) throw denied('page', 'Closing a protected screen');
  screen.close();
}

export const screenCalls = {
  'Screen.close': close,
  'FrontEnd.popScreen': (sandbox: Sandbox, frontEnd: FrontEnd, screen = frontEnd.activeScreen) =>
    close(sandbox, screen),

  'FrontEnd.pushScreen'(sandbox: Sandbox, frontEnd: FrontEnd, screen: Screen) {
    if (isWidget(screen) && !sandbox.owns(screen)) throw denied('page', "Opening another's screen");
    const isClear = () =>
      sandbox.press.isNow ||
      (!isTypingElsewhere(sandbox) && !guardedScreen(sandbox) && performance.now() >= sandbox.warden.quietUntil);
    const push = () => void (screen?.killed || (frontEnd.pushScreen(screen), sandbox.quota.recountWidgets()));
    waiting.get(screen)?.remove();
    const handle = whenClear(sandbox, isClear, push);
    if (handle) waiting.set(screen, handle);
    return screen;
  },

  'Widget.setFocus'(sandbox: Sandbox, widget: Widget) {
    if (!sandbox.owns(widget)) sandbox.need('actions', 'Giving the focus to a widget that this mod did not make');
    checkChangeable(sandbox, widget, 'Giving the focus to');
    if (mayTakeFocus(sandbox, widget)) widget.setFocus();
  },

  'Widget.clearFocus'(sandbox: Sandbox, widget: Widget) {
    checkChangeable(sandbox, widget, 'Taking the focus from');
    if (!isTypingElsewhere(sandbox)) widget.clearFocus();
  },

  'HudRoot.notify'(sandbox: Sandbox, hud: HudRoot, label: unknown, options?: { tone?: unknown; seconds?: unknown }) {
    sandbox.quota.makeNoise();
    const text = hud.strings
      .translate(toLabel(copyData(label, (leaf) => leaf)))
      .slice(0, MAX_TOAST_LENGTH)
      .replace(/\n{2,}/g, '\n');
    const seconds = Math.min(Number(options?.seconds), MAX_TOAST_SECONDS) || undefined;
    const tone = options?.tone === 'error' ? 'error' : 'info';
    const isClear = () => !hud.frontEnd.activeScreen || !sandbox.warden.isProtected(hud.frontEnd.activeScreen);
    whenClear(sandbox, isClear, () => asGame(() => hud.notify(text, { tone, ...(seconds && { seconds }) })));
  },
};
