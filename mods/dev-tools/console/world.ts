import { hookable } from 'hudsmith';
import { Entity } from 'hudsmith/core';
import { getNetvars } from 'hudsmith/inspect';
import { Submodule } from './submodule.js';

/** `DevTools.world.savedata`. */
@hookable('dev-tools/savedata')
export class SaveDataTools extends Submodule {
  /** Has the world saved now. */
  save(): Promise<boolean> {
    return this.tools.run({ type: 'save' });
  }

  /** What this player knows of the world: the HUD's state, and each entity. */
  dump() {
    const { hud, net } = this.tools;
    const entities = net?.getEntities().map((entity) => ({
      id: entity.id,
      prefab: entity.prefab,
      position: entity.getPosition(),
      tags: [...entity.tags],
      netvars: getNetvars(entity),
    }));
    return { state: hud.state, entities: entities ?? [] };
  }
}

/** `DevTools.world`, which is there while a world is. */
@hookable('dev-tools/world')
export class WorldTools extends Submodule {
  savedata: SaveDataTools = new SaveDataTools(this);

  #selected: Entity | undefined;

  /** Picks the entity that the sidebar shows, by itself or by its id. */
  select(target: Entity | number | undefined): void {
    const entity = typeof target === 'number' ? this.tools.net?.getEntity(target) : target;
    if (target !== undefined && !(entity instanceof Entity))
      throw new RangeError(`There is no entity ${String(target)}.`);
    this.#selected = entity;
  }

  getSelected(): Entity | undefined {
    return this.#selected?.removed ? undefined : this.#selected;
  }

  setDay(value: number): Promise<boolean> {
    return this.tools.run({ type: 'day', value });
  }

  /** From 0 to 1. */
  setTime(value: number): Promise<boolean> {
    return this.tools.run({ type: 'time', value });
  }

  /** From 0.1 to 100. */
  setTimeScale(value: number): Promise<boolean> {
    return this.tools.run({ type: 'timeScale', value });
  }

  setPaused(value = true): Promise<boolean> {
    return this.tools.run({ type: 'paused', value });
  }

  setSeason(value: string): Promise<boolean> {
    return this.tools.run({ type: 'season', value });
  }

  setWeather(value: string): Promise<boolean> {
    return this.tools.run({ type: 'weather', value });
  }
}
