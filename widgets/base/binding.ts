// How a widget follows the state: `watch`, and the `bind` property.

import { asDerived, currentTurn, type Handle } from '../../core/ownership.js';
import { register, untilClosed } from '../../core/registration.js';
import { Watcher, type WatchOptions } from '../../core/store.js';
import type { HudState } from './hud-state.js';
import type { TreeNode } from './node.js';

/** Watches the state of whichever HUD a widget is in. The watcher sleeps while an ancestor is hidden. */
export function watchOn<Value>(
  node: TreeNode,
  select: (state: HudState) => Value,
  fn: (value: Value) => void,
  options?: WatchOptions,
): Handle {
  const watcher = new Watcher(select, fn, options, () => node.hiddenAbove);
  const handle = register(() => node.stage!.store.attach(watcher), node.instance.scopes());
  if (!currentTurn().derived) node.stage?.store.prime(watcher);
  return handle;
}

const bindings = new WeakMap<TreeNode, Handle[]>();

const followPath = (keys: string[]) => (state: unknown) =>
  keys.reduce<unknown>((value, key) => (value && Object.hasOwn(value, key) ? (value as never)[key] : undefined), state);

/** The item of the nearest row of a list that a widget is in. */
const itemAround = (node: TreeNode | undefined): unknown =>
  node && (node.row ? node.row.item : itemAround(node.parent));

function selectorFor(path: string, node: TreeNode): (state: HudState) => unknown {
  const follow = followPath(path.split('.').filter(Boolean));
  return path[0] === '.' ? () => follow(itemAround(node)) : follow;
}

/**
 * Makes a widget follow its `bind`. The watcher runs as whoever gave the `bind` that is in force. So when a mod has
 * bound the game's widget, all that the widget goes on to show is that mod's doing, and is undone with it.
 */
export function rebind(node: TreeNode): void {
  const { widget, instance } = node;
  for (const handle of bindings.get(node)?.splice(0) ?? []) handle.remove();
  const writer = instance.writerOf('bind');
  const options = {
    get interval() {
      return widget.interval;
    },
  };
  asDerived(writer ?? node.maker, () => {
    const { bind } = widget;
    if (!bind) return;
    const select = typeof bind === 'string' ? selectorFor(bind, node) : bind;
    const handles = [watchOn(node, select, (value) => widget.onBind(value), options)];
    bindings.set(node, handles);
    // The value beneath this mod's may be the same, and then the setter is not called as the mod goes.
    if (writer) handles.push(untilClosed(() => writer.closed && rebind(node), [writer, instance.life]));
  });
}
