// How several mods stand in front of one function.
//
// If each mod kept the function that it found and assigned its own, the mods would be tied to one another: switching
// off the first would cut the second from the game's code. So the function is replaced just once, by the entry of a
// *chain*. Each mod's wrap is a *link*, kept in load order, and the game's own function is the *base* at the far end.
// A link never holds the next one. It asks the chain, so any link can leave, and the game can change the base.
//
// With mods `a` and `b` on a button's `onClick`, a press runs b, then a, then the game's. Methods and callback
// properties share this code. They differ only in their *seat*: how the entry is put in the function's place.

import { gate, isOver } from '../core/gate.js';
import {
  blame,
  currentScope,
  currentSetUp,
  currentTurn,
  stamp,
  switchTo,
  type Scope,
  type Handle,
} from '../core/ownership.js';
import { untilClosed } from '../core/registration.js';
import { compareRanks, insertRanked, tick, type Rank } from '../core/rank.js';
import { findInstance, instanceOf, noteUse } from './instance.js';
import type { Method } from './intercept.js';

/** A link is also the turn that its wrap runs in, which spares each call an object. */
interface Link {
  readonly scope: Scope;
  readonly rank: Rank;
  readonly fn: Method;
  /**
   * For a function that the mod assigned, as DST's mods do: when that was, by `tick`. Such a function is not given
   * `next`. It calls the function that it replaced, and `redirectable` turns that call into one of `next`.
   */
  readonly assignedAt?: number | undefined;
}

/** Puts an entry over the member's own function, or with no chain gives the member back. It can be called again. */
export type Seat = (chain: Chain | undefined) => void;

/** Every mod's wraps and replacements of one function of one object. */
export class Chain {
  /** Replaced, never changed, so that a call keeps the list that it started with. */
  links: readonly Link[] = [];
  #base: unknown;

  constructor(
    private readonly target: object,
    private readonly key: PropertyKey,
    readonly seat: Seat,
  ) {}

  reseat(): void {
    this.seat(this);
  }

  /**
   * Makes `base` the end of the chain, and returns a new entry. The game may keep an entry, assign another function,
   * and call the kept one from there. The links have run by then, so an entry whose base has changed calls only that
   * base.
   */
  entryOver(base: unknown): Method {
    this.#base = base;
    const entry: Method = (...args) => (base === this.#base ? this.#enter(args) : this.#callBase(base, args));
    return redirectable(this.key, entry, this.target);
  }

  /** Calls what lies beneath one link. */
  callBeneath(link: Link, args: unknown[]): unknown {
    return this.#call(this.links, this.links.indexOf(link) - 1, args);
  }

  #enter(args: unknown[]): unknown {
    const { target, key } = this;
    noteUse(target, key);
    // A set-up sees only the links that would have been there at a fresh start.
    dependOnLinks(target, key);
    const links = currentSetUp() ? linksBefore(target, key, stamp()) : this.links;
    return this.#call(links, links.length - 1, args);
  }

  #callBase(base: unknown, args: unknown[]): unknown {
    return typeof base === 'function' ? base.apply(this.target, args) : undefined;
  }

  #call(links: readonly Link[], index: number, args: unknown[]): unknown {
    const { target, key } = this;
    const link = links[index];
    if (!link) return this.#callBase(this.#base, args);
    const { scope, fn, assignedAt } = link;
    if (isOver(scope)) return this.#call(links, index - 1, args);

    const caller = currentTurn();
    let called = false;
    let result: unknown;
    /** What was thrown beneath this link. It is not this mod's fault, and goes on to the caller. */
    let passing: { error: unknown } | undefined;
    // What is beneath runs as the caller, so that the game's write stays the game's.
    const next: Method = (...given) => {
      called = true;
      const own = switchTo(caller);
      try {
        result = this.#call(links, index - 1, given.length || assignedAt ? given : args);
      } catch (error) {
        passing = { error };
        throw error;
      } finally {
        switchTo(own);
      }
      if (result instanceof Promise) result.catch((error: unknown) => (passing = { error }));
      return result;
    };
    return gate(
      assignedAt ? { scope, replacement: { target, key, next } } : link,
      () => (assignedAt ? fn.apply(target, args) : fn.call(target, next, ...args)),
      (error) => {
        if (passing && passing.error === error) throw error;
        blame(scope, error);
        // The function still does its job, as though the failed link were not there.
        return called ? result : next(...args);
      },
    );
  }
}

export const findChain = (target: object | undefined, key: PropertyKey): Chain | undefined =>
  target && (findInstance(target)?.chains?.get(key) as Chain | undefined);

/**
 * Returns `method`, except that a mod's replacement of it, calling what it replaced, reaches the link beneath its own.
 * Given the `target`, that holds after an `await` too: the mod must have read the function before it assigned its own.
 */
export function redirectable(key: PropertyKey, method: Method, target?: object): Method {
  const readAt = tick();
  return function (...args) {
    const { replacement, scope } = currentTurn();
    if (replacement?.key === key && (target ?? this ?? replacement.target) === replacement.target)
      return replacement.next(...args);
    const chain = scope && findChain(target, key);
    const own = chain?.links.findLast((link) => link.assignedAt! > readAt && link.scope.owner === scope!.owner);
    return own ? chain!.callBeneath(own, args) : method.apply(this, args);
  };
}

const linksBefore = (target: object | undefined, key: PropertyKey, rank: Rank): Link[] =>
  findChain(target, key)?.links.filter((link) => compareRanks(link.rank, rank) < 0) ?? [];

/** Has the running set-up run again when the other mods' wraps of a function that it uses change. */
export function dependOnLinks(target: object, key: PropertyKey): void {
  const scope = currentSetUp();
  if (scope?.owner) dependOnWeakly(scope, new WeakRef(target), key, stamp());
}

/** It is a function of its own so that the closure cannot hold the target strongly. */
function dependOnWeakly(scope: Scope, target: WeakRef<object>, key: PropertyKey, rank: Rank): void {
  scope.dependOn(() =>
    linksBefore(target.deref(), key, rank)
      .flatMap((link) => (link.scope.owner === scope.owner ? [] : [link.rank.at(-1)]))
      .join(),
  );
}

/**
 * Adds a link, owned by the running mod, to the chain of `target[key]`. The first link makes the chain, with its seat.
 */
export function addLink(target: object, key: PropertyKey, fn: Method, isAssigned: boolean, seat: () => Seat): Handle {
  const instance = instanceOf(target);
  const chains = (instance.chains ??= new Map());
  const chain = findChain(target, key) ?? new Chain(target, key, seat());
  const link: Link = { scope: currentScope()!, rank: stamp(), fn, assignedAt: isAssigned ? tick() : undefined };
  const setLinks = (links: readonly Link[]) => {
    chain.links = links;
    instance.touch(key);
    if (links.length) chains.set(key, chain);
    else chains.delete(key);
    chain.seat(links.length ? chain : undefined);
  };

  // A mod's new assignment takes the place of its last one.
  const links = chain.links.filter((other) => !(isAssigned && other.assignedAt && other.scope === link.scope));
  insertRanked(links, link);
  setLinks(links);
  return untilClosed(
    () => chain.links.includes(link) && setLinks(chain.links.filter((other) => other !== link)),
    [link.scope, instance.life],
  );
}
