import { checkSeconds } from '../../core/clock.js';
import { enter, isOver } from '../../core/gate.js';
import { currentScope, type Scope, type Handle } from '../../core/ownership.js';
import { register, untilClosed } from '../../core/registration.js';
import { quote } from '../../core/warn.js';
import { prefersReducedMotion } from './dom.js';
import { pixelsPerUnit } from './geometry.js';
import type { TreeNode } from './node.js';

const EASINGS = {
  linear: (t: number) => t,
  'ease-in': (t: number) => t ** 3,
  'ease-out': (t: number) => 1 - (1 - t) ** 3,
  'ease-in-out': (t: number) => (t < 0.5 ? 4 * t ** 3 : 1 - 4 * (1 - t) ** 3),
};

export interface TweenOptions {
  /** The default is `ease-out`. A function maps the time to the progress, both from 0 to 1, and may overshoot. */
  readonly easing?: keyof typeof EASINGS | ((time: number) => number) | undefined;
  /** The seconds for which it rests at its first value. */
  readonly delay?: number | undefined;
  readonly onDone?: (() => void) | undefined;
}

/** What may follow a tween's seconds: the options, or just `onDone`. */
export type TweenEnd = TweenOptions | (() => void);

export interface TweenHandle extends Handle {
  /** Resolves with true at the end, and with false if it is removed or replaced, or its widget or mod goes first. */
  readonly finished: Promise<boolean>;
}

/** What follows the node in a call of `tween`. */
export type TweenArguments = Parameters<typeof tween> extends [TreeNode, ...infer Rest] ? Rest : never;

interface Tween extends Handle {
  readonly scope: Scope | undefined;
  /** Writes its latest value again. */
  repeat(): void;
}

/** For each widget and kind of tween, the latest that each mod or the game has started, oldest first. */
const started = new WeakMap<TreeNode, Record<string, Tween[]>>();

export const mix = (from: number, to: number, progress: number): number =>
  progress === 1 ? to : from + (to - from) * progress;

/**
 * Calls `apply` each frame with the progress. Given the `distance` that the widget travels, it leaves out the frames in
 * which that has moved by less than a quarter of a pixel.
 *
 * It replaces the node's tween of that `kind`, except that a mod cannot cut short the game's, or another mod's. That
 * one runs on unseen and calls its `onDone`, so its value is there when this mod is switched off.
 */
export function tween(
  node: TreeNode,
  kind: string,
  seconds: number,
  apply: (progress: number) => void,
  end?: TweenEnd,
  distance = NaN,
): TweenHandle {
  const {
    easing = 'ease-out',
    delay = 0,
    onDone,
  } = typeof end === 'function' ? ({ onDone: end } as TweenOptions) : (end ?? {});
  const ease = typeof easing === 'function' ? easing : Object.hasOwn(EASINGS, easing) && EASINGS[easing];
  if (!ease)
    throw new RangeError(`An easing is a function or one of ${Object.keys(EASINGS).join(', ')}, not ${quote(easing)}.`);
  checkSeconds(seconds, "A tween's duration");
  checkSeconds(delay, "A tween's delay");
  const scope = currentScope();
  const kinds = started.get(node) ?? {};
  started.set(node, kinds);
  const others = (kinds[kind] ?? []).filter((other) => {
    const isReplaced = !scope?.owner || other.scope?.owner === scope.owner || isOver(other.scope);
    if (isReplaced) other.remove();
    return !isReplaced;
  });

  const duration = prefersReducedMotion() ? 0 : seconds;
  let elapsed = -delay;
  let progress = duration || delay ? 0 : 1;
  let settle: ((isDone: boolean) => void) | undefined;
  const finished = new Promise<boolean>((resolve) => (settle = resolve));
  const step = (dt: number) => {
    elapsed += dt;
    const isDone = elapsed >= duration;
    if (isDone) {
      settle!(true);
      settle = undefined;
      remove();
    }
    enter(scope, () => {
      const next = isDone ? 1 : elapsed > 0 ? ease(elapsed / duration) : 0;
      if (!isDone && Math.abs(next - progress) * distance * pixelsPerUnit(node.parent) < 0.25) return;
      apply((progress = next));
      // Two tweens of a plain number need not write the same thing, so neither covers the other.
      if (kind !== 'number') for (const later of kinds[kind]!.slice(kinds[kind]!.indexOf(own) + 1)) later.repeat();
      if (isDone) onDone?.();
    });
  };
  apply(progress);
  const scopes = node.instance.scopes();
  const running = register(() => node.stage!.frames.everyFrame(step), scopes);
  // It waits a task, so that a loop which awaits one tween after another on a killed widget cannot hang the page.
  const { remove } = untilClosed(() => (running.remove(), settle && setTimeout(settle, 0, false)), scopes);
  const own: Tween = { scope, remove, repeat: () => enter(scope, () => apply(progress)) };
  kinds[kind] = [...others, own];
  return { remove, finished };
}
