import { MarkerLayer, type Marker } from 'hudsmith';
import type { Entity } from 'hudsmith/core';
import type { Client } from 'hudsmith/net';
import type { DevToolsAdapter } from './commands/adapter.js';

/** Names the entities, where the game draws them. */
export class Labels extends MarkerLayer<Entity> {
  readonly #labels = new Map<Entity, Marker<Entity>>();

  constructor(private readonly tools: { readonly adapter: DevToolsAdapter; readonly net: Client | undefined }) {
    const project = (entity: Entity) => {
      const position = entity.getWorldPosition();
      return position && tools.adapter.project?.(position);
    };
    super({ shown: false, project });
    tools.net?.onTick(() => this.shown && this.#follow());
  }

  override onShow(): void {
    this.#follow();
  }

  override onHide(): void {
    this.#follow();
  }

  #follow(): void {
    const entities = new Set(this.shown ? this.tools.net?.getEntities() : []);
    for (const [entity, label] of this.#labels)
      if (!entities.delete(entity) && this.#labels.delete(entity)) label.remove();
    for (const at of entities)
      this.#labels.set(at, this.add({ at, text: `${at.prefab} #${at.id}`, size: 13, lift: -22 }));
  }
}
