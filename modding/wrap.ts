import { compareRanks, insertRanked, type Rank } from '../core/rank.js';
import { ambient, report, reportRejection, runAs, stamp, untilClosed, type Handle, type Scope } from '../core/scope.js';
import { findInstance, instanceOf, noteUse } from './instance.js';
import { defineField } from './intercept.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

interface Link {
  readonly scope: Scope;
  readonly rank: Rank;
  /** A wrapper takes `next` first. An assigned method instead calls the method that it replaced. */
  readonly assigned: boolean;
  readonly fn: Method;
}

export const NOT_ON_PROTOTYPES =
  "A class's methods are shared by every HUD. Change each instance's, in addClassPostConstruct.";

/** The assigned method that is running. To it, a call of the same method means the one beneath it. */
let overriding: { target: unknown; key: PropertyKey; next: Method } | undefined;

/** Every mod's wraps and replacements of one method of one object, in load order. Any of them can be removed. */
export class Chain {
  /** Replaced, never changed, so a call keeps the list that it started with. */
  links: readonly Link[] = [];
  /** The object's own method, when it has one instead of its prototype's. */
  own: Method | undefined;

  constructor(
    private readonly target: object,
    private readonly key: PropertyKey,
  ) {
    this.install();
  }

  /** Puts the chain in the method's place. A subclass's field of that name takes the place back, so this can be repeated. */
  install(): void {
    const { target, key } = this;
    const descriptor = Object.getOwnPropertyDescriptor(target, key);
    if (descriptor?.get) return;
    this.own = descriptor?.value as Method | undefined;
    const entry = redirectable(key, (...args) => this.#enter(args));
    const set = (fn: unknown) => assignMethod(target, key, fn);
    Object.defineProperty(target, key, { get: () => entry, set, configurable: true, enumerable: !!this.own });
  }

  #enter(args: unknown[]): unknown {
    const { scope } = ambient;
    noteUse(this.target, this.key);
    if (!scope?.settingUp) return this.#call(this.links, this.links.length - 1, args);
    dependOnLinks(this.target, this.key);
    const links = linksBefore(this.target, this.key, stamp());
    return this.#call(links, links.length - 1, args);
  }

  #call(links: readonly Link[], index: number, args: unknown[]): unknown {
    const { target, key } = this;
    const link = links[index];
    const caller = ambient.scope;
    if (!link) {
      const method = this.own ?? runAs(undefined, () => Reflect.get(Object.getPrototypeOf(target), key) as Method);
      return method.apply(target, args);
    }
    if (link.scope.owner!.off) return this.#call(links, index - 1, args);

    const { deriving } = ambient;
    let called = false;
    let result: unknown;
    let passing: { error: unknown } | undefined;
    const next: Method = (...given) => {
      const { scope: inner, deriving: innerDeriving } = ambient;
      const innerOverriding = overriding;
      called = true;
      ambient.scope = caller;
      ambient.deriving = deriving;
      overriding = undefined;
      try {
        return (result = this.#call(links, index - 1, given.length || link.assigned ? given : args));
      } catch (error) {
        passing = { error };
        throw error;
      } finally {
        ambient.scope = inner;
        ambient.deriving = innerDeriving;
        overriding = innerOverriding;
      }
    };

    const outerOverriding = overriding;
    ambient.scope = link.scope;
    ambient.deriving = false;
    overriding = link.assigned ? { target, key, next } : undefined;
    try {
      const returned = link.assigned ? link.fn.apply(target, args) : link.fn.call(target, next, ...args);
      return reportRejection(link.scope, returned);
    } catch (error) {
      if (passing && passing.error === error) throw error;
      report(link.scope, error);
      // The method still does its job, as though the failed wrapper were not there.
      return called ? result : next(...args);
    } finally {
      ambient.scope = caller;
      ambient.deriving = deriving;
      overriding = outerOverriding;
    }
  }
}

/** Returns `method`, except that a mod's replacement of it, calling what it replaced, reaches the link beneath. */
export function redirectable(key: PropertyKey, method: Method): Method {
  return function (...args) {
    const isNext = overriding?.key === key && (this === undefined || overriding.target === this);
    return isNext ? overriding!.next(...args) : method.apply(this, args);
  };
}

function linksBefore(target: object | undefined, key: PropertyKey, rank: Rank): Link[] {
  const links = target && findInstance(target)?.chains?.get(key)?.links;
  return links?.filter((link) => compareRanks(link.rank, rank) < 0) ?? [];
}

/** Has the running set-up run again when the other mods' wraps of a method that it calls change. */
export function dependOnLinks(target: object, key: PropertyKey): void {
  const { scope } = ambient;
  if (scope?.settingUp && scope.owner) dependOnWeakly(scope, new WeakRef(target), key, stamp());
}

function dependOnWeakly(scope: Scope, target: WeakRef<object>, key: PropertyKey, rank: Rank): void {
  scope.dependOn(() =>
    linksBefore(target.deref(), key, rank)
      .flatMap((link) => (link.scope.owner === scope.owner ? [] : [link.rank.at(-1)]))
      .join(),
  );
}

/** Adds a link, owned by the running mod, to the chain of `target[key]`. */
export function addLink(target: object, key: PropertyKey, fn: Method, assigned = false): Handle {
  const instance = instanceOf(target);
  const chains = (instance.chains ??= new Map<PropertyKey, Chain>());
  if (!chains.has(key)) chains.set(key, new Chain(target, key));
  const chain = chains.get(key)!;
  const link = { scope: ambient.scope!, rank: stamp(), assigned, fn };
  // A mod's new assignment takes the place of its last one.
  const links = chain.links.filter((other) => !(assigned && other.assigned && other.scope === link.scope));
  insertRanked(links, link);
  chain.links = links;
  instance.touch(key);

  return untilClosed(() => {
    chain.links = chain.links.filter((other) => other !== link);
    instance.touch(key);
    if (chain.links.length || chains.get(key) !== chain) return;
    chain.install();
    chains.delete(key);
    Reflect.deleteProperty(target, key);
    if (chain.own) defineField(target, key, chain.own);
  }, [link.scope, instance.life]);
}

/** Handles `target[key] = fn` for a method. A mod's assignment joins the chain; the game's goes beneath it. */
export function assignMethod(target: object, key: PropertyKey, fn: unknown, isPrototype = false): void {
  if (isPrototype && ambient.scope?.owner) throw new TypeError(NOT_ON_PROTOTYPES);
  const instance = findInstance(target);
  const chain = instance?.chains?.get(key);
  if (instance && ambient.scope?.owner && typeof fn === 'function') addLink(target, key, fn as Method, true);
  else if (chain) chain.own = fn as Method;
  else defineField(target, key, fn);
}
