import { Component } from '../core/entities/component.js';
import type { Entity } from '../core/entities/entity.js';
import type { Sim } from '../core/entities/sim.js';
import { findInstance, instanceOf, type Instance } from './instance.js';
import { addHookableBase, intercept } from './intercept.js';

/** Gives an object a hook point, unless it has that one. */
export function withPoint(target: object, name: string, ...args: unknown[]): Instance {
  const instance = instanceOf(target);
  if (!instance.points.some(({ names }) => names[0] === name))
    instance.points.push({ type: instance, names: [name], args });
  return instance;
}

export function componentInstance(component: Component, key: string): Instance {
  addHookableBase(Component.prototype);
  intercept(Object.getPrototypeOf(component) as object);
  return withPoint(component, `components/${key}`, component.entity);
}

export function entityInstance(entity: Entity): Instance {
  const isNew = !findInstance(entity)?.points.length;
  const instance = withPoint(entity, `prefabs/${entity.prefab}`);
  if (entity.hasTag('player')) withPoint(entity, 'sim/player');
  if (isNew) entity._life.add({ remove: () => instance.end() });
  return instance;
}

/** Everything hookable in a world, each entity after its components. */
export const simInstances = (sim: Sim): Instance[] =>
  sim
    .getEntities()
    .flatMap((entity) => [
      ...[...entity._components].map(([key, { component }]) => componentInstance(component, key)),
      entityInstance(entity),
    ]);
