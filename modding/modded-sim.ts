import type { Component } from '../core/entities/component.js';
import type { Entity } from '../core/entities/entity.js';
import type { Change } from '../core/entities/contracts.js';
import { Sim } from '../core/entities/sim.js';
import type { Scope } from '../core/ownership.js';
import type { Hooks } from './hooks.js';
import { findInstance, type Instance } from './instance.js';
import { componentInstance, entityInstance, simInstances, withPoint } from './sim-instances.js';

/** A world whose entities and components mods can hook. */
export class ModdedSim extends Sim {
  /** @internal */
  _hooks?: Hooks;

  /** @internal */
  _instances(): Instance[] {
    return simInstances(this);
  }

  /** @internal Runs the hooks that wait for the world to be there. */
  _ready(): void {
    entityInstance(this.world);
    const instance = withPoint(this.world, 'sim/ready');
    this._hooks?.join(instance);
  }

  /** @internal */
  override _changed(entity: Entity, change: Change): void {
    super._changed(entity, change);
    if (change === 'spawned' && this._hooks?.isInUse) this._hooks.join(entityInstance(entity));
  }

  /** @internal */
  override _attached(component: Component, key: string, scope: Scope | undefined): void {
    super._attached(component, key, scope);
    if (this._hooks?.isInUse) this._hooks.join(componentInstance(component, key));
  }

  /** @internal */
  override _detached(component: Component): void {
    super._detached(component);
    findInstance(component)?.end();
  }
}
