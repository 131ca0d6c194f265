import { ambient, stamp } from '../core/scope.js';
import type { Hooks } from './hooks.js';
import { carryInstance } from './instance.js';
import { addHookableBase, intercept } from './intercept.js';

/** Maps each hookable name to its class. Add your own classes by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface Hookables {}

/** Any class. */
export type Class = abstract new (...args: never[]) => object;

const names = new WeakMap<object, string>();

/** The name under which exactly this class is hookable. */
export const hookableName = (type: object): string | undefined => names.get(type);

/**
 * Makes a class hookable under a name. Use it as a class decorator, or call it: `hookable('game/boss')(Boss)`. Only
 * the class that it returns is hookable.
 */
export function hookable(name: string): <Type extends Class>(base: Type) => Type {
  return <Type extends Class>(base: Type) => {
    class Hookable extends (base as unknown as new (...args: unknown[]) => object) {
      constructor(...args: unknown[]) {
        intercept(new.target.prototype);
        super(...args);
        const instance = carryInstance(this, ambient.scope);
        const host = ambient.scope?.host as Hooks | undefined;
        const point = { type: Hookable, name, args, rank: host && stamp() };
        instance.points.push(point);
        host?.constructed(instance, point);
      }
    }
    Object.defineProperty(Hookable, 'name', { value: base.name });
    names.set(Hookable, name);
    addHookableBase(base.prototype as object);
    return Hookable as unknown as Type;
  };
}
