import type { Entity, Position } from '../../core/entities/entity.js';
import { BitReader, BitWriter, MalformedError } from './bits.js';
import type { NetvarGroup, Selection } from './netvar.js';

// The binary form of what changed. A delta is the ids that were removed, then for each entity that changed: the gap
// from the last id; a flag and the data for each of spawn, family and position; and its groups, each with a bit for
// every netvar and the values whose bits are set.

/** What to send of one entity. */
export interface Outgoing {
  readonly entity: Entity;
  spawned: boolean;
  family: boolean;
  position: boolean;
  readonly blocks: Selection[];
}

interface IncomingGroup {
  readonly group: NetvarGroup;
  readonly mask: number;
  /** By the netvar's index. */
  readonly values: readonly unknown[];
}

/** What was received of one entity. */
export interface Incoming {
  readonly id: number;
  readonly prefab: string | undefined;
  readonly family: { readonly parent: number; readonly tags: string[] } | undefined;
  readonly position: Position | undefined;
  readonly groups: readonly IncomingGroup[];
}

export interface Delta {
  readonly removed: number[];
  readonly entities: Incoming[];
}

/** What one entity's change takes, as a first guess. */
const USUAL_BYTES = 16;

const indexWidth = (groups: readonly NetvarGroup[]) => 32 - Math.clz32(Math.max(0, groups.length - 1));

/** Sorts by id, and joins the entries of one entity. Only the first of them may have more than blocks. */
function inOrder(entries: Outgoing[]): Outgoing[] {
  if (entries.every(({ entity }, i) => !i || entries[i - 1]!.entity.id < entity.id)) return entries;
  const joined: Outgoing[] = [];
  for (const entry of entries.sort((a, b) => a.entity.id - b.entity.id)) {
    const last = joined.at(-1);
    if (last?.entity === entry.entity) last.blocks.push(...entry.blocks);
    else joined.push(entry);
  }
  return joined;
}

/** `groups` is the list that both sides agreed on. */
export function encodeDelta(
  removed: readonly number[],
  entries: Outgoing[],
  groups: readonly NetvarGroup[],
): Uint8Array {
  const entities = inOrder(entries);
  const writer = new BitWriter(USUAL_BYTES * entities.length);
  const width = indexWidth(groups);
  writer.count(removed.length);
  for (const id of removed) writer.count(id);
  writer.count(entities.length);
  let lastId = 0;
  for (const { entity, spawned, family, position, blocks } of entities) {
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
    for (const { block, mask } of blocks) {
      const { group, vars } = block;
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
  const removed = readList(reader, () => reader.count());
  const entities: Incoming[] = [];
  for (let left = reader.count(), id = 0; left > 0; left--) {
    id += reader.count();
    entities.push({
      id,
      prefab: reader.flag() ? reader.text() : undefined,
      family: reader.flag() ? { parent: reader.count(), tags: readList(reader, () => reader.text()) } : undefined,
      position: reader.flag() ? { x: reader.float(), y: reader.float() } : undefined,
      groups: readGroups(reader, groups),
    });
  }
  return { removed, entities };
}

function readList<T>(reader: BitReader, read: () => T): T[] {
  const items = [];
  for (let left = reader.count(); left > 0; left--) items.push(read());
  return items;
}

function readGroups(reader: BitReader, groups: readonly NetvarGroup[]): IncomingGroup[] {
  if (!reader.flag()) return [];
  // Most have one group, and a list that starts empty would be given room for many.
  const found = [readGroup(reader, groups)];
  while (reader.flag()) found.push(readGroup(reader, groups));
  return found;
}

function readGroup(reader: BitReader, groups: readonly NetvarGroup[]): IncomingGroup {
  const group = groups[reader.bits(indexWidth(groups))];
  if (!group) throw new MalformedError('it names an unknown group of netvars');
  const fields = group._fields;
  const mask = reader.bits(fields.length);
  const values = new Array<unknown>(fields.length);
  for (let i = 0; i < fields.length; i++) if (mask & (1 << i)) values[i] = fields[i]!.codec.read(reader);
  return { group, mask, values };
}
