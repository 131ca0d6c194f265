import type { Component, ComponentType } from '../core/entities/component.js';
import type { Entity } from '../core/entities/entity.js';
import type { Handle } from '../core/ownership.js';
import type { Hook } from './hook-point.js';
import type { Hooks } from './hooks.js';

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

/** `onUse` is called for each hook that is added. */
export function createSimHooks(hooks: Hooks, onUse?: () => void): SimHooks {
  const add = (name: string, hook: unknown) => (onUse?.(), hooks.add(name, hook as Hook['fn']));
  return {
    addPrefabPostInit: (prefab, hook) => add(`prefabs/${prefab}`, hook),
    addComponentPostInit: (type, hook) => add(`components/${typeof type === 'string' ? type : type.key}`, hook),
    addPlayerPostInit: (hook) => add('sim/player', hook),
    addSimPostInit: (hook) => add('sim/ready', hook),
  };
}
