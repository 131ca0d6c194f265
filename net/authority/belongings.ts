// The children that are marked to travel with a player.
//
// They are kept inside the player's own record, and never under a key of their own. So whatever keeps the player on
// exactly one shard does the same for them, and one transaction covers an item's move between the ground and a player.

import type { Entity } from '../../core/entities/entity.js';
import { recordOf } from '../../core/entities/records.js';
import type { Sim } from '../../core/entities/sim.js';
import { blame } from '../../core/ownership.js';
import type { FamilyRecord } from './stored-record.js';

/** The children that are saved with an entity. A player's have to be marked, and those take all of theirs. */
const carriedBy = (entity: Entity, isPlayer: boolean) =>
  entity.children.filter((child) => child.persists && child.prefab && (child.travels || !isPlayer));

/** Gives a record and all that is in it new ids, since those of another shard mean nothing here. */
export const withNewIds = (record: FamilyRecord, sim: Sim): FamilyRecord => ({
  ...record,
  id: sim._newId(),
  children: record.children?.map((child) => withNewIds(child, sim)),
});

/** Saves players with their belongings, and brings them back. */
export class Belongings {
  /** The records of an entity's children that cannot exist for now, as when their prefab is a missing mod's. */
  readonly #shelved = new WeakMap<Entity, FamilyRecord[]>();

  constructor(private readonly sim: Sim) {}

  /** `previous` gives the record as it was last saved. */
  recordOf(entity: Entity, previous: () => FamilyRecord | undefined, isPlayer = true): FamilyRecord {
    const children = carriedBy(entity, isPlayer).map((child) =>
      this.#recordOfChild(child, () => previous()?.children?.find(({ id }) => id === child.id)),
    );
    children.push(...(this.#shelved.get(entity) ?? []));
    return { ...recordOf(entity, previous), parent: undefined, children: children.length ? children : undefined };
  }

  /** A child has been loaded by the time of its parent's `onLoad`. */
  restore(record: FamilyRecord, prepare: (entity: Entity) => void, isPlayer = true): Entity {
    return this.sim._restore(record, prepare, (entity) => {
      // What its prefab has just given it is a newcomer's outfit, and would be doubled each time.
      for (const child of carriedBy(entity, isPlayer)) child.remove();
      for (const child of record.children ?? []) if (!this.#restoreChild(entity, child)) this.#shelve(entity, child);
    });
  }

  /** Puts aside those of a player's belongings that are about to be removed with their prefab. */
  rescue(entity: Entity, doomed: ReadonlySet<Entity>, isPlayer = true): void {
    for (const child of carriedBy(entity, isPlayer)) {
      if (!doomed.has(child)) this.rescue(child, doomed, false);
      else
        this.#shelve(
          entity,
          this.#recordOfChild(child, () => undefined),
        );
    }
  }

  #recordOfChild(child: Entity, previous: () => FamilyRecord | undefined): FamilyRecord {
    return { ...this.recordOf(child, previous, false), travels: child.travels || undefined };
  }

  #restoreChild(parent: Entity, record: FamilyRecord): boolean {
    const registration = this.sim.prefabs._find(record.prefab);
    if (!registration) return false;
    try {
      this.restore(record, (child) => parent.addChild(child), false).travels = !!record.travels;
      return true;
    } catch (error) {
      return blame(registration.scope, error) ?? false;
    }
  }

  #shelve(parent: Entity, record: FamilyRecord): void {
    this.#shelved.set(parent, [...(this.#shelved.get(parent) ?? []), record]);
  }
}
