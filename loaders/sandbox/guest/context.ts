// The guest's part of the `mod` object.

import { Same } from '../wire.js';
import { bind } from './async.js';
import { overrides, quietly } from './classes.js';
import { AbortController } from './events.js';
import { handleIds, host, type Fn } from './link.js';

interface Context {
  onUnload(fn: () => void): object;
}

/** Wraps a method of one of the mod's own objects, which the host knows nothing of. */
function wrapOwn(mod: Context, target: Record<string, Fn>, name: string, wrapper: Fn): object {
  const original = target[name];
  if (typeof original !== 'function') throw new TypeError(`There is no method "${name}" to wrap.`);
  let isOn = true;
  const remove = () => void (isOn = false);
  target[name] = function (...args) {
    const next: Fn = (...given) => original.apply(this, given.length ? given : args);
    return isOn ? wrapper.call(this, next, ...args) : next();
  };
  mod.onUnload(remove);
  return { remove };
}

/** What goes back unchanged is sent as `Same`, so that the host passes on its own value and not a copy of a copy. */
overrides.wrap = function (ask, target: Record<string, Fn>, name: string, wrapper: Fn) {
  if (typeof wrapper !== 'function')
    throw new TypeError('wrap takes an object, the name of a method, then a function.');
  if (target && !handleIds.has(target)) return wrapOwn(this as Context, target, name, wrapper);
  return ask(target, name, (call: number, ...args: unknown[]) => {
    let last: unknown = Same;
    const next: Fn = (...given) =>
      (last = host('next', call, ...given.map((arg, i) => (i < args.length && arg === args[i] ? new Same(i) : arg))));
    const result = wrapper.call(target, next, ...args);
    return result === last ? new Same(-1) : result;
  });
};

/** The mod's own `toJSON` methods do not cross, so they are applied here. */
overrides['ModStorage.set'] = (ask, key: string, value: unknown) =>
  ask(key, (JSON.parse(JSON.stringify({ value })) as { value: unknown }).value);

overrides.getApi = (ask, mod: string | { info: { id: string } }) => ask(typeof mod === 'string' ? mod : mod.info.id);

for (const name of ['doTaskInTime', 'doPeriodicTask'])
  overrides[name] = (ask, seconds: number, fn: Fn, ...rest: unknown[]) =>
    ask(seconds, typeof fn === 'function' ? () => quietly(fn()) : fn, ...rest);

/**
 * Makes the object that the main function gets, from the host's handle. Its methods are bound, as they are in the page,
 * and what cannot change is read once.
 */
export function createContext(remote: Context & Record<string, unknown>, members: string, state: object): object {
  const context: Record<string, unknown> = { state, bind: (fn: Fn) => bind(fn) };
  const aborter = new AbortController();
  for (const member of members.split(' ')) {
    const name = member.replace('()', '');
    let value: unknown;
    if (name !== member) context[name] = (remote[name] as Fn).bind(remote);
    else Object.defineProperty(context, name, { enumerable: true, get: () => (value ??= remote[name]) });
  }
  remote.onUnload(() => aborter.abort());
  return Object.assign(context, { signal: aborter.signal });
}
