import { Authority, defineProtocol, defineServerMod, memoryStorage, portalInfo, anEntity } from 'hudsmith/net';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../../project/harness.js';
import { onEachBus, startCluster } from './buses.js';
import { game, Time, toShard } from './game.js';

const THREE = [{ id: 'forest' }, { id: 'caves', tags: ['dark'], world: { depth: 2 }, maxPlayers: 0 }, { id: 'sea' }];

function record({ world }, ...events) {
  const seen = [];
  for (const event of events) world.listenForEvent(event, (...args) => seen.push([event, ...args].join(' ')));
  return seen;
}

onEachBus((newBus) => {
  test('shards know each other, and hear of a loss and of a new master', async (t) => {
    const { live, stop, start, join } = await startCluster(t, await newBus(), { shards: THREE });
    const { cluster } = live.sea;
    const { id, tags, world } = cluster.getShards()[1];
    assert.deepEqual([id, tags, world], ['caves', ['dark'], { depth: 2 }]);
    assert.deepEqual([cluster.isMaster, live.forest.cluster.isMaster], [false, true]);
    assert.deepEqual([cluster.isFull('caves'), cluster.isFull('forest')], [true, false]);
    const session = cluster.masterSessionId;
    assert.equal(session, live.forest.cluster.masterSessionId);
    await join('Wren');
    assert.deepEqual(
      cluster.getUsers().map(({ name, shardId }) => [name, shardId]),
      [['Wren', 'forest']],
    );

    const seen = record(live.sea, 'shardlost', 'shardconnected', 'newmastersession');
    await stop('forest');
    assert.deepEqual(cluster.getUnavailable(), ['forest']);
    const next = (await start('forest')).cluster.masterSessionId;
    assert.notEqual(next, session);
    assert.deepEqual(seen, ['shardlost forest', 'shardconnected forest', `newmastersession ${next}`]);
  });

  test('an RPC reaches one shard, several or all, in order, and a call gets its reply', async (t) => {
    const { live, heard } = await startCluster(t, await newBus(), { shards: THREE });
    const { cluster } = live.caves;
    cluster.send('sea', toShard.log, 1);
    cluster.send(['sea', 'forest', 'sea'], toShard.log, 2);
    cluster.broadcast(toShard.log, 3);
    const replies = await Promise.all(cluster.shardIds.map((id, index) => cluster.call(id, toShard.double, index)));
    assert.deepEqual(replies, [0, 2, 4]);
    assert.deepEqual(cluster.shardIds.map(heard), [
      ['caves 2', 'caves 3'],
      ['caves 3'],
      ['caves 1', 'caves 2', 'caves 3'],
    ]);
  });

  test('a shard that was down gets what it missed, once, and nothing transient', async (t) => {
    const { live, heard, stop, start, saves } = await startCluster(t, await newBus());
    const send = (number) => live.forest.cluster.send('caves', toShard.log, number);
    // It applies this one and dies before it can save.
    saves.caves.isBroken = true;
    send(1);
    await eventually(() => heard('caves').length);
    await stop('caves');
    send(2);
    live.forest.cluster.send('caves', toShard.whisper, 'stale');
    await assert.rejects(live.forest.cluster.call('caves', toShard.double, 1), { code: 'disconnected' });
    // The sender cannot know what arrived, so after its own restart it sends all again.
    await stop('forest');
    await start('forest');
    send(3);
    await start('caves');
    await live.forest.cluster.call('caves', toShard.double, 1);
    assert.deepEqual(heard('caves'), ['forest 1', 'forest 2', 'forest 3']);
    await eventually(
      async () => (await live.forest.save(), ![...saves.forest.records.keys()].some((key) => /outbox/.test(key))),
    );
  });

  test('a message that comes before its handler waits for it, across a restart', async (t) => {
    const { live, stop, start } = await startCluster(t, await newBus());
    const { late } = defineProtocol('more', { toShard: { late: toShard.log.spec } }).toShard;
    for (const number of [1, 2]) live.forest.cluster.send('caves', late, number);
    await live.forest.cluster.call('caves', toShard.double, 1);
    const got = [];
    for (let restarts = 0; restarts < 2; restarts++) {
      await stop('caves');
      (await start('caves')).cluster.handle(late, (_, number) => got.push(number));
      await live.forest.cluster.call('caves', toShard.double, 1);
      assert.deepEqual(got, [1, 2]);
    }
  });

  test('a message that the bus drops without a word is sent again', async (t) => {
    const bus = await newBus();
    const lossy = async (...args) => {
      const seat = await bus.join(...args);
      const send = seat.send.bind(seat);
      let losses = 1;
      return Object.assign(seat, {
        send: (to, bytes) => (Buffer.from(bytes).includes('test.log') && losses-- > 0) || send(to, bytes),
      });
    };
    const { live, heard } = await startCluster(t, { join: lossy });
    for (const number of [1, 2]) live.forest.cluster.send('caves', toShard.log, number);
    await eventually(() => heard('caves').length > 1);
    assert.deepEqual(heard('caves'), ['forest 1', 'forest 2']);
  });

  test('a new shard is not connected to one that does not list it yet', async (t) => {
    const bus = await newBus();
    await startCluster(t, bus);
    const lines = [];
    const sea = await Authority.start({ ...game, bus, shards: THREE, shard: 'sea', log: (line) => lines.push(line) });
    t.after(() => sea.close());
    await eventually(() => lines.length > 1);
    assert.deepEqual(
      [sea.cluster.getUnavailable(), lines[0]],
      [['forest', 'caves'], 'The shard "forest" does not list this one yet.'],
    );
  });

  test('what a shard did not save, it did not send', async (t) => {
    const { live, heard, stop, start, saves } = await startCluster(t, await newBus());
    saves.forest.isBroken = true;
    live.forest.cluster.send('caves', toShard.log, 'unsaved');
    await eventually(() => !live.forest.isSaving);
    await stop('forest');
    await (await start('forest')).cluster.call('caves', toShard.double, 1);
    assert.deepEqual(heard('caves'), []);
  });

  test('settings, flags, admins and the clock come from the master, and catch up after an absence', async (t) => {
    const { live, stop, start, join } = await startCluster(t, await newBus(), { settings: { rain: 'often' } });
    const seen = record(live.forest, 'flagchanged', 'settingchanged');
    live.caves.cluster.setFlag('boss', 'dead');
    live.caves.cluster.setSetting('wolves', 3);
    await eventually(() => live.caves.cluster.getSettings().wolves);
    assert.deepEqual(seen, ['flagchanged boss dead caves', 'settingchanged wolves 3']);
    assert.deepEqual(live.caves.cluster.getFlags(), { boss: 'dead' });
    const wren = await join('Wren');
    live.caves.setAdmin(wren.user.id);
    await eventually(() => wren.user.admin);

    await stop('caves');
    live.forest.cluster.setFlag('boss', undefined);
    live.forest.cluster.setFlag('king', { crown: true });
    live.forest.world.getComponent(Time).value = 40;
    const { cluster, world } = await start('caves', { settings: { rain: 'never' } });
    await cluster.resync();
    assert.deepEqual(
      [cluster.getSettings(), cluster.getFlags()],
      [{ rain: 'often', wolves: 3 }, { king: { crown: true } }],
    );
    assert.equal(world.getComponent(Time).value, 40);
    live.forest.world.getComponent(Time).value = 41;
    await eventually(() => world.getComponent(Time).value === 41);

    await stop('forest');
    cluster.setFlag('late', true);
    await stop('caves');
    assert.deepEqual((await start('caves')).cluster.getFlags(), { king: { crown: true } });
    await start('forest');
    await eventually(() => live.caves.cluster.getFlag('late'));
  });

  test('a save reaches every shard, and names one that it could not', async (t) => {
    const { live, saves, stop, heard } = await startCluster(t, await newBus(), { shards: THREE });
    const isSaved = (id, mark) => saves[id].records.get('entity:1').includes(mark);
    for (const id in live) heard(id).push('first');
    await live.forest.cluster.save();
    assert.ok(THREE.every(({ id }) => isSaved(id, 'first')));
    await stop('sea');
    heard('caves').push('second');
    await assert.rejects(live.forest.cluster.save(), /Not every shard was saved. The shard "sea" is out of reach/);
    assert.ok(isSaved('caves', 'second'));
  });

  test('a portal binds to a shard, stays bound, and is closed while that is down', async (t) => {
    const { join, stop, start, live } = await startCluster(t, await newBus(), {
      shards: [THREE[0], THREE[2], { id: 'caves' }],
    });
    const client = await join('Wren');
    const { to, open } = portalInfo.of(client.getEntities().find(({ prefab }) => prefab === 'hole'));
    assert.deepEqual([to.value(), open.value()], ['sea', true]);
    live.forest.timeScale = 0;
    await stop('sea');
    await eventually(() => !open.value());
    assert.deepEqual([to.value(), client.shard], ['sea', { id: 'forest', tags: [], unavailable: ['sea'] }]);
    await stop('forest');
    await start('forest');
    await start('sea');
    await eventually(() => client.state.status === 'connected' && open.value());
    assert.equal(to.value(), 'sea');
  });

  test('a mod that clients never see can talk between shards, and its handlers go with it', async (t) => {
    const protocol = defineProtocol('census', { toShard: { count: { reply: toShard.double.spec.reply } } });
    const info = { id: 'census', name: 'Census', version: '1.0.0', side: 'server' };
    const mod = defineServerMod(info, ({ cluster }) => cluster.handle(protocol.toShard.count, () => 12), { protocol });
    const { live, join } = await startCluster(t, await newBus(), { mods: [mod] });
    await join('Wren', { mods: [] });
    assert.equal(await live.forest.cluster.call('caves', protocol.toShard.count), 12);
    await live.caves.mods.disable('census');
    await assert.rejects(live.forest.cluster.call('caves', protocol.toShard.count), /Nothing handles it/);
  });

  test("a twin, a rival master and another shard's save are refused", async (t) => {
    const bus = await newBus();
    const { saves, stop, start } = await startCluster(t, bus);
    await assert.rejects(Authority.start({ ...game, bus, shard: 'caves' }), /"caves" is running already/);
    await stop('caves');
    const reversed = game.shards.toReversed();
    await assert.rejects(Authority.start({ ...game, bus, shards: reversed }), /has "forest" as its master/);
    const storage = memoryStorage(saves.forest.records);
    await assert.rejects(Authority.start({ ...game, bus, shard: 'caves', storage }), /that of the shard "forest"/);
    await start('caves');
  });
});

