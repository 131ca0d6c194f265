// Classes that mods can hook.
//
// JavaScript gives no sign that a constructor has finished, so a hookable class is replaced by one that calls the
// original and then runs the hooks. With `HealthBadge extends Badge`, `new HealthBadge()` runs Badge's constructor,
// Badge's hooks, HealthBadge's constructor and then its hooks, which is DST's order.

import { currentOwner, currentScope, stamp } from '../core/ownership.js';
import type { Hooks } from './hooks.js';
import { carryInstance } from './instance.js';
import { addHookableBase, builtIns, intercept } from './intercept.js';

/** Maps each hookable name to its class. Add your own classes by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface Hookables {}

/** Any class. */
export type Class = abstract new (...args: never[]) => object;

const names = new WeakMap<object, string>();

/** Every name under which a class has been made hookable on this page so far. */
export const hookableNames = new Set<string>();

/** The prototypes of which the game has constructed an object. Their code is taken to be the game's. */
export const gameClasses = new WeakSet<object>();

/** The name under which exactly this class is hookable. */
export const hookableName = (type: object): string | undefined => names.get(type);

/** Adds a prototype and all beneath it to a set. */
function addLineage(set: WeakSet<object>, prototype: object | null): void {
  for (; prototype && !set.has(prototype); prototype = Object.getPrototypeOf(prototype) as object) set.add(prototype);
}

function declare(type: object, base: Class, given: string[]): void {
  Object.defineProperty(type, 'name', { value: base.name });
  names.set(type, given[0]!);
  for (const name of given) hookableNames.add(name);
  addHookableBase(base.prototype as object);
}

function beforeConstructing(prototype: object): void {
  intercept(prototype);
  if (!currentOwner()) addLineage(gameClasses, prototype);
}

/**
 * Gives a new object its hook point for one class, and runs that class's hooks if a HUD or a mod is constructing it.
 */
export function afterConstructing(target: object, type: object, given: string[], args: unknown[]): object {
  const instance = carryInstance(target);
  const host = currentScope()?.host as Hooks | undefined;
  const point = { type, names: given, args, rank: host && stamp() };
  instance.points.push(point);
  host?.constructed(instance, point);
  return target;
}

/**
 * Makes a class hookable under a name. Use it as a class decorator, or call it: `hookable('game/boss')(Boss)`. Only
 * the class that it returns is hookable.
 */
export function hookable(name: string): <Type extends Class>(base: Type) => Type {
  const given = [name];
  return <Type extends Class>(base: Type) => {
    class Hookable extends (base as unknown as new (...args: unknown[]) => object) {
      constructor(...args: unknown[]) {
        beforeConstructing(new.target.prototype);
        super(...args);
        afterConstructing(this, Hookable, given, args);
      }
    }
    declare(Hookable, base, given);
    return Hookable as unknown as Type;
  };
}

/**
 * The decorator that makes one of Hudsmith's own classes hookable, under its name and any that DST has for it. Nobody
 * else holds the undecorated class, so the result can take over its prototype, and adds no step to the class chain.
 */
export function builtIn(...given: [name: string, ...dstNames: string[]]): <Type extends Class>(base: Type) => Type {
  return <Type extends Class>(base: Type) => {
    function Hookable(...args: unknown[]): object {
      beforeConstructing(new.target.prototype as object);
      return afterConstructing(Reflect.construct(base, args, new.target) as object, Hookable, given, args);
    }
    Object.setPrototypeOf(Hookable, base);
    Object.defineProperty(Hookable, 'prototype', { value: base.prototype, writable: false });
    (base.prototype as object).constructor = Hookable;
    addLineage(builtIns, base.prototype as object);
    declare(Hookable, base, given);
    return Hookable as unknown as Type;
  };
}
