import { Component, type ComponentType } from '../core/entities/component.js';
import type { Entity } from '../core/entities/entity.js';
import type { Sim } from '../core/entities/sim.js';
import type { Handle } from '../core/ownership.js';
import type { Hook } from './hook-point.js';
import type { Hooks } from './hooks.js';
import { findInstance, instanceOf, type Instance } from './instance.js';
import { addHookableBase, intercept } from './intercept.js';

/** Hooks on a world. Like class hooks, each runs once on all that exists or comes, and is undone with the mod. */
export interface SimHooks {
  addPrefabPostInit(prefab: string, hook: (entity: Entity) => void): Handle;
  addComponentPostInit<Type extends Component>(
    type: (Pick<ComponentType, 'key'> & { prototype: Type }) | string,
    hook: (component: Type, entity: Entity) => void,
  ): Handle;
  addPlayerPostInit(hook: (player: Entity) => void): Handle;
  /** Runs once the world has been loaded. On a client, once it has first arrived. */
  addSimPostInit(hook: (world: Entity) => void): Handle;
}

export function createSimHooks(hooks: Hooks): SimHooks {
  const add = (name: string, hook: unknown) => hooks.add(name, hook as Hook['fn']);
  return {
    addPrefabPostInit: (prefab, hook) => add(`prefabs/${prefab}`, hook),
    addComponentPostInit: (type, hook) => add(`components/${typeof type === 'string' ? type : type.key}`, hook),
    addPlayerPostInit: (hook) => add('sim/player', hook),
    addSimPostInit: (hook) => add('sim/ready', hook),
  };
}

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
