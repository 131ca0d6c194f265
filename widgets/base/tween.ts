import { checkSeconds } from '../../core/clock.js';
import { enter, isOver } from '../../core/gate.js';
import { currentScope, type Scope, type Handle } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import { prefersReducedMotion } from './dom.js';
import type { TreeNode } from './node.js';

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
 * Calls `apply` each frame with a progress that eases out cubically.
 *
 * It replaces the node's tween of that `kind`, except that a mod cannot cut short the game's, or another mod's. That one
 * runs on unseen and calls its `onDone`, so its value is there when this mod is switched off.
 */
export function tween(
  node: TreeNode,
  kind: string,
  seconds: number,
  apply: (progress: number) => void,
  onDone?: () => void,
): Handle {
  checkSeconds(seconds, "A tween's duration");
  const scope = currentScope();
  const kinds = started.get(node) ?? {};
  started.set(node, kinds);
  const others = (kinds[kind] ?? []).filter((other) => {
    const isReplaced = !scope?.owner || other.scope?.owner === scope.owner || isOver(other.scope);
    if (isReplaced) other.remove();
    return !isReplaced;
  });

  const duration = prefersReducedMotion() ? 0 : seconds;
  let elapsed = 0;
  let progress = duration ? 0 : 1;
  const step = (dt: number) => {
    elapsed += dt;
    const isDone = elapsed >= duration;
    progress = isDone ? 1 : 1 - (1 - elapsed / duration) ** 3;
    if (isDone) remove();
    enter(scope, () => {
      apply(progress);
      // Two tweens of a plain number need not write the same thing, so neither covers the other.
      if (kind !== 'number') for (const later of kinds[kind]!.slice(kinds[kind]!.indexOf(own) + 1)) later.repeat();
      if (isDone) onDone?.();
    });
  };
  apply(progress);
  const { remove } = register(() => node.stage!.frames.everyFrame(step), node.instance.scopes());
  const own: Tween = { scope, remove, repeat: () => enter(scope, () => apply(progress)) };
  kinds[kind] = [...others, own];
  return { remove };
}
