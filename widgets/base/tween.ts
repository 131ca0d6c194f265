import { checkSeconds } from '../../core/clock.js';
import { ambient, guard, register, type Handle } from '../../core/scope.js';
import { prefersReducedMotion } from './dom.js';
import type { TreeNode } from './node.js';

const running = new WeakMap<TreeNode, Record<string, Handle>>();

export const mix = (from: number, to: number, progress: number): number =>
  progress === 1 ? to : from + (to - from) * progress;

/** Calls `apply` each frame with a progress that eases out cubically. It replaces the node's tween of that `kind`. */
export function tween(
  node: TreeNode,
  kind: string,
  seconds: number,
  apply: (progress: number) => void,
  onDone?: () => void,
): Handle {
  checkSeconds(seconds, "A tween's duration");
  const tweens = running.get(node) ?? {};
  running.set(node, tweens);
  tweens[kind]?.remove();

  const { scope } = ambient;
  const duration = prefersReducedMotion() ? 0 : seconds;
  let elapsed = 0;
  const step = (dt: number) => {
    elapsed += dt;
    const linear = elapsed >= duration ? 1 : elapsed / duration;
    if (linear === 1) handle.remove();
    guard(scope, () => {
      apply(1 - (1 - linear) ** 3);
      if (linear === 1) onDone?.();
    });
  };
  apply(duration ? 0 : 1);
  const handle = register(() => node.stage!.frames.everyFrame(step), node.instance.scopes());
  return (tweens[kind] = handle);
}
