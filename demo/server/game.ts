// The demo's world: its shards, and the checks on all that a player asks for.

import type { Entity } from 'hudsmith/core';
import chat from 'hudsmith/mods/chat/server';
import { devToolsProtocol, serveDevTools } from 'hudsmith/mods/dev-tools/world';
import playerNotes from 'hudsmith/mods/player-notes/server';
import votes from 'hudsmith/mods/votes/server';
import { isInRange, Portal, RpcError, type Authority, type AuthorityOptions } from 'hudsmith/net';
import { DAY } from '../shared/calendar.js';
import {
  EQUIPMENT,
  HELD,
  netvars,
  protocol,
  REACH,
  RECIPES,
  SIGHT_RADIUS,
  toClient,
  toServer,
  toShard,
  WORN_ON,
  type Kind,
} from '../shared/protocol.js';
import { Calendar, Pickable, Stats } from './components.js';
import { worldAdapter } from './dev-tools.js';
import { Inventory } from './inventory.js';
import { generate, prefabs } from './prefabs.js';

/** The forest keeps the date, and the caves follow it. */
function setUpTime(server: Authority): void {
  const { cluster, mods } = server;
  const calendar = Calendar.of(server.world);
  cluster.mirror(Calendar);
  cluster.handle(toShard.setTime, (_, { scale = server.timeScale, ...date }) => {
    server.timeScale = scale;
    calendar.onLoad(date);
  });
  // A real game would declare this `adminOnly`. Here anybody may hurry the seasons along.
  server.handle(toServer.setPace, (_, pace) => cluster.broadcast(toShard.setTime, { pace }));
  mods.getApi(votes)?.addTopic({
    id: 'morning',
    question: 'Sleep until morning?',
    onPass: () => cluster.isMaster && calendar.onLoad({ seconds: Math.ceil(calendar.seconds / DAY) * DAY }),
  });
}

async function askWhereToWake(server: Authority, userId: string, player: Entity): Promise<void> {
  const { answer } = await server.showPopup(userId, toClient.fainted);
  if (answer === 'start') player.setPosition(0, 2);
}

function setUp(server: Authority): void {
  setUpTime(server);
  serveDevTools(server, worldAdapter(server));

  server.world.listenForEvent('playerjoined', ({ id, player }) => {
    // So that there is somebody to try Dev Tools. A real game would name its admins.
    if (!server.cluster.getUsers().some((user) => user.admin)) server.setAdmin(id);
    player!.listenForEvent('fainted', () => askWhereToWake(server, id, player!));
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

  server.handle(toServer.enter, ({ id, player }, target) => {
    const portal = target.getComponent(Portal);
    if (!portal || !isInRange(player, target, REACH + 1.5)) throw new RpcError('That is out of reach.');
    if (portal.isOpen) portal.enter(player);
    else server.send(id, toClient.tell, 'closed');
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
}

export const game: AuthorityOptions = {
  protocols: [protocol, devToolsProtocol],
  prefabs,
  interest: { radius: SIGHT_RADIUS },
  generate,
  setUp,
  mods: [playerNotes, votes, chat],
  // A page that is still open from the first release has no chat.
  reloadOlderClients: true,
  shards: [{ id: 'forest' }, { id: 'caves', tags: ['cave'] }],
};
