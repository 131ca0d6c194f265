import { connectedPads, type Sink } from './device.js';

/** The buttons of the standard layout, by index. */
const BUTTONS = 'A B X Y LB RB LT RT Select Start LeftStick RightStick Up Down Left Right Home'.split(' ');

/** For each axis of the standard layout, its negative and its positive direction. */
const AXES = ['Left', 'Right'].flatMap((stick) => [
  [`${stick}StickLeft`, `${stick}StickRight`],
  [`${stick}StickUp`, `${stick}StickDown`],
]);

/** A press starts above the first and ends below the second, so that a stick resting on the line does not chatter. */
const [PRESS_AT, RELEASE_AT] = [0.5, 0.35];
const [REPEAT_AFTER_MS, REPEAT_EVERY_MS] = [400, 110];

/**
 * Polls the gamepads each frame, but only while one is connected. `values` is kept filled with how far each is pressed.
 */
export function watchGamepads(sink: Sink, values: Map<string, number>): void {
  /** When each held button next repeats. */
  const held = new Map<string, number>();
  /** The axes that have been seen at rest, by pad. */
  const rested = new Set<string>();
  let frame = 0;

  const send = (code: string, down: boolean, repeat = false) =>
    sink.dispatch({ code, down, repeat, device: 'gamepad', modifiers: [] });

  const note = (name: string, value: number) => {
    if (value > (values.get(`Pad${name}`) ?? 0)) values.set(`Pad${name}`, Math.min(1, value));
  };

  const read = (pads: Gamepad[], now: number) => {
    for (const code of values.keys()) if (code.startsWith('Pad')) values.delete(code);
    for (const { id, index, buttons, axes, mapping } of pads) {
      buttons?.forEach((button, i) => note(BUTTONS[i] ?? `Button${i}`, button?.value || Number(button?.pressed)));
      // In an unknown layout, an axis past the first stick's may be a trigger, which rests at one end.
      AXES.slice(0, mapping === '' ? 2 : 4).forEach((names, i) => {
        const [tilt, axis] = [axes?.[i] ?? 0, `${index} ${id} ${i}`];
        if (Math.abs(tilt) < RELEASE_AT) rested.add(axis);
        // So do pedals, and some mice and headsets that pass for pads. Their first axes never come to the middle.
        if (mapping !== '' || rested.has(axis)) note(names[tilt > 0 ? 1 : 0]!, Math.abs(tilt));
      });
    }
    for (const [code, repeatAt] of held) {
      if ((values.get(code) ?? 0) < RELEASE_AT) {
        held.delete(code);
        send(code, false);
      } else if (now >= repeatAt) {
        held.set(code, now + REPEAT_EVERY_MS);
        send(code, true, true);
      }
    }
    for (const [code, value] of values) {
      if (value < PRESS_AT || held.has(code) || !code.startsWith('Pad')) continue;
      held.set(code, now + REPEAT_AFTER_MS);
      send(code, true);
    }
  };

  const poll = () => {
    const pads = sink.signal.aborted ? [] : connectedPads();
    cancelAnimationFrame(frame);
    frame = pads.length && requestAnimationFrame(poll);
    read(sink.isAddressed() && !document.hidden ? pads : [], performance.now());
  };

  const { signal } = sink;
  addEventListener('gamepadconnected', poll, { signal });
  addEventListener('gamepaddisconnected', poll, { signal });
  document.addEventListener('visibilitychange', poll, { signal });
  signal.addEventListener('abort', poll);
  poll();
}
