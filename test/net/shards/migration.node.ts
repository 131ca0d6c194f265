import { decode, encode } from '@msgpack/msgpack';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../../project/harness.js';
import { arrived, onEachBus, startCluster } from './buses.js';
import { Coins, netvars, toServer, toShard } from './game.js';

const coinsOf = (client) => netvars.purse.of(client.player).coins.value();

function tokens() {
  const items = new Map();
  return { getItem: (key) => items.get(key) ?? null, setItem: (key, text) => items.set(key, text) };
}

/** Changes a client's hello on its way out. */
const onHello = (change) => (data) => {
  const frame = decode(data);
  return frame[0] === 'hello' ? encode([frame[0], frame[1], { ...frame[2], ...change(frame[2]) }]) : data;
};

onEachBus((newBus) => {
  test('a player comes out of the other portal with what they had, and is found there after a reload', async (t) => {
    const { join, live, stop } = await startCluster(t, await newBus());
    const tokenStorage = tokens();
    const wren = await join('Wren', { tokenStorage });
    const [{ id }, hole] = [wren.user, wren.getEntities().find(({ prefab }) => prefab === 'hole')];
    await wren.call(toServer.earn);
    wren.send(toServer.travel);
    await arrived(wren, 'caves');
    assert.deepEqual(
      [wren.user.id, wren.user.name, coinsOf(wren), wren.player.getPosition()],
      [id, 'Wren', 2, { x: -7, y: 0 }],
    );
    assert.deepEqual([hole.removed, live.forest.getPlayers()], [true, []]);

    wren.close();
    const reloaded = await join('Wren', { tokenStorage });
    assert.deepEqual([reloaded.user.id, reloaded.shard.id, coinsOf(reloaded)], [id, 'caves', 2]);
    const stranger = await join('Moss', { home: 'caves' });
    assert.deepEqual([stranger.shard.id, coinsOf(stranger)], ['forest', 0]);

    reloaded.send(toServer.travel);
    await arrived(reloaded, 'forest');
    assert.deepEqual([reloaded.user.id, coinsOf(reloaded), reloaded.player.getPosition().x], [id, 3, 5]);
    reloaded.send(toServer.travel);
    await arrived(reloaded, 'caves');
    await stop('forest');
    const withoutMaster = await join('Wren', { tokenStorage, home: 'caves' });
    assert.deepEqual([withoutMaster.user.id, coinsOf(withoutMaster)], [id, 4]);
  });

  test('a ticket stands in for credentials, once', async (t) => {
    let [asked, ticket] = [0];
    const authenticate = (password) => (asked++, password === 'secret' ? { id: 'wren', name: 'Wren' } : undefined);
    const { join, dial } = await startCluster(t, await newBus(), { authenticate });
    const wren = await join('', {
      credentials: () => 'secret',
      edit: onHello((hello) => void (ticket ??= hello.ticket)),
    });
    wren.send(toServer.travel);
    await arrived(wren, 'caves');
    assert.deepEqual([asked, typeof ticket], [1, 'string']);
    const thief = dial('', { home: 'caves', edit: onHello(() => ({ ticket })) });
    assert.match((await thief.connect()).reason, /did not accept these credentials/);
    assert.equal(wren.state.status, 'connected');
  });

  test('nobody sets out for a shard that is full or down, and nobody else gets into a full one', async (t) => {
    const shards = [
      { id: 'forest', maxPlayers: 1 },
      { id: 'caves', maxPlayers: 1 },
    ];
    const { join, dial, live, stop } = await startCluster(t, await newBus(), { shards });
    const wren = await join('Wren');
    const alder = dial('Alder');
    assert.equal((await alder.connect()).reason, 'The server is full.');
    wren.send(toServer.travel);
    await arrived(alder, 'forest');
    await eventually(() => live.forest.cluster.isFull('caves'));
    assert.throws(() => live.forest.cluster.migrate(alder.user.id, 'caves'), /"caves" is full/);
    await stop('caves');
    assert.throws(() => live.forest.cluster.migrate(alder.user.id, 'caves'), /"caves" is out of reach/);
    assert.equal(live.forest.getPlayers().length, 1);
    await eventually(() => wren.state.reason === 'The shard "caves" is out of reach.');
  });

  test('a player whom the game removes as they leave still arrives whole', async (t) => {
    const { join, live } = await startCluster(t, await newBus());
    live.forest.world.listenForEvent('playerleft', ({ player }) => player.remove());
    const wren = await join('Wren');
    wren.send(toServer.travel);
    await arrived(wren, 'caves');
    assert.equal(coinsOf(wren), 1);
  });

  test('a player that JSON cannot hold does not set out', async (t) => {
    const { join, live } = await startCluster(t, await newBus());
    const { user } = await join('Wren');
    live.forest.getPlayers()[0].getComponent(Coins).value = 1n;
    assert.throws(() => live.forest.cluster.migrate(user.id, 'caves'), /BigInt/);
    assert.equal(live.forest.getUsers().length, 1);
  });

  test('a second connection that was half way in does not get a player of its own', async (t) => {
    const { join, dial, saves } = await startCluster(t, await newBus());
    const tokenStorage = tokens();
    const first = await join('Wren', { tokenStorage });
    let release;
    const second = dial('Wren', { tokenStorage });
    second._obey = () => (release ? undefined : new Promise((resolve) => (release = resolve)));
    void second.connect();
    await eventually(() => release);
    first.send(toServer.travel);
    await arrived(first, 'caves');
    release();
    await arrived(second, 'caves');
    assert.deepEqual([coinsOf(second), saves.forest.records.has(`player:${second.user.id}`)], [1, false]);
  });

  test('a player who has gone on to a third shard is found there, whatever became of the second', async (t) => {
    const shards = ['forest', 'caves', 'sea'].map((id) => ({ id }));
    const { join, live, saves, stop, start } = await startCluster(t, await newBus(), { shards });
    const tokenStorage = tokens();
    const wren = await join('Wren', { tokenStorage });
    wren.send(toServer.travel);
    await arrived(wren, 'caves');
    live.caves.cluster.migrate(wren.user.id, 'sea');
    await arrived(wren, 'sea');
    await live.sea.cluster.call('forest', toShard.double, 1);
    await stop('caves');
    assert.equal((await join('Wren', { tokenStorage })).shard.id, 'sea');
    saves.caves.records.clear();
    await start('caves');
    const again = await join('Wren', { tokenStorage });
    assert.deepEqual([again.shard.id, coinsOf(again)], ['sea', 1]);
  });

  test('a player whose shard has lost its save starts anew on the master', async (t) => {
    const { join, live, saves, stop, start, lines } = await startCluster(t, await newBus());
    const wren = await join('Wren');
    wren.send(toServer.travel);
    await arrived(wren, 'caves');
    await eventually(
      async () => (
        await live.forest.save(),
        ![...saves.forest.records.values()].some((text) => text.includes('"body"'))
      ),
    );
    await stop('caves');
    saves.caves.records.clear();
    await start('caves');
    await arrived(wren, 'forest');
    assert.deepEqual([coinsOf(wren), lines.filter((line) => /has no trace/.test(line)).length], [0, 1]);
  });
});
