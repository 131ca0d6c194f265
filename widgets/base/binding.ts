import { ambient, bound, register, respond, runAs, type Handle, type Scope } from '../../core/scope.js';
import { Watcher, type WatchOptions } from '../../core/store.js';
import type { HudState } from '../stage/stage.js';
import type { TreeNode } from './node.js';

/** Watches the state of whichever HUD a widget is in. The watcher sleeps while an ancestor is hidden. */
export function watchOn<Value>(
  node: TreeNode,
  select: (state: HudState) => Value,
  fn: (value: Value) => void,
  options?: WatchOptions,
): Handle {
  const watcher = new Watcher(select, fn, options, () => node.veiled);
  const handle = register(() => node.stage!.store.attach(watcher), node.instance.scopes());
  if (!ambient.deriving) node.stage?.store.prime(watcher);
  return handle;
}

/** The type of the event of that name. */
export type EventOf<Type> = Type extends keyof HTMLElementEventMap ? HTMLElementEventMap[Type] : Event;

/** Registers a DOM listener. */
export function listen(
  source: () => EventTarget,
  type: string,
  fn: (event: never) => void,
  scopes?: (Scope | undefined)[],
): Handle {
  const call = bound(fn as (event: Event) => void, respond);
  return register(() => {
    const target = source();
    runAs(undefined, () => target.addEventListener(type, call));
    return () => target.removeEventListener(type, call);
  }, scopes);
}

const bindings = new WeakMap<TreeNode, Handle>();

const followPath = (keys: string[]) => (state: unknown) =>
  keys.reduce<unknown>((value, key) => (value && Object.hasOwn(value, key) ? (value as never)[key] : undefined), state);

/** Makes a widget follow its `bind`. The watcher is the widget's own, whoever set that. */
export function rebind(node: TreeNode, show: (value: unknown) => void): void {
  const { widget } = node;
  bindings.get(node)?.remove();
  if (!widget.bind) return;
  const select = typeof widget.bind === 'string' ? followPath(widget.bind.split('.')) : widget.bind;
  const options = {
    get interval() {
      return widget.interval;
    },
  };
  bindings.set(
    node,
    runAs(node.instance.maker, () => watchOn(node, select, show, options), true),
  );
}
