import type { Clock } from '../../core/clock.js';
import { clamp, finite } from '../../core/merge.js';
import type { Handle } from '../../core/ownership.js';
import type { Animation } from './atlas.js';

/** An `Image`, as its animation sees it. */
interface Player {
  readonly frame: number;
  readonly fps: number;
  readonly loop: boolean;
  readonly onEnd?: () => void;
  readonly _stage: { readonly clock: Clock } | undefined;
  isVisible(): boolean;
  requestUpdate(): void;
  doTaskInTime(seconds: number, fn: () => void): Handle;
}

/**
 * Steps an image through an animation from its present frame, unless it is paused or has ended. `show` gets each next
 * frame, and whether the stepping has stopped. Unless `usesFps`, a frame that has a time of its own is shown for that
 * long.
 */
export function play(
  image: Player,
  { names, seconds }: Animation,
  usesFps: boolean,
  show: (frame: number, isOver: boolean) => void,
): Handle | undefined {
  const fps = clamp(finite(image.fps, 0), 0, 120);
  const isLast = (frame: number) => !image.loop && frame === names.length - 1;
  if (!fps || isLast(image.frame)) return undefined;
  let [task, due]: [Handle?, number?] = [];
  const wait = () => {
    const [time, now] = [(!usesFps && seconds?.[image.frame]) || 1 / fps, image._stage!.clock.now()];
    // Each frame is timed from when the last was due, so that the animation does not drift.
    due = Math.max((due ?? now) + time, now + time / 2);
    task = image.doTaskInTime(due - now, () => {
      const frame = (image.frame + 1) % names.length;
      // A hidden animation rests. The update that showing it brings starts it again.
      const isOver = isLast(frame) || !image.isVisible();
      show(frame, isOver);
      image.requestUpdate();
      if (!isOver) wait();
      if (isLast(frame)) image.onEnd?.();
    });
  };
  wait();
  return { remove: () => task!.remove() };
}
