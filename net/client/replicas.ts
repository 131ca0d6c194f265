import type { Entity } from '../../core/entities/entity.js';
import type { Sim } from '../../core/entities/sim.js';
import { deepEqual } from '../../core/merge.js';
import { asScope } from '../../core/ownership.js';
import type { Delta, IncomingShape } from '../vars/delta.js';
import type { Block } from '../vars/netvar.js';
import type { References } from './references.js';

/** The tags that the server gave each replica, as opposed to any that were added here. */
const sentTags = new WeakMap<Entity, readonly string[]>();

/**
 * Applies one tick to a client's world. Nothing is told of it until all of it is in place and `finish` is called. There
 * are `references` only where the client is sent a part of the world.
 */
export function applyTick(
  sim: Sim,
  deltas: readonly Delta[],
  isSnapshot: boolean,
  references: References | undefined,
): { finish(): void } {
  const shapes = ([] as IncomingShape[]).concat(...deltas.map((delta) => delta.shapes));
  const gone = new Set(deltas.flatMap((delta) => delta.removed).flatMap((id) => sim.getEntity(id) ?? []));
  if (isSnapshot) {
    // A replica that is still there keeps its identity, and so its listeners.
    const prefabs = new Map(shapes.map(({ id, prefab }) => [id, prefab]));
    for (const entity of sim.getEntities())
      if (entity.id > 0 && prefabs.get(entity.id) !== entity.prefab) gone.add(entity);
  }
  gone.delete(sim.world);
  // Out of the world's list at once, since the same id may be spawned again in this very tick.
  for (const entity of gone) sim._unlist(entity);

  const born = new Set<Entity>();
  for (const { id, prefab } of shapes) if (prefab && !sim.getEntity(id)) born.add(sim._create(prefab, id));
  for (const { id, family } of shapes) {
    const entity = family && sim.getEntity(id);
    entity?.parent?.removeChild(entity);
  }
  for (const shape of shapes) {
    const entity = sim.getEntity(shape.id);
    if (entity) applyShape(entity, shape);
    // A snapshot leaves out the rotation and the scale where they are the default.
    if (entity && isSnapshot) applyTransform(entity, 0, 1, 1);
  }
  for (const { transforms } of deltas)
    for (const [id, ...values] of transforms) applyTransform(sim.getEntity(id), ...values);

  // A group that a snapshot leaves out is one that the entity no longer has.
  const held = isSnapshot ? shapes.flatMap(({ id }) => [...(sim.getEntity(id)?._netvars?.values() ?? [])]) : [];
  const changed: Block[] = [];
  for (const block of held) block.isReal = false;
  for (const { blocks, values } of deltas) {
    for (const { id, group, mask, start } of blocks) {
      const entity = sim.getEntity(id);
      if (!entity) continue;
      const block = group._blockOf(entity);
      block.isReal = true;
      references?.note(block);
      applyBlock(block, mask, values, start, isSnapshot, changed);
    }
  }
  for (const block of held) if (!block.isReal) applyBlock(block, 0, [], 0, true, changed);
  references?.touch([...gone, ...born], changed);
  const dirty = changed.map((block) => block.takeDirty());

  return {
    finish() {
      for (const entity of gone) entity.remove();
      for (const entity of born) if (!entity.removed) sim._finish(entity);
      // A new replica's watchers have just been given its values, so only its events are news.
      for (const { block, mask } of dirty)
        block.notify(born.size && born.has(block.entity) ? mask & block.group._eventMask : mask);
    },
  };
}

function applyShape(entity: Entity, { family, x, y }: IncomingShape): void {
  if (x !== undefined) entity.setPosition(x, y!);
  if (!family) return;
  asScope(entity._maker, () => {
    for (const tag of sentTags.get(entity) ?? []) if (!family.tags.includes(tag)) entity.removeTag(tag);
    for (const tag of family.tags) entity.addTag(tag);
  });
  sentTags.set(entity, family.tags);
  entity.sim.getEntity(family.parent)?.addChild(entity);
}

function applyTransform(entity: Entity | undefined, rotation: number, scaleX: number, scaleY: number): void {
  entity?.setRotation(rotation);
  entity?.setScale(scaleX, scaleY);
}

/** `values` has one for each bit of the mask, from `start` on. */
function applyBlock(
  block: Block,
  mask: number,
  values: readonly unknown[],
  start: number,
  isSnapshot: boolean,
  changed: Block[],
): void {
  let news = 0;
  for (let i = 0, next = start; i < block.vars.length; i++) {
    const isSent = !!(mask & (1 << i));
    if (!isSent && !isSnapshot) continue;
    const netvar = block.vars[i]!;
    // A snapshot leaves out what is at its default, and is news only where it differs.
    const value = isSent ? values[next++] : block.group._fields[i]!.codec.initial;
    if (!isSnapshot || !deepEqual(value, netvar._local)) news |= 1 << i;
    netvar._synced = netvar._local = value;
  }
  if (news && !block.dirty) changed.push(block);
  block.dirty |= news;
}
