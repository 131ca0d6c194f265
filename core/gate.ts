// The one way into a mod's code.
//
// A throw in a mod must reach neither the game nor another mod, and must name the mod. So whoever calls a mod's code,
// be it a hook, a handler, a wrap, a function of its API or a method of its subclass, calls it through `gate`. That
// starts the mod's turn, which makes it the owner of what it does and lets it be timed. It catches a throw, or the
// rejection of an async function, and blames the mod. The game's own callbacks pass through it too, with no scope.
// The one exception is clean-up, such as `onUnload`: that is part of undoing, so `Scope.close` runs it as the game.

import { authorOf, blame, currentScope, switchTo, type Scope, type Turn } from './ownership.js';

/** Whether a scope's code should no longer run. */
export const isOver = (scope: Scope | undefined): boolean => !!scope && (scope.closed || !!scope.owner?.off);

/**
 * Runs `fn` in a turn. If it throws, or returns a promise that rejects, the result is what `onThrow` returns. Without
 * `onThrow` the turn's author is blamed, and the result is undefined.
 */
export function gate<T>(turn: Turn, fn: () => T, onThrow?: (error: unknown) => unknown): T | undefined {
  const outer = switchTo(turn);
  let result: T;
  try {
    result = fn();
  } catch (error) {
    switchTo(outer);
    return (onThrow ? onThrow(error) : blame(authorOf(turn), error)) as T | undefined;
  }
  switchTo(outer);
  return result instanceof Promise ? (result.catch(onThrow ?? blameWhileOn(turn)) as T) : result;
}

/** What a mod had pending when it went off is expected to fail, as a fetch does when `mod.signal` aborts. */
export const blameWhileOn =
  (turn: Turn) =>
  (error: unknown): undefined =>
    isOver(turn.scope) || isOver(authorOf(turn)) ? undefined : blame(authorOf(turn), error);

/** Takes a callback through the gate on behalf of a scope, unless that is over. */
export const enter = <T>(
  scope: Scope | undefined,
  fn: () => T,
  onThrow?: (error: unknown) => unknown,
): T | undefined => (isOver(scope) ? undefined : gate({ scope }, fn, onThrow));

/**
 * The scope in which to run a callback that answers the player or an event: that of the mod as a whole. A hook can be
 * undone and run again at any time, and that would not repeat the player's click. So a screen that was opened from a
 * menu item has to outlive the hook that added the item.
 */
export const lasting = (scope: Scope | undefined): Scope | undefined => (!scope?.closed && scope?.owner?.main) || scope;

/**
 * Makes `fn` run as the mod that is running now, and get the blame for its throws. It is for an API that keeps
 * callbacks.
 */
export function bindToCaller<Args extends unknown[], Result>(
  fn: (...args: Args) => Result,
): (...args: Args) => Result | undefined {
  const scope = currentScope();
  return function (this: unknown, ...args) {
    return enter(lasting(scope), () => fn.apply(this, args));
  };
}
