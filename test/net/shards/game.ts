import { Component, Prefab } from 'hudsmith/core';
import { defineProtocol, net, Portal } from 'hudsmith/net';
import * as v from 'valibot';

export const protocol = defineProtocol('test', {
  netvars: { purse: { coins: net.byte() } },
  toServer: { travel: {}, earn: { reply: v.number() } },
  toShard: {
    log: { args: [v.any()] },
    whisper: { args: [v.string()], transient: true },
    double: { args: [v.number()], reply: v.number() },
  },
});
export const { netvars, toServer, toShard } = protocol;

/** Something that is saved: a player's coins, the world's coins, and what the world has heard. */
const holder = (key, initial) =>
  class extends Component {
    static key = key;
    value = structuredClone(initial);
    onSave() {
      return this.value;
    }
    onLoad(value) {
      this.value = value;
    }
  };
export const Coins = holder('coins', 0);
export const [Heard, Time] = [holder('heard', []), holder('time', 0)];

export const COINS_PER_SHARD = 100;
export const portalOf = (server) =>
  server
    .getEntities()
    .find(({ prefab }) => prefab === 'hole')
    ?.getComponent(Portal);

/** A world whose coins only ever move, from the ground to a player. */
export const game = {
  protocols: [protocol],
  shards: [{ id: 'forest' }, { id: 'caves' }],
  prefabs: [
    new Prefab('world', (world) => [Coins, Heard, Time].forEach((Type) => world.addComponent(Type))),
    new Prefab('player', (player) => void player.addComponent(Coins)),
    new Prefab('hole', (hole) => void hole.addComponent(Portal)),
  ],
  generate(server) {
    server.world.getComponent(Coins).value = COINS_PER_SHARD;
    server.spawnPrefab('hole', { x: server.cluster.isMaster ? 5 : -7, y: 0 });
  },
  setUp(server) {
    const { cluster, world } = server;
    const earn = ({ player }) => (world.getComponent(Coins).value--, ++player.getComponent(Coins).value);
    const hear = (from, what) => void world.getComponent(Heard).value.push(`${from} ${what}`);
    server.handle(toServer.earn, earn);
    // The coin is not saved before the player leaves with it.
    server.handle(toServer.travel, (user) => (earn(user), portalOf(server).enter(user.player)));
    world.listenForEvent('playerjoined', ({ player }) =>
      netvars.purse.of(player).coins.set(player.getComponent(Coins).value),
    );
    cluster.handle(toShard.log, hear);
    cluster.handle(toShard.whisper, hear);
    cluster.handle(toShard.double, (_, number) => number * 2);
    cluster.mirror(Time);
  },
};
