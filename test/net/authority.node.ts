import { Component, Prefab } from 'hudsmith/core';
import { defineServerMod, memoryStorage, playerInfo, webStorage } from 'hudsmith/net';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startWorld } from './world.js';

class Purse extends Component {
  static key = 'purse';
  coins = 0;
  onSave() {
    return this.coins;
  }
  onLoad(coins) {
    this.coins = coins;
  }
}

const tokens = (token) => ({ getItem: () => token ?? null, setItem: (_, value) => (token = value) });
const serverMod = (id, main, info = {}) =>
  defineServerMod({ id, name: id, version: '1.0.0', side: 'server', ...info }, main);

test('a guest is known again by the token that the server issued, and by nothing else', async () => {
  const options = { storage: memoryStorage(), prefabs: [new Prefab('player', (player) => player.addComponent(Purse))] };
  const tokenStorage = tokens();
  const first = await startWorld(options);
  const { user } = await first.join(undefined, { tokenStorage, name: ` \u202eWren\n${'!'.repeat(99)}` });
  assert.deepEqual([user.name, user.admin], [`Wren ${'!'.repeat(19)}`, false]);
  first.server.getUsers()[0].player.getComponent(Purse).coins = 5;
  first.server.setAdmin(user.id);
  await first.server.close();

  const { server, join } = await startWorld(options);
  for (const forged of [user.id, `${user.id}.${'0'.repeat(64)}`, { id: user.id, admin: true }]) {
    const impostor = await join(undefined, {
      tokenStorage: tokens(forged),
      credentials: () => ({ id: user.id, admin: true }),
    });
    assert.deepEqual([impostor.user.id === user.id, impostor.user.admin], [false, false]);
  }
  const again = await join(undefined, { tokenStorage });
  assert.deepEqual([again.user.id, again.user.admin, playerInfo.of(again.player).admin.value()], [user.id, true, true]);
  assert.equal(server.getEntity(again.player.id).getComponent(Purse).coins, 5);
});

test("identity can be the game's, and a second connection replaces the first", async () => {
  const authenticate = async (password) => (password === 'open' ? { id: 'u1', name: 'Wren' } : undefined);
  const { server, join, tick } = await startWorld({ authenticate, admins: ['u1'] });
  const events = [];
  for (const name of ['playerjoined', 'playerleft'])
    server.world.listenForEvent(name, ({ id, player }) => events.push(`${name} ${id} ${player.removed}`));
  assert.equal((await join(undefined, { credentials: () => 'shut' })).state.status, 'refused');
  const [first, second] = [
    await join(undefined, { credentials: () => 'open' }),
    await join(undefined, { credentials: async () => 'open' }),
  ];
  await tick(20);
  assert.deepEqual([first.state.status, second.user.admin, server.getPlayers().length], ['refused', true, 1]);
  assert.deepEqual(events, ['playerjoined u1 false', 'playerleft u1 false', 'playerjoined u1 false']);
});

test('an id that could not be a key in the save is turned away', async (t) => {
  const logged = t.mock.method(console, 'error', () => {});
  const { server, dial, tick } = await startWorld();
  for (const id of ['a\0b', 'half \ud800']) dial(id);
  await tick(2);
  assert.deepEqual([server.getUsers(), logged.mock.callCount()], [[], 2]);
  assert.match(logged.mock.calls[0].arguments[0].message, /printable characters/);
});

test("a mod's four hooks reach what exists and what comes, and are undone with it", async () => {
  const prefabs = [new Prefab('pig', (pig) => (pig.addTag('tame'), pig.addComponent(Purse)))];
  const log = [];
  const wild = serverMod('wild', (mod) => {
    mod.addPrefabPostInit(
      'pig',
      (pig) => (pig.removeTag('tame'), pig.addTag('wild'), pig.doPeriodicTask(1, () => log.push('oink'))),
    );
    mod.addComponentPostInit(Purse, (purse) => void (purse.limit = 9));
    mod.addPlayerPostInit((player) => player.addTag('hunter'));
    mod.addSimPostInit((world) => log.push(`sim ${world.sim.getEntities().length}`));
  });
  const { server, join, tick } = await startWorld({
    prefabs,
    mods: [wild],
    generate: (world) => world.spawnPrefab('pig'),
  });
  server.spawnPrefab('pig');
  await join('a');
  const describe = () =>
    server
      .getEntities()
      .slice(1)
      .map((entity) => [...entity.tags, entity.getComponent(Purse)?.limit].join());
  assert.deepEqual([describe(), log], [['wild,9', 'wild,9', 'player,hunter,'], ['sim 2']]);
  await server.mods.disable('wild');
  await tick(40);
  assert.deepEqual([describe(), log], [['tame,', 'tame,', 'player,'], ['sim 2']]);
  await server.mods.enable('wild');
  assert.deepEqual(describe(), ['wild,9', 'wild,9']);
});

