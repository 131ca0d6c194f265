// DOM listeners that end with whoever added them.

import { bindToCaller } from '../../core/gate.js';
import { asGame, type Scope, type Handle } from '../../core/ownership.js';
import { register, untilClosed } from '../../core/registration.js';
import { pull } from '../../core/rank.js';
import type { TreeNode } from './node.js';

/** The type of the event of that name. */
export type EventOf<Type> = Type extends keyof HTMLElementEventMap ? HTMLElementEventMap[Type] : Event;

export type Listener = EventListenerOrEventListenerObject;

/**
 * Registers a DOM listener. The source is asked for at each start, since a widget's comes with the HUD that it joins.
 */
export function listen(
  source: () => EventTarget,
  type: string,
  fn: (event: never) => void,
  scopes?: (Scope | undefined)[],
): Handle {
  const call = bindToCaller(fn as (event: Event) => void);
  return register(() => {
    const target = source();
    asGame(() => target.addEventListener(type, call));
    return () => target.removeEventListener(type, call);
  }, scopes);
}

const owned = new WeakMap<TreeNode, { key: string; listener: Listener; handle: Handle }[]>();

const keyOf = (type: string, options?: boolean | EventListenerOptions) =>
  `${type} ${!!(typeof options === 'object' ? options.capture : options)}`;

/** A mod's `widget.addEventListener`: the listener goes through the gate, and is removed with the mod. */
export function addOwnedListener(
  node: TreeNode,
  type: string,
  listener: Listener,
  options?: boolean | AddEventListenerOptions,
): void {
  const { widget } = node;
  const { addEventListener, removeEventListener } = EventTarget.prototype;
  const entries = owned.get(node) ?? [];
  owned.set(node, entries);
  widget.removeEventListener(type, listener, options);
  const call = bindToCaller((event: Event) =>
    typeof listener === 'function' ? listener.call(widget, event) : listener.handleEvent(event),
  );
  const entry = { key: keyOf(type, options), listener, handle: { remove() {} } };
  entries.push(entry);
  addEventListener.call(widget, type, call, options);
  entry.handle = untilClosed(() => {
    removeEventListener.call(widget, type, call, options);
    pull(entries, entry);
  }, node.instance.scopes());
}

export function removeOwnedListener(
  node: TreeNode,
  type: string,
  listener: Listener,
  options?: boolean | EventListenerOptions,
): void {
  const key = keyOf(type, options);
  owned
    .get(node)
    ?.find((entry) => entry.listener === listener && entry.key === key)
    ?.handle.remove();
}
