// How a widget on screen holds a named control, as a key would.

import { asGame, type Handle, type Scope } from '../../core/ownership.js';
import { tick } from '../../core/rank.js';
import { register } from '../../core/registration.js';
import type { Input } from '../../input/input.js';

/** What a widget needs in order to hold a control. It is spelt out here because the buttons are built on this file. */
export interface Holder extends HTMLElement {
  readonly _node: { readonly instance: { readonly life: Scope } };
  readonly _stage: { readonly input: Input; readonly frames: { everyFrame(step: () => void): () => void } } | undefined;
  isEnabled(): boolean;
}

/**
 * Follows one pointer from its press to its end, wherever it goes and whatever the other fingers do. It also ends when
 * the page loses the pointer, or the widget leaves the HUD.
 */
export function followPointer(
  widget: Holder,
  press: PointerEvent,
  onEnd: () => void,
  onMove?: (event: PointerEvent) => void,
): Handle {
  const end = (event: Event) => {
    if (event instanceof PointerEvent ? event.pointerId === press.pointerId : event.target === window) handle.remove();
  };
  const handle = register(() => {
    const aborter = new AbortController();
    const options = { capture: true, signal: aborter.signal };
    addEventListener('pointermove', (event) => event.pointerId === press.pointerId && onMove?.(event), options);
    for (const type of ['pointerup', 'pointercancel', 'blur']) addEventListener(type, end, options);
    return () => {
      aborter.abort();
      handle.remove();
      onEnd();
    };
  }, [widget._node.instance.life]);
  return handle;
}

interface Button extends Holder {
  readonly control?: string;
  /** @internal False while a press would do nothing. */
  readonly _isReady: boolean;
}

/** For each button that has had a control, the holds that it has now. */
const holds = new WeakMap<Button, Set<Handle>>();

/** Whether a button is holding its control. */
export const isHolding = (button: Button): boolean => !!holds.get(button)?.size;

/** Has a button hold its control. `until` is given what lets go, and starts watching for the moment. */
function hold(button: Button, until: (release: () => void) => Handle): void {
  const [{ control }, input, id] = [button, button._stage?.input, `Button${tick()}`];
  const own = holds.get(button);
  if (!control || !input || !own || !button.isEnabled() || !button._isReady) return;
  const handle = until(() => (own.delete(handle), input._hold(id, control, 0)));
  own.add(handle);
  input._hold(id, control, 1);
}

/** Makes a button hold its `control` under each pointer. Call it again when that changes, to let go of the old one. */
export function holdWhilePressed(button: Button): void {
  // Asking for the bindings warns of an unknown name.
  if (button.control) button._stage?.input.getBindings(button.control);
  if (holds.has(button)) return holds.get(button)!.forEach((each) => each.remove());
  holds.set(button, new Set());
  const onPress = (event: PointerEvent) =>
    event.button || hold(button, (release) => followPointer(button, event, release));
  asGame(() => button.addEventListener('pointerdown', onPress));
}

/** Holds a button's control while `accept` is down. That release may go to another widget, so it asks in each frame. */
export function holdWhileAccepted(button: Button): void {
  hold(button, (release) => {
    const { input, frames } = button._stage!;
    const isDown = () => input.getBindings('accept').some((code) => input.isKeyDown(code));
    const handle: Handle = register(() => {
      const stop = frames.everyFrame(() => isDown() || handle.remove());
      return () => (stop(), handle.remove(), release());
    }, [button._node.instance.life]);
    return handle;
  });
}
