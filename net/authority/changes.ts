import type { Entity } from '../../core/entities/entity.js';
import type { Change } from '../../core/entities/contracts.js';
import { encodeDelta, OutgoingShape } from '../vars/delta.js';
import { Selection, type Block, type NetvarGroup } from '../vars/netvar.js';

/** One tick's news. */
export interface News {
  /** The ids of the entities that have gone. */
  readonly removed: readonly number[];
  /** With the selections, what anybody may be told. */
  readonly shapes: readonly OutgoingShape[];
  readonly selections: readonly Selection[];
  /** What each player gets besides, encoded. */
  readonly private: ReadonlyMap<Entity, Uint8Array>;
  /** Raises the dirty events on this side. */
  notify(): void;
}

/** The player who is an entity, or an ancestor of it. */
function ownerOf(entity: Entity | undefined): Entity | undefined {
  return !entity || entity.hasTag('player') ? entity : ownerOf(entity.parent);
}

/** The netvars that a joiner has to be told of. */
const setMask = ({ vars, group }: Block) =>
  vars.reduce((mask, { _synced }, i) => (_synced === group._fields[i]!.codec.initial ? mask : mask | (1 << i)), 0);

const blocksOf = (entity: Entity) => [...(entity._netvars?.values() ?? [])];

/** Adds all there is to know of an entity to the lists of a delta, for a client that lacks it. */
export function describeWhole(
  entity: Entity,
  isOwner: boolean,
  shapes: OutgoingShape[],
  selections: Selection[],
): void {
  const shape = new OutgoingShape(entity);
  shape.spawned = shape.family = shape.position = true;
  shape.transform = entity._isTransformed;
  shapes.push(shape);
  for (const block of blocksOf(entity))
    selections.push(new Selection(block, setMask(block) & ~(isOwner ? 0 : block.group._privateMask)));
}

/** The delta of a tick for clients that have the whole world, if anything has happened. */
export const encodeNews = (
  { removed, shapes, selections }: News,
  groups: readonly NetvarGroup[],
): Uint8Array | undefined =>
  removed.length || shapes.length || selections.length ? encodeDelta(removed, shapes, selections, groups) : undefined;

/** Collects what changes in a world during a tick. */
export class Changes {
  /** The entities that clients may have, each with the owner who has its private netvars. */
  readonly #known = new Map<Entity, Entity | undefined>();
  #touched = new Map<Entity, OutgoingShape>();
  #blocks: Block[] = [];
  #removed: number[] = [];

  /** Whether clients may have an entity, as of the last `take`. */
  isNetworked(entity: Entity): boolean {
    return this.#known.has(entity);
  }

  note(entity: Entity, change: Change): void {
    if (change === 'removed') {
      this.#touched.delete(entity);
      if (this.#known.delete(entity)) this.#removed.push(entity.id);
    } else if (
      change === 'spawned'
        ? !!entity.prefab && entity.sim.prefabs.get(entity.prefab)?.options.networked !== false
        : this.#known.has(entity)
    ) {
      this.#shapeOf(entity)[change] = true;
      // Its children may have a new owner too.
      if (change === 'family') for (const child of entity.children) this.note(child, change);
    }
  }

  noteBlock(block: Block): void {
    if (!block.isListed) this.#blocks.push(block);
    block.isListed = true;
  }

  /** Returns the tick's changes, and starts afresh. */
  take(groups: readonly NetvarGroup[]): News {
    const shapes = [...this.#touched.values()];
    const open: Selection[] = [];
    const secrets = new Map<Entity, Selection[]>();
    const confide = (owner: Entity | undefined, block: Block, mask: number) => {
      if (!owner || !(mask & block.group._privateMask)) return;
      if (!secrets.has(owner)) secrets.set(owner, []);
      secrets.get(owner)!.push(new Selection(block, mask & block.group._privateMask));
    };

    for (const shape of shapes) {
      const { entity, spawned, family } = shape;
      if (!spawned && !family) continue;
      const [before, owner] = [this.#known.get(entity), ownerOf(entity)];
      this.#known.set(entity, owner);
      if (spawned) shape.family = shape.position = true;
      if (spawned) shape.transform = entity._isTransformed;
      for (const block of blocksOf(entity)) {
        if (spawned) open.push(new Selection(block, (setMask(block) | block.dirty) & ~block.group._privateMask));
        // A new owner may remember older values, so it is sent those at their default too.
        if (owner !== before) confide(owner, block, ~block.group._eventMask);
      }
    }
    const dirty = this.#blocks.map((block) => block.takeDirty());
    for (const selection of dirty) {
      const { block, mask } = selection;
      const { entity, group } = block;
      const openMask = mask & ~group._privateMask;
      const isNews = block.isNew || openMask;
      block.isNew = block.isListed = false;
      if (!this.#known.has(entity)) continue;
      if (mask !== openMask) confide(this.#known.get(entity), block, mask);
      if (isNews && !this.#touched.get(entity)?.spawned)
        open.push(mask === openMask ? selection : new Selection(block, openMask));
    }

    const removed = this.#removed;
    [this.#touched, this.#blocks, this.#removed] = [new Map(), [], []];
    return {
      removed,
      shapes,
      selections: open,
      private: new Map([...secrets].map(([owner, own]) => [owner, encodeDelta([], [], own, groups)])),
      notify: () => dirty.forEach(({ block, mask }) => block.notify(mask)),
    };
  }

  /** Some entities, by default all, as a player sees them. Call it right after `take`. */
  snapshot(
    player: Entity | undefined,
    groups: readonly NetvarGroup[],
    entities: Iterable<Entity> = this.#known.keys(),
  ): Uint8Array {
    const [shapes, selections]: [OutgoingShape[], Selection[]] = [[], []];
    for (const entity of entities)
      describeWhole(entity, !!player && this.#known.get(entity) === player, shapes, selections);
    return encodeDelta([], shapes, selections, groups);
  }

  #shapeOf(entity: Entity): OutgoingShape {
    let shape = this.#touched.get(entity);
    if (!shape) this.#touched.set(entity, (shape = new OutgoingShape(entity)));
    return shape;
  }
}
