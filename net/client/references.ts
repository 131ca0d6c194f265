import type { Entity } from '../../core/entities/entity.js';
import type { Block } from '../vars/netvar.js';

/**
 * The netvars of a client that name an entity. Such a netvar reads differently when that entity comes into view or
 * leaves it, though the server has not set it, so its watchers have to be told.
 */
export class References {
  readonly #blocks = new Set<Block>();

  /** Call it for each block that is received. */
  note(block: Block): void {
    if (block.group._entityMask) this.#blocks.add(block);
  }

  /** Marks as dirty those that name any of some entities. `changed` gets each block that was not dirty yet. */
  touch(entities: readonly Entity[], changed: Block[]): void {
    if (!entities.length || !this.#blocks.size) return;
    const ids = new Set<unknown>(entities.map(({ id }) => id));
    for (const block of this.#blocks) {
      const { entity, group, vars } = block;
      if (entity.sim.getEntity(entity.id) !== entity) {
        this.#blocks.delete(block);
        continue;
      }
      const mask = vars.reduce((sum, { _local }, i) => (ids.has(_local) ? sum | (1 << i) : sum), 0) & group._entityMask;
      if (mask && !block.dirty) changed.push(block);
      block.dirty |= mask;
    }
  }
}