test('nothing is written before the whole world has loaded, whatever a mod does as it starts', async () => {
  const info = { id: 'eager', name: 'Eager', version: '1.0.0', side: 'server' };
  const mods = [defineServerMod(info, ({ cluster }) => cluster.setFlag('started', Math.random()))];
  const { load, write } = memoryStorage();
  const sizes = [];
  const count = async () => sizes.push([...(await load()).keys()].filter((key) => key.startsWith('entity:')).length);
  const storage = { load, write: (changes) => write(changes).then(count) };
  for (let run = 0; run < 2; run++) await (await Authority.start({ ...game, mods, storage })).close();
  assert.deepEqual(new Set(sizes), new Set([2]));
});

test('wrong use, and whatever is past a limit, is refused by name', async (t) => {
  for (const [options, message] of [
    [{ shards: [] }, /1 to 32 shards/],
    [{ shards: [{ id: '../up' }] }, /not "..\/up"/],
    [{ shards: [{ id: 'a' }, { id: 'a' }] }, /Two shards have the id "a"/],
    [{ shard: 'moon' }, /no shard "moon". This world has: forest, caves/],
  ])
    await assert.rejects(Authority.start({ ...game, ...options }), message);

  const server = await Authority.start(game);
  t.after(() => server.close());
  const { cluster } = server;
  const { point } = defineProtocol('more', { toShard: { point: { args: [anEntity] } } }).toShard;
  assert.throws(() => cluster.send('moon', toShard.log, 1), /no shard "moon"/);
  assert.throws(() => cluster.send('caves', toShard.double, 'two'), /test.double cannot be sent/);
  assert.throws(() => cluster.send('caves', point, server.world), /more.point cannot be sent/);
  assert.throws(() => cluster.send('caves', toShard.log, 'x'.repeat(2 ** 20)), /over 1 MB/);
  assert.throws(() => cluster.setFlag('big', 'x'.repeat(2 ** 14)), /up to 16 kB/);
  assert.throws(() => {
    for (let i = 0; i < 60; i++) cluster.setFlag(`flag ${i}`, 'x'.repeat(16_000));
  }, /over 768 kB/);
  for (let i = 0; i < 10_000; i++) cluster.send('caves', toShard.log, i);
  assert.throws(
    () => cluster.broadcast(toShard.log, 'one more'),
    /Too many messages are waiting for the shard "caves"/,
  );
});
