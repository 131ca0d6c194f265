import type { Entity } from 'hudsmith/core';
import { hash, playerInfo, portalInfo } from 'hudsmith/net';
import { netvars, WALK_SPEED } from '../shared/protocol.js';
import type { Figure } from './scene.js';

const SHIRTS = ['#b5402f', '#3f6fb5', '#4f8f41', '#8a4fa8', '#d08a1e', '#2a9490'];

const walkers = new WeakMap<Entity, Required<Omit<Figure, 'ripe'>>>();

/** How to draw an entity, `dt` seconds after the last frame. */
export function figureOf(entity: Entity, dt: number): Figure | undefined {
  const position = entity.getPosition();
  if (!position || entity.prefab !== 'player')
    return (
      position && {
        ...position,
        kind: entity.prefab as Figure['kind'],
        ripe: entity.hasTag('ripe') || (portalInfo.has(entity) && portalInfo.of(entity).open.value()),
      }
    );

  const { userId } = playerInfo.of(entity);
  const shirt = SHIRTS[hash(userId.value()) % SHIRTS.length]!;
  const figure = walkers.get(entity) ?? {
    ...position,
    kind: 'walker',
    shirt,
    facing: 1,
    stride: 0,
  };
  walkers.set(entity, figure);
  // Between ticks a walker goes on along its heading, and is drawn toward where the server has it.
  const { dx, dy } = netvars.walker.of(entity);
  const pull = Math.min(1, 6 * dt);
  figure.x += dx.value() * WALK_SPEED * dt + (position.x - figure.x) * pull;
  figure.y += dy.value() * WALK_SPEED * dt + (position.y - figure.y) * pull;
  figure.facing = Math.sign(dx.value()) || figure.facing;
  figure.stride = dx.value() || dy.value() ? figure.stride + WALK_SPEED * dt : 0;
  return figure;
}
