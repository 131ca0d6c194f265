import type { Press } from './press.js';

/**
 * What became of a press. `passed`: the game gets it. `withheld`: it does not, but the browser acts on it as usual.
 * `consumed`: a widget or a handler took it.
 */
export type Outcome = 'passed' | 'withheld' | 'consumed';

/** What a device reports to. */
export interface Sink {
  /** The HUD's element. */
  readonly element: HTMLElement;
  /** Aborts when the HUD leaves the document. */
  readonly signal: AbortSignal;
  /** Whether this is the HUD, of those on the page, that the event or the gamepad is meant for. */
  isAddressed(event?: Event): boolean;
  /** True while a screen is open or the player is moving through the HUD. */
  isEngaged(): boolean;
  /**
   * Says that a key is still down, whose press the page did not see. It holds its controls, and sets off nothing else.
   */
  resume(press: Press): void;
  /** With `typing`, only the widget that holds the text field is asked. */
  dispatch(press: Press, event?: Event, typing?: boolean): Outcome;
}

/** Adds a listener that runs before the game's own on the canvas, the document or the window. */
export function listenFirst<Type extends keyof WindowEventMap>(
  { signal }: Sink,
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  addEventListener(type, listener, { capture: true, signal });
}

/** Calls `release` when the page can no longer tell that a key or button goes up. */
export function onLostTrack({ signal }: Sink, release: () => void): void {
  addEventListener('blur', release, { signal });
  document.addEventListener('visibilitychange', () => document.hidden && release(), { signal });
  signal.addEventListener('abort', release);
}

/** The connected pads. A browser leaves holes in the list, and throws where a policy forbids pads. */
export function connectedPads(): Gamepad[] {
  try {
    return [...(navigator.getGamepads?.() ?? [])].filter((pad): pad is Gamepad => !!pad && pad.connected !== false);
  } catch {
    return [];
  }
}

const NOT_TEXT = new Set(['button', 'checkbox', 'color', 'file', 'image', 'radio', 'range', 'reset', 'submit']);

/** Whether keys pressed on an element are typing. */
export function isTextField(target: EventTarget | null | undefined): target is HTMLElement {
  if (!(target instanceof HTMLElement)) return false;
  if (target instanceof HTMLInputElement) return !NOT_TEXT.has(target.type);
  return target.isContentEditable || target.matches('textarea, select');
}