test("a mod's prefab wins while it runs, and its data outlasts its absence", async () => {
  const storage = memoryStorage();
  const runs = [];
  const rich = serverMod('rich', (mod) => {
    mod.storage.set('runs', runs.push(mod.storage.get('runs')));
    mod.addPrefab(new Prefab('chest', (chest) => chest.addComponent(Purse)));
    mod.addPrefab(new Prefab('thing', (thing) => thing.addTag('golden')));
    mod.addPlayerPostInit((player) => player.addComponent(Purse));
    mod.addSimPostInit((world) => world.addComponent(Purse));
  });
  const purses = (server) =>
    server
      .getEntities()
      .flatMap((entity) => (entity.getComponent(Purse) ? `${entity.prefab} ${entity.getComponent(Purse).coins}` : []))
      .sort();

  const first = await startWorld({ storage, mods: [rich] });
  const { id } = first.server.spawnPrefab('thing');
  first.server.spawnPrefab('chest');
  await first.join('a');
  first.server.getEntities().forEach((entity) => Object.assign(entity.getComponent(Purse) ?? {}, { coins: entity.id }));
  const before = purses(first.server);
  assert.ok(first.server.getEntity(id).hasTag('golden'));
  await first.server.mods.disable('rich');
  assert.deepEqual([purses(first.server), first.server.getEntity(id).hasTag('golden')], [[], false]);
  await first.server.close();

  const without = await startWorld({ storage });
  await without.join('a');
  await without.server.close();

  const { server, join } = await startWorld({ storage, mods: [rich] });
  await join('a');
  assert.deepEqual([purses(server), before.length, runs], [before, 3, [undefined, 1]]);
});

test('a player that JSON cannot hold still leaves, and comes back as last saved', async () => {
  const prefabs = [new Prefab('player', (player) => player.addComponent(Purse))];
  const { server, join, tick, lines } = await startWorld({ prefabs });
  const purse = () => server.getPlayers()[0].getComponent(Purse);
  const client = await join('a');
  purse().coins = 5;
  await server.save();
  purse().coins = 6n;
  client.close();
  await tick();
  assert.deepEqual(server.getPlayers(), []);
  assert.match(lines.at(-1), /^The player of a could not be saved: .*BigInt/);
  await join('a');
  assert.equal(purse().coins, 5);
});

test('a newer or damaged save is refused, and left as it is', async () => {
  const meta = JSON.stringify({ version: 1, secret: 's', admins: [], nextId: 5 });
  const saves = [
    [{ meta: '{"version":2}' }, /in format 2, from a newer release/],
    [{ 'entity:2': '{}' }, /record "meta" is damaged/],
    [{ meta, 'entity:2': '{"id":2,"pre' }, /record "entity:2" is damaged/],
    [{ meta, 'player:a': '{"id":"x"}' }, /record "player:a" is damaged/],
  ];
  for (const [records, message] of saves) {
    const stored = new Map(Object.entries(records));
    await assert.rejects(startWorld({ storage: memoryStorage(stored) }), message);
    assert.deepEqual(Object.fromEntries(stored), records);
  }
});

test('only what changed is written, and an older tab does not write over a newer one', async () => {
  const page = tokens();
  const storage = webStorage('world', () => page);
  const [{ write }, written] = [storage, []];
  const { server } = await startWorld({
    storage,
    generate: (world) => [1, 2, 3].forEach(() => world.spawnPrefab('thing')),
  });
  storage.write = (changes) => (written.push([...changes.keys()]), write(changes));
  server.getEntity(2).setPosition(1, 1);
  server.getEntity(3).remove();
  await Promise.all([server.save(), server.save()]);
  await server.save();
  assert.deepEqual(written, [['entity:2', 'entity:3']]);

  const newer = (await startWorld({ storage: webStorage('world', () => page) })).server;
  newer.spawnPrefab('thing');
  await newer.save();
  server.getEntity(2).remove();
  await assert.rejects(server.save(), /another tab has saved/);
});
