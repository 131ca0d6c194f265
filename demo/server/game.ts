// The demo's world: its prefabs, and the checks on all that a player asks for.

import { Prefab } from 'hudsmith/core';
import { devToolsProtocol, serveDevTools } from 'hudsmith/mods/dev-tools/world';
import playerNotes from 'hudsmith/mods/player-notes/server';
import { isInRange, RpcError, type Authority, type AuthorityOptions } from 'hudsmith/net';
import {
  EQUIPMENT,
  HELD,
  netvars,
  protocol,
  REACH,
  RECIPES,
  toClient,
  toServer,
  WORLD_RADIUS,
  WORN_ON,
  type Kind,
} from '../shared/protocol.js';
import { Calendar, Fuel, Pickable, Stats, Walker } from './components.js';
import { worldAdapter } from './dev-tools.js';
import { Inventory } from './inventory.js';

const PLANTS = { tree: 'log', bush: 'berries', tuft: 'grass', rock: 'flint' } as const;

const prefabs = [
  new Prefab('world', (world) => void world.addComponent(Calendar)),
  new Prefab('player', (player) => {
    player.setPosition(Math.random() * 6 - 3, Math.random() * 4 - 2);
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
  ...Object.entries(PLANTS).map(
    ([name, yields]) => new Prefab(name, (plant) => void plant.addComponent(Pickable, yields)),
  ),
];

function generate(server: Authority): void {
  const names = ['tree', 'tree', 'tree', 'bush', 'tuft', 'tuft', 'rock'];
  const anywhere = () => (Math.random() * 2 - 1) * WORLD_RADIUS;
  for (let i = 0; i < 420; i++) {
    const place = { x: anywhere(), y: anywhere() };
    if (Math.hypot(place.x, place.y) > 4 && !server.findEntities(place, 2.5).length)
      server.spawnPrefab(names[i % names.length]!, place);
  }
}

function setUp(server: Authority): void {
  serveDevTools(server, worldAdapter(server));

  server.world.listenForEvent('playerjoined', ({ id, player }) => {
    // So that there is somebody to try Dev Tools. A real game would name its admins.
    if (!server.getUsers().some((user) => user.admin)) server.setAdmin(id);
    player!.listenForEvent('fainted', () => server.send(id, toClient.tell, 'fainted'));
  });

  server.handle(toServer.walk, ({ player }, x, y) => {
    const { dx, dy } = netvars.walker.of(player);
    const length = Math.max(1, Math.hypot(x, y));
    dx.set(x / length);
    dy.set(y / length);
  });

  server.handle(toServer.gather, ({ id, player }, target) => {
    const [pickable, inventory] = [target.getComponent(Pickable), player.getComponent(Inventory)!];
    // The extra allows for a client that is a little ahead of the server.
    if (!pickable || !isInRange(player, target, REACH + 1.5)) throw new RpcError('That is out of reach.');
    const needsAxe = pickable.yields === 'log';
    if (!target.hasTag('ripe')) return;
    if (needsAxe && !inventory.slots[EQUIPMENT.hands]) return server.send(id, toClient.tell, 'needAxe');
    if (!inventory.give(pickable.yields)) return server.send(id, toClient.tell, 'bagFull');
    pickable.pick();
    if (needsAxe && inventory.reduce(EQUIPMENT.hands, 5)) server.send(id, toClient.tell, 'wornOut');
  });

  server.handle(toServer.swap, ({ player }, slot) => player.getComponent(Inventory)!.move(HELD, slot));

  server.handle(toServer.use, ({ player }, slot) => {
    const inventory = player.getComponent(Inventory)!;
    const kind = inventory.slots[slot]?.kind ?? '';
    if (WORN_ON[kind]) return inventory.move(slot, WORN_ON[kind]);
    if (kind !== 'berries') return;
    inventory.reduce(slot, 1);
    player.getComponent(Stats)!.change('hunger', 20);
  });

  server.handle(toServer.craft, ({ id, player }, recipe) => {
    const inventory = player.getComponent(Inventory)!;
    const cost = Object.entries(player.hasTag('freecrafting') ? {} : RECIPES[recipe]) as [Kind, number][];
    if (cost.some(([kind, count]) => inventory.count(kind) < count)) throw new RpcError('You lack the ingredients.');
    const { x, y } = player.getPosition()!;
    if (recipe === 'campfire') server.spawnPrefab('fire', { x: x + 1.5, y });
    else if (!inventory.give(recipe)) return server.send(id, toClient.tell, 'bagFull');
    for (const [kind, count] of cost) inventory.take(kind, count);
  });

  // A real game would declare this `adminOnly`. Here anybody may hurry the seasons along.
  server.handle(toServer.setPace, ({ player }, pace) => void (Calendar.of(player).pace = pace));
}

export const game: AuthorityOptions = {
  protocols: [protocol, devToolsProtocol],
  prefabs,
  generate,
  setUp,
  mods: [playerNotes],
};
