import { GameDefaults } from './defaults.js';
import { isTextField, listenFirst, onLostTrack, type Outcome, type Sink } from './device.js';
import { modifiersOf } from './press.js';

/** Events that stop at the HUD when they happen on one of its widgets. */
const KEPT = [
  ...['down', 'up', 'move', 'over', 'out'].flatMap((type) => [`pointer${type}`, `mouse${type}`]),
  ...['start', 'move', 'end', 'cancel'].map((type) => `touch${type}`),
  ...['pointercancel', 'click', 'dblclick', 'auxclick', 'contextmenu', 'wheel'],
];

/** The events that follow from a press, and go the same way as it. */
const FOLLOWERS = [
  'mousedown',
  'mouseup',
  'touchstart',
  'touchend',
  'click',
  'dblclick',
  'auxclick',
  'contextmenu',
] as const;

/** Each button's bit in `PointerEvent.buttons`. */
const BITS = [1, 4, 2, 8, 16];

/** Reports presses on the game's container, each pointer apart, and keeps from the game those that are not for it. */
export function watchPointer(sink: Sink, onMove: (event: PointerEvent) => boolean): void {
  const { element, signal } = sink;
  const held = new Map<string, { code: string; outcome: Outcome }>();
  let swallowing = false;

  const isOnHud = (event: Event) => event.composedPath().includes(element);
  const isOnContainer = (event: Event) => event.composedPath().includes(element.parentNode!);

  // While the mouse drags in the game, widgets that it crosses must not take its moves or its release.
  const syncDrag = (event?: PointerEvent) => {
    const isDragging = event?.pointerType === 'mouse' && [...held.values()].some((press) => press.outcome === 'passed');
    element.classList.toggle('hud-unclickable', isDragging || (element as { clickable?: boolean }).clickable === false);
  };

  const onButton = (event: PointerEvent) => {
    const code = `Mouse${Math.max(0, event.button)}`;
    const id = `${event.pointerId} ${code}`;
    const down =
      event.type === 'pointerdown' || (event.type === 'pointermove' && !!(event.buttons & BITS[event.button]!));
    const first = held.get(id);
    if (down) swallowing = false;
    if (down ? !isOnContainer(event) || !sink.isAddressed(event) : !first) return;
    // A press on a widget does not move the browser's focus, but in a frame it has to bring the keyboard along.
    if (down && isOnHud(event) && !document.hasFocus()) {
      focus();
      if (document.activeElement === document.body)
        element.parentNode!.querySelector<HTMLElement>('canvas[tabindex]')?.focus({ preventScroll: true });
    }
    if (down) onMove(event);
    let outcome = sink.dispatch(
      { code, down, repeat: false, device: 'pointer', modifiers: modifiersOf(event, code) },
      event,
    );
    if (outcome === 'passed' && isOnHud(event)) outcome = 'withheld';
    if (down) held.set(id, { code, outcome });
    else held.delete(id);
    syncDrag(event);
    // A release goes where its press went.
    swallowing = (first && !down ? first.outcome : outcome) !== 'passed';
    if (swallowing && !isOnHud(event)) event.stopImmediatePropagation();
  };

  for (const type of ['pointerdown', 'pointerup', 'pointercancel'] as const) listenFirst(sink, type, onButton);
  listenFirst(sink, 'pointermove', (event) => {
    // A second button that goes down or up while one is held arrives as a move.
    if (event.button >= 0 && event.isTrusted) onButton(event);
    if ((held.size || isOnContainer(event)) && onMove(event) && !isOnHud(event)) event.stopImmediatePropagation();
  });
  for (const type of FOLLOWERS) {
    listenFirst(sink, type, (event) => {
      const isByKey = type === 'click' && !event.detail;
      if (!swallowing || isByKey || isOnHud(event) || !isOnContainer(event)) return;
      event.stopImmediatePropagation();
      if (type === 'contextmenu') event.preventDefault();
    });
  }
  for (const type of KEPT)
    element.addEventListener(type, (event) => event.stopPropagation(), { signal, passive: true });

  const defaults = new GameDefaults(element);
  for (const type of ['contextmenu', 'wheel', 'auxclick', 'mouseup'] as const) {
    const kindOf = ({ button }: MouseEvent) => (type === 'auxclick' || type === 'mouseup' ? type + button : type);
    const learn = (event: MouseEvent) =>
      isOnContainer(event) && !isOnHud(event) && defaults.passed(kindOf(event), event);
    const decide = (event: MouseEvent) =>
      (type === 'contextmenu' && isTextField(event.composedPath()[0])) || defaults.kept(kindOf(event), event);
    addEventListener(type, learn, { capture: true, passive: true, signal });
    element.addEventListener(type, decide, { passive: false, signal });
  }

  onLostTrack(sink, () => {
    for (const { code } of held.values())
      sink.dispatch({ code, down: false, repeat: false, device: 'pointer', modifiers: [] });
    held.clear();
    syncDrag();
  });
}
