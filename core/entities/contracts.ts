// What an entity needs of its world, and the names by which the lower files here speak of the upper ones.
//
// A component has an `entity` and an entity has a `sim`, while the imports run the other way: `Sim` is built on
// `Entity`, and that on `Component`. So each upper file enters its class in `EntityClasses`, and the lower one gives
// its public member that type without importing it.

import type { Clock } from '../clock.js';
import type { Scope } from '../ownership.js';

/** @public `entity.ts` and `sim.ts` name their classes here, as `entity` and `sim`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface EntityClasses {}

/** The class that was entered under a name. */
export type ClassNamed<Name extends string> = EntityClasses extends Record<Name, infer Type> ? Type : never;

/**
 * What has changed about an entity. `family` covers its tags and its parent, and `transform` its rotation and scale.
 */
export type Change = 'spawned' | 'position' | 'transform' | 'family' | 'removed';

/** @internal All that an entity asks of the world that it is in. Each member is documented in `sim.ts`. */
export interface World<Entity, Component> {
  readonly world: Entity;
  readonly clock: Clock;
  _changed(entity: Entity, change: Change): void;
  _attached(component: Component, key: string, scope: Scope | undefined): void;
  _detached(component: Component): void;
  _isLoading(entity: Entity): boolean;
}
