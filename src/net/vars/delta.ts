import type { Entity, Position } from '../../core/entities/entity.js';
import { BitReader, BitWriter, MalformedError } from './bits.js';
import type { Block, NetvarGroup } from './netvar.js';

// The binary form of what changed. A delta is the ids that were removed, then for each entity that changed: the gap
// from the last id; a flag and the data for each of spawn, family and position; and its groups, each with a bit for
// every netvar and the values whose bits are set.

/** What to send of one entity. */
export interface Outgoing {
  readonly entity: Entity;
  spawned: boolean;
  family: boolean;
  position: boolean;
  /** The groups to send, with a mask of the netvars in each. */
  readonly blocks: [Block, number][];
}

/** What was received of one entity. */
export interface Incoming {
  readonly id: number;
  readonly prefab: string | undefined;
  readonly family: { readonly parent: number; readonly tags: string[] } | undefined;
  readonly position: Position | undefined;
  readonly groups: { readonly group: NetvarGroup; readonly mask: number; readonly values: unknown[] }[];
}

export interface Delta {
  readonly removed: number[];
  readonly entities: Incoming[];
}

const indexWidth = (groups: readonly NetvarGroup[]) => 32 - Math.clz32(Math.max(0, groups.length - 1));

/** `groups` is the list that both sides agreed on. */
export function encodeDelta(
  removed: readonly number[],
  entities: Outgoing[],
  groups: readonly NetvarGroup[],
): Uint8Array {
  const writer = new BitWriter();
  const width = indexWidth(groups);
  writer.count(removed.length);
  for (const id of removed) writer.count(id);
  writer.count(entities.length);
  let lastId = 0;
  for (const { entity, spawned, family, position, blocks } of entities.sort((a, b) => a.entity.id - b.entity.id)) {
    writer.count(entity.id - lastId);
    lastId = entity.id;
    if (writer.flag(spawned)) writer.text(entity.prefab);
    if (writer.flag(family)) {
      writer.count(entity.parent?.id ?? 0);
      writer.count(entity.tags.size);
      for (const tag of entity.tags) writer.text(tag);
    }
    const place = position ? entity.getPosition() : undefined;
    if (writer.flag(!!place)) {
      writer.float(place!.x);
      writer.float(place!.y);
    }
    for (const [{ group, vars }, mask] of blocks) {
      const index = groups.indexOf(group);
      if (index < 0) continue;
      writer.flag(true);
      writer.bits(index, width);
      writer.bits(mask, vars.length);
      for (let i = 0; i < vars.length; i++)
        if (mask & (1 << i)) group._fields[i]!.codec.write(writer, vars[i]!._synced);
    }
    writer.flag(false);
  }
  return writer.finish();
}

/** Reads a whole delta before any of it is applied. */
export function decodeDelta(bytes: Uint8Array, groups: readonly NetvarGroup[]): Delta {
  const reader = new BitReader(bytes);
  const width = indexWidth(groups);
  const list = <T>(read: () => T): T[] => {
    const items = [];
    for (let left = reader.count(); left > 0; left--) items.push(read());
    return items;
  };
  let id = 0;
  const removed = list(() => reader.count());
  const entities = list((): Incoming => {
    id += reader.count();
    const prefab = reader.flag() ? reader.text() : undefined;
    const family = reader.flag() ? { parent: reader.count(), tags: list(() => reader.text()) } : undefined;
    const position = reader.flag() ? { x: reader.float(), y: reader.float() } : undefined;
    const found: Incoming['groups'] = [];
    while (reader.flag()) {
      const group = groups[reader.bits(width)];
      if (!group) throw new MalformedError('it names an unknown group of netvars');
      const mask = reader.bits(group._fields.length);
      found.push({
        group,
        mask,
        values: group._fields.map(({ codec }, i) => (mask & (1 << i) ? codec.read(reader) : undefined)),
      });
    }
    return { id, prefab, family, position, groups: found };
  });
  return { removed, entities };
}
