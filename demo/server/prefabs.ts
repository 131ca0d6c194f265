// What there is in the forest and in the caves.

import { Prefab } from 'hudsmith/core';
import { Portal, type Authority } from 'hudsmith/net';
import { EQUIPMENT, WORLD_RADIUS } from '../shared/protocol.js';
import { Calendar, Fuel, isInCave, Pickable, Stats, Walker } from './components.js';
import { Inventory } from './inventory.js';

const PLANTS = {
  tree: 'log',
  bush: 'berries',
  tuft: 'grass',
  rock: 'flint',
  glowbush: 'berries',
  stalagmite: 'flint',
} as const;

export const prefabs = [
  new Prefab('world', (world) => void world.addComponent(Calendar)),
  new Prefab('player', (player) => {
    player.setPosition(Math.random() * 6 - 3, Math.random() * 4 - 2);
    // Players and portals are pointed to from the edge of the screen, however far away they are.
    player.addTag('global');
    player.addComponent(Walker);
    player.addComponent(Stats);
    const inventory = player.addComponent(Inventory);
    inventory.give('axe');
    inventory.move(0, EQUIPMENT.hands);
  }),
  new Prefab('fire', (fire) => {
    fire.addTag('fire');
    fire.addComponent(Fuel);
  }),
  ...['sinkhole', 'stairs'].map(
    (name) =>
      new Prefab(name, (way) => {
        way.addTag('portal');
        way.addTag('global');
        way.addComponent(Portal);
      }),
  ),
  ...Object.entries(PLANTS).map(
    ([name, yields]) => new Prefab(name, (plant) => void plant.addComponent(Pickable, yields)),
  ),
];

export function generate(server: Authority): void {
  const isCave = isInCave(server.world);
  const names = isCave
    ? ['stalagmite', 'stalagmite', 'glowbush', 'rock']
    : ['tree', 'tree', 'tree', 'bush', 'tuft', 'tuft', 'rock'];
  server.spawnPrefab(isCave ? 'stairs' : 'sinkhole', isCave ? { x: 0, y: 0 } : { x: -4, y: -1 });
  const anywhere = () => (Math.random() * 2 - 1) * WORLD_RADIUS;
  for (let i = 0; i < 420; i++) {
    const place = { x: anywhere(), y: anywhere() };
    if (Math.hypot(place.x, place.y) > 6 && !server.findEntities(place, 2.5).length)
      server.spawnPrefab(names[i % names.length]!, place);
  }
}
