// Wakes things when their next pixel is due.
//
// A timer for each of a hundred cooldowns would be a thousand tasks a second. Here all of a HUD's share its frames
// while those keep finding something due, and one timer for the earliest once a frame has found nothing.

import type { Clock } from '../../core/clock.js';

interface Host {
  readonly clock: Clock;
  readonly frames: { everyFrame(step: () => void): () => void };
}

/** It draws, and returns the time of its next change, or Infinity if there is none. */
type Draw = (now: number) => number;

class Wakes {
  readonly #due = new Map<Draw, { at: number }>();
  #stopFrames: (() => void) | undefined;
  #timer: { readonly at: number; readonly cancel: () => void } | undefined;

  constructor(private readonly host: Host) {}

  add(draw: Draw): () => void {
    const at = draw(this.host.clock.now());
    this.#due.set(draw, { at });
    if (!this.#stopFrames && at < (this.#timer?.at ?? Infinity)) this.#sleepUntil(at);
    return () => {
      this.#due.delete(draw);
      if (!this.#due.size) this.#sleepUntil(Infinity);
    };
  }

  #sleepUntil(at: number): void {
    const wake = () => ([this.#timer, this.#stopFrames] = [undefined, this.host.frames.everyFrame(() => this.#step())]);
    this.#stopFrames = void this.#stopFrames?.();
    this.#timer?.cancel();
    this.#timer = at < Infinity ? { at, cancel: this.host.clock.at(at, wake) } : undefined;
  }

  #step(): void {
    const now = this.host.clock.now();
    let [next, hasDrawn] = [Infinity, false];
    this.#due.forEach((entry, draw) => {
      if (entry.at <= now) [entry.at, hasDrawn] = [draw(now), true];
      next = Math.min(next, entry.at);
    });
    if (!hasDrawn || next - now > 0.1) this.#sleepUntil(next);
  }
}

const wakes = new WeakMap<Host, Wakes>();

/** Calls `draw` now, and then in the frame after each time that it returns, until the returned function is called. */
export function wakeFor(host: Host, draw: Draw): () => void {
  if (!wakes.has(host)) wakes.set(host, new Wakes(host));
  return wakes.get(host)!.add(draw);
}
