import type { Entity } from '../../core/entities/entity.js';
import { BitReader, BitWriter, MalformedError } from './bits.js';
import type { NetvarGroup, Selection } from './netvar.js';

// The binary form of what changed. A delta is three lists: the ids that were removed; the shapes, each with a flag and
// the data for spawn, family and position; and the blocks, each with its group, a bit for every netvar and the values
// whose bits are set. A shape or a block starts with the gap from the last one's id. Only if an entity was turned or
// scaled does a fourth list follow, of ids with their rotation and scale.
//
// The records are classes, and the lists share no helper. Once V8 has seen a snapshot's objects outlive a collection,
// it puts all later ones from the same literal among the long-lived, which makes a tick up to three times as slow.

/** What to send of one entity, apart from its netvars. */
export class OutgoingShape {
  spawned = false;
  family = false;
  position = false;
  transform = false;
  /** The entity's, at hand for sorting, which is done for each client that it is sent to. */
  readonly id: number;

  constructor(readonly entity: Entity) {
    this.id = entity.id;
  }
}

/** What was received of one entity, apart from its netvars. */
export class IncomingShape {
  constructor(
    readonly id: number,
    readonly prefab: string | undefined,
    readonly family: { readonly parent: number; readonly tags: string[] } | undefined,
    readonly x?: number,
    readonly y?: number,
  ) {}
}

/** What was received of one group's netvars on one entity. */
class IncomingBlock {
  constructor(
    readonly id: number,
    readonly group: NetvarGroup,
    readonly mask: number,
    /** Where its values, one for each bit that is set, start among the delta's. */
    readonly start: number,
  ) {}
}

export interface Delta {
  readonly removed: number[];
  readonly shapes: IncomingShape[];
  readonly blocks: IncomingBlock[];
  readonly values: unknown[];
  readonly transforms: [id: number, rotation: number, scaleX: number, scaleY: number][];
}

/** What a shape or a block takes, as a first guess. */
const USUAL_BYTES = 16;

const indexWidth = (groups: readonly NetvarGroup[]) => 32 - Math.clz32(Math.max(0, groups.length - 1));

/** `groups` is the list that both sides agreed on. */
export function encodeDelta(
  removed: readonly number[],
  shapes: readonly OutgoingShape[],
  selections: readonly Selection[],
  groups: readonly NetvarGroup[],
): Uint8Array {
  const writer = new BitWriter(USUAL_BYTES * (shapes.length + selections.length));
  writer.count(removed.length);
  for (const id of removed) writer.count(id);
  writeShapes(writer, shapes);
  writeBlocks(writer, selections, groups);
  writeTransforms(writer, shapes);
  return writer.finish();
}

function writeShapes(writer: BitWriter, shapes: readonly OutgoingShape[]): void {
  writer.count(shapes.length);
  let lastId = 0;
  for (const { id, entity, spawned, family, position } of shapes.toSorted((a, b) => a.id - b.id)) {
    writer.count(id - lastId);
    lastId = id;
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
  }
}

function writeBlocks(writer: BitWriter, selections: readonly Selection[], groups: readonly NetvarGroup[]): void {
  const agreed = selections.filter(({ block }) => groups.includes(block.group));
  const width = indexWidth(groups);
  writer.count(agreed.length);
  let lastId = 0;
  for (const { block, mask } of agreed.sort((a, b) => a.block.entity.id - b.block.entity.id)) {
    const { entity, group, vars } = block;
    writer.count(entity.id - lastId);
    lastId = entity.id;
    writer.bits(groups.indexOf(group), width);
    writer.bits(mask, vars.length);
    for (let i = 0; i < vars.length; i++) if (mask & (1 << i)) group._fields[i]!.codec.write(writer, vars[i]!._synced);
  }
}

function writeTransforms(writer: BitWriter, shapes: readonly OutgoingShape[]): void {
  const changed = shapes.filter((shape) => shape.transform);
  if (changed.length) writer.count(changed.length);
  for (const { entity } of changed) {
    writer.count(entity.id);
    for (const value of [entity.getRotation(), entity.getScale().x, entity.getScale().y]) writer.float(value);
  }
}

/** Reads a whole delta before any of it is applied. */
export function decodeDelta(bytes: Uint8Array, groups: readonly NetvarGroup[]): Delta {
  const reader = new BitReader(bytes);
  const delta: Delta = { removed: [], shapes: [], blocks: [], values: [], transforms: [] };
  for (let left = reader.count(); left > 0; left--) delta.removed.push(reader.count());
  for (let left = reader.count(), id = 0; left > 0; left--)
    delta.shapes.push(readShape(reader, (id += reader.count())));
  for (let left = reader.count(), id = 0; left > 0; left--)
    delta.blocks.push(readBlock(reader, (id += reader.count()), groups, delta.values));
  for (let left = reader.isAtEnd ? 0 : reader.count(); left > 0; left--)
    delta.transforms.push([reader.count(), reader.float(), reader.float(), reader.float()]);
  return delta;
}

function readTags(reader: BitReader): string[] {
  const tags = [];
  for (let left = reader.count(); left > 0; left--) tags.push(reader.text());
  return tags;
}

function readShape(reader: BitReader, id: number): IncomingShape {
  const prefab = reader.flag() ? reader.text() : undefined;
  const family = reader.flag() ? { parent: reader.count(), tags: readTags(reader) } : undefined;
  return reader.flag()
    ? new IncomingShape(id, prefab, family, reader.float(), reader.float())
    : new IncomingShape(id, prefab, family);
}

function readBlock(reader: BitReader, id: number, groups: readonly NetvarGroup[], values: unknown[]): IncomingBlock {
  const group = groups[reader.bits(indexWidth(groups))];
  if (!group) throw new MalformedError('it names an unknown group of netvars');
  const fields = group._fields;
  const block = new IncomingBlock(id, group, reader.bits(fields.length), values.length);
  for (let i = 0; i < fields.length; i++) if (block.mask & (1 << i)) values.push(fields[i]!.codec.read(reader));
  return block;
}
