import type { Entity } from '../../core/entities/entity.js';
import type { Change } from '../../core/entities/sim.js';
import { encodeDelta, type Outgoing } from '../vars/delta.js';
import type { Block, NetvarGroup, Selection } from '../vars/netvar.js';

/** One tick's news: what everybody gets, and what each player gets besides. */
export interface News {
  readonly shared: Uint8Array | undefined;
  readonly private: ReadonlyMap<Entity, Uint8Array>;
}

/** The player who is an entity, or an ancestor of it. */
function ownerOf(entity: Entity | undefined): Entity | undefined {
  return !entity || entity.hasTag('player') ? entity : ownerOf(entity.parent);
}

const blank = (entity: Entity, blocks: Selection[] = []): Outgoing => ({
  entity,
  spawned: false,
  family: false,
  position: false,
  blocks,
});

/** The netvars that a joiner has to be told of. */
const setMask = ({ vars, group }: Block) =>
  vars.reduce((mask, { _synced }, i) => (_synced === group._fields[i]!.codec.initial ? mask : mask | (1 << i)), 0);

const blocksOf = (entity: Entity) => [...(entity._netvars?.values() ?? [])];

/** Collects what changes in a world during a tick, and encodes it once for all clients. */
export class Changes {
  /** The entities that clients have, each with the owner who has its private netvars. */
  readonly #known = new Map<Entity, Entity | undefined>();
  #touched = new Map<Entity, Outgoing>();
  #blocks: Block[] = [];
  #removed: number[] = [];

  note(entity: Entity, change: Change): void {
    if (change === 'removed') {
      this.#touched.delete(entity);
      if (this.#known.delete(entity)) this.#removed.push(entity.id);
    } else if (
      change === 'spawned'
        ? entity.sim.prefabs.get(entity.prefab)?.options.networked !== false
        : this.#known.has(entity)
    ) {
      this.#entry(entity)[change] = true;
      // Its children may have a new owner too.
      if (change === 'family') for (const child of entity.children) this.note(child, change);
    }
  }

  noteBlock(block: Block): void {
    if (!block.isListed) this.#blocks.push(block);
    block.isListed = true;
  }

  /** Encodes the tick's changes and starts afresh. `notify` then raises their dirty events on this side. */
  take(groups: readonly NetvarGroup[]): News & { notify(): void } {
    const dirty = this.#blocks.map((block) => ({ block, mask: block.dirty }));
    const secrets = new Map<Entity, Outgoing[]>();
    const confide = (owner: Entity | undefined, block: Block, mask: number) => {
      if (!owner || !(mask & block.group._privateMask)) return;
      if (!secrets.has(owner)) secrets.set(owner, []);
      secrets.get(owner)!.push(blank(block.entity, [{ block, mask: mask & block.group._privateMask }]));
    };

    for (const entry of this.#touched.values()) {
      const { entity, spawned, family } = entry;
      if (!spawned && !family) continue;
      const [before, owner] = [this.#known.get(entity), ownerOf(entity)];
      this.#known.set(entity, owner);
      if (spawned) entry.family = entry.position = true;
      for (const block of blocksOf(entity)) {
        if (spawned) entry.blocks.push({ block, mask: (setMask(block) | block.dirty) & ~block.group._privateMask });
        // A new owner may remember older values, so it is sent those at their default too.
        if (owner !== before) confide(owner, block, ~block.group._eventMask);
      }
    }
    const entries = [...this.#touched.values()];
    for (const { block, mask } of dirty) {
      const { entity, group } = block;
      const isNews = block.isNew || mask & ~group._privateMask;
      block.dirty = 0;
      block.isNew = block.isListed = false;
      if (!this.#known.has(entity)) continue;
      if (mask & group._privateMask) confide(this.#known.get(entity), block, mask);
      if (isNews && !this.#touched.get(entity)?.spawned)
        entries.push(blank(entity, [{ block, mask: mask & ~group._privateMask }]));
    }

    const hasNews = entries.length || this.#removed.length;
    const shared = hasNews ? encodeDelta(this.#removed, entries, groups) : undefined;
    [this.#touched, this.#blocks, this.#removed] = [new Map(), [], []];
    return {
      shared,
      private: new Map([...secrets].map(([owner, own]) => [owner, encodeDelta([], own, groups)])),
      notify: () => dirty.forEach(({ block, mask }) => block.notify(mask)),
    };
  }

  /** The whole world as a player sees it. Call it right after `take`. */
  snapshot(player: Entity | undefined, groups: readonly NetvarGroup[]): Uint8Array {
    const entries = [...this.#known].map(([entity, owner]): Outgoing => {
      const hidden = (block: Block) => (player && owner === player ? 0 : block.group._privateMask);
      const blocks = blocksOf(entity).map((block) => ({ block, mask: setMask(block) & ~hidden(block) }));
      return { entity, spawned: true, family: true, position: true, blocks };
    });
    return encodeDelta([], entries, groups);
  }

  #entry(entity: Entity): Outgoing {
    let entry = this.#touched.get(entity);
    if (!entry) this.#touched.set(entity, (entry = blank(entity)));
    return entry;
  }
}
