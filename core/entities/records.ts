import { isRecord } from '../merge.js';
import { enter, isOver } from '../gate.js';
import type { Entity } from './entity.js';

/** An entity as it is saved. Its prefab and its components' `onLoad` make up the rest, tags and netvars included. */
export interface EntityRecord {
  readonly id: number;
  readonly prefab: string;
  readonly position?: readonly [x: number, y: number];
  /** Both are there only for an entity that is turned or scaled. */
  readonly rotation?: number;
  readonly scale?: readonly [x: number, y: number];
  readonly parent?: number;
  readonly components: Readonly<Record<string, unknown>>;
}

export function isEntityRecord(value: unknown): value is EntityRecord {
  if (!isRecord(value)) return false;
  const { id, prefab, position = [0, 0], rotation = 0, scale = [1, 1], parent = 1, components } = value;
  const isId = (number: unknown) => Number.isSafeInteger(number) && (number as number) > 0;
  const isPair = (pair: unknown) => Array.isArray(pair) && pair.length === 2 && pair.every(Number.isFinite);
  const isPlaced = isPair(position) && isPair(scale) && Number.isFinite(rotation);
  return isId(id) && isId(parent) && typeof prefab === 'string' && isPlaced && isRecord(components);
}

/** A component whose `onSave` throws keeps what `previous` had for it. */
export function recordOf(entity: Entity, previous?: () => EntityRecord | undefined): EntityRecord {
  const components = { ...entity._shelved };
  for (const [key, { component, scope }] of entity._components) {
    // Data that is still on the shelf could not be loaded, and is not to be replaced by a fresh start.
    if (!component.onSave || Object.hasOwn(components, key)) continue;
    const saved = enter(isOver(scope) ? undefined : scope, () => ({ data: component.onSave!() }));
    components[key] = saved ? saved.data : previous?.()?.components[key];
  }
  const { id, prefab, parent } = entity;
  const place = entity.getPosition();
  const position = place && ([place.x, place.y] as const);
  if (!entity._isTransformed) return { id, prefab, position, parent: parent?.id, components };
  const { x, y } = entity.getScale();
  return { id, prefab, position, rotation: entity.getRotation(), scale: [x, y], parent: parent?.id, components };
}

export function placeAsSaved(entity: Entity, { position, rotation, scale }: EntityRecord): void {
  if (position) entity.setPosition(...position);
  if (rotation !== undefined) entity.setRotation(rotation);
  if (scale) entity.setScale(...scale);
}

/** Whether an entity is saved: it and all its ancestors have to persist, and to have a prefab. */
export const isSaved = (entity: Entity): boolean =>
  entity.persists && !!entity.prefab && (!entity.parent || isSaved(entity.parent));
