import { Prefab } from 'hudsmith/core';
import { defineServerMod, memoryBus, Portal } from 'hudsmith/net';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../../project/harness.js';
import { arrived, startCluster } from './buses.js';
import { Coins, game, toServer } from './game.js';

const item = (name, fn = () => {}) => new Prefab(name, (entity) => void (entity.addComponent(Coins), fn(entity)));
const prefabs = [...game.prefabs, item('bag'), item('gem'), item('shadow')];

/** A family as text, such as `player[bag 2[gem 3]]`. */
const describe = (entity) =>
  `${entity.prefab} ${entity.getComponent(Coins).value}${entity.children.length ? `[${entity.children.map(describe)}]` : ''}`;

function give(parent, prefab, value, travels = false) {
  const child = parent.addChild(parent.sim.spawnPrefab(prefab, { x: 1, y: 2 }));
  child.getComponent(Coins).value = value;
  return Object.assign(child, { travels });
}

const countIn = (saves, word) =>
  Object.values(saves).reduce(
    (sum, { records }) => sum + [...records.values()].join().split(`"prefab":"${word}"`).length - 1,
    0,
  );

test('a marked child travels with all that is in it, there and back, and an unmarked one does not', async (t) => {
  const { join, live, saves } = await startCluster(t, memoryBus(), { prefabs });
  const wren = await join('Wren');
  const [player] = live.forest.getPlayers();
  const gem = live.forest.spawnPrefab('gem');
  await live.forest.save();
  give(player, 'bag', 2, true).addChild(gem);
  give(player, 'shadow', 0);
  for (const [shardId, coins] of [
    ['caves', 1],
    ['forest', 2],
  ]) {
    wren.send(toServer.travel);
    await arrived(wren, shardId);
    assert.equal(describe(live[shardId].getPlayers()[0]), `player ${coins}[bag 2[gem 0]]`);
    const [bag] = wren.player.children;
    assert.deepEqual([bag.prefab, bag.getPosition(), bag.children[0].prefab], ['bag', { x: 1, y: 2 }, 'gem']);
    await live.forest.cluster.save();
    assert.deepEqual([countIn(saves, 'bag'), countIn(saves, 'gem')], [1, 1]);
  }
});

test('it is there once, whichever side loses what it had not saved', async (t) => {
  for (const victim of ['forest', 'caves']) {
    const { join, live, saves, stop, start } = await startCluster(t, memoryBus(), { prefabs });
    const wren = await join('Wren');
    give(live.forest.getPlayers()[0], 'bag', 2, true);
    await live.forest.save();
    saves[victim].isBroken = true;
    wren.send(toServer.travel);
    await eventually(() => !live[victim].isSaving);
    await stop(victim);
    await start(victim);
    const shardId = victim === 'forest' ? 'forest' : 'caves';
    await arrived(wren, shardId);
    assert.deepEqual(live[shardId].getPlayers()[0].children.map(describe), ['bag 2']);
    await live.forest.cluster.save();
    assert.equal(countIn(saves, 'bag'), 1);
  }
});

test("a prefab's own gift is not doubled, and a child that is put down stays", async (t) => {
  const player = item('player', (entity) => give(entity, 'bag', 1, true));
  const { join, live } = await startCluster(t, memoryBus(), { prefabs: [...prefabs, player] });
  const wren = await join('Wren');
  wren.send(toServer.travel);
  await arrived(wren, 'caves');
  const [visitor] = live.caves.getPlayers();
  assert.equal(describe(visitor), 'player 1[bag 1]');
  const [bag] = visitor.children;
  visitor.removeChild(bag);
  wren.send(toServer.travel);
  await arrived(wren, 'forest');
  assert.deepEqual([describe(live.forest.getPlayers()[0]), bag.removed], ['player 2', false]);
});

test("a mod's item is kept while the mod is off, on whichever shard", async (t) => {
  const info = { id: 'pets', name: 'Pets', version: '1.0.0', side: 'server' };
  const mods = [defineServerMod(info, (mod) => mod.addPrefab(item('cat')))];
  const { join, live } = await startCluster(t, memoryBus(), { mods });
  const wren = await join('Wren');
  give(live.forest.getPlayers()[0], 'cat', 9, true);
  await live.forest.mods.disable('pets');
  await eventually(() => wren.state.status === 'connected' && live.forest.getPlayers()[0]?.children.length === 0);
  live.forest.cluster.migrate(wren.user.id, 'caves');
  await arrived(wren, 'caves');
  assert.equal(describe(live.caves.getPlayers()[0]), 'player 0[cat 9]');
});

test('a cluster lists the portals of its connected shards', async (t) => {
  const { live, stop } = await startCluster(t, memoryBus(), { prefabs });
  const list = () =>
    live.forest.cluster
      .getPortals()
      .map(({ shardId, id = '', to, isOpen, position }) => `${shardId}>${to} ${id} ${isOpen} ${position.x}`);
  const gate = live.caves.spawnPrefab('gem', { x: 3, y: 0 });
  gate.addComponent(Portal, { to: 'forest', id: 'gate' });
  await eventually(() => list().length === 3);
  assert.deepEqual(list(), ['forest>caves  true 5', 'caves>forest  true -7', 'caves>forest gate true 3']);
  assert.equal(live.forest.cluster.getPortals()[2].entityId, gate.id);
  gate.remove();
  await eventually(() => list().length === 2);
  await stop('caves');
  assert.deepEqual(list(), ['forest>caves  false 5']);
});
