// Redis as people run it, and as it goes wrong.

import { Authority, memoryStorage } from 'hudsmith/net';
import { redisBus } from 'hudsmith/server';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import nodeTls from 'node:tls';
import { eventually, run, tempFolder } from '../../project/harness.js';
import { arrived, startCluster } from './buses.js';
import { Coins, game, toServer, toShard } from './game.js';
import { freePort, needsRedis, needsSentinel, startRedis, startSentinel } from './redis.js';

const INBOX = 'hudsmith:{default}:inbox:caves';
const refusalOf = (url, options) =>
  redisBus(url, options)
    .join('a', ['b'])
    .then(
      (seat) => seat.close(),
      ({ message }) => message,
    );

test('a backlog that is larger than Redis waits with its sender, and arrives once', needsRedis, async (t) => {
  const redis = await startRedis('--maxmemory', '4mb', '--maxmemory-policy', 'noeviction');
  const { live, stop, start } = await startCluster(t, redisBus(redis.url));
  await stop('caves');
  for (let i = 0; i < 8000; i++) live.forest.cluster.send('caves', toShard.log, String(i).padEnd(600));
  await eventually(() => redis.ask('XLEN', INBOX));
  await stop('forest');
  await start('forest');
  assert.ok((await redis.ask('MEMORY', 'USAGE', INBOX, 'SAMPLES', 0)) < 1024 * 1024);

  const got = [];
  await start('caves', { setUp: ({ cluster }) => cluster.handle(toShard.log, (_, text) => got.push(Number(text))) });
  await eventually(() => got.length >= 8000);
  assert.deepEqual(got, [...Array(8000).keys()]);
});

test('shards start and talk on a Redis that something else has filled', needsRedis, async (t) => {
  const redis = await startRedis();
  await redis.ask('SETRANGE', 'ballast', 6_000_000, 'x');
  await redis.ask('CONFIG', 'SET', 'maxmemory', '4mb');
  await assert.rejects(redis.ask('SET', 'more', 'x'), /OOM/);
  const { live, heard, stop, start, lines } = await startCluster(t, redisBus(redis.url));
  await stop('caves');
  live.forest.cluster.send('caves', toShard.log, 'waiting');
  await start('caves');
  assert.equal(await live.forest.cluster.call('caves', toShard.double, 2), 4);
  assert.deepEqual([heard('caves'), lines.filter((line) => /bus is down/.test(line))], [['forest waiting'], []]);
});

test('a shard that cannot save still hears what is transient, and confirms once it can', needsRedis, async (t) => {
  const { live, heard, saves } = await startCluster(t, redisBus((await startRedis()).url));
  saves.caves.isBroken = true;
  live.forest.cluster.send('caves', toShard.log, 'lasting');
  await eventually(() => !live.caves.isSaving);
  live.forest.cluster.send('caves', toShard.whisper, 'transient');
  await eventually(() => heard('caves').length === 2);
  const isKept = async () => (
    await live.forest.save(),
    [...saves.forest.records.keys()].some((key) => /outbox/.test(key))
  );
  assert.ok(await isKept());
  saves.caves.isBroken = false;
  await eventually(async () => !(await isKept()));
  assert.deepEqual(heard('caves'), ['forest lasting', 'forest transient']);
});

test('messages arrive after the clock is set back, even from a shard that has lost its save', needsRedis, async (t) => {
  const { live, heard, stop, start, saves } = await startCluster(t, redisBus((await startRedis()).url));
  const { now } = Date;
  let hours = 0;
  t.mock.method(Date, 'now', () => now() - hours * 3_600_000);
  const expected = [];
  for (const isSaveLost of [false, false, true]) {
    await stop('caves');
    if (isSaveLost) saves.caves.records.clear();
    hours++;
    // This one is numbered before the forest has been heard from.
    await start('caves', {
      setUp: (server) => (game.setUp(server), server.cluster.send('forest', toShard.log, hours)),
    });
    await live.caves.cluster.call('forest', toShard.double, 1);
    live.caves.cluster.send('forest', toShard.whisper, `whisper ${hours}`);
    expected.push(`caves ${hours}`, `caves whisper ${hours}`);
    await eventually(() => heard('forest').length === expected.length);
  }
  assert.deepEqual(heard('forest'), expected);
});

test("a dead shard's seat runs out in time, although Redis's clock was set back", needsRedis, async () => {
  const redis = await startRedis();
  const seat = 'hudsmith:{default}:seat:a';
  await redis.ask('HSET', seat, 'token', 'of a dead process', 'timeout', 1000);
  await redis.ask('PEXPIRE', seat, 3_600_000);
  assert.equal(await refusalOf(redis.url), undefined);
});

test(
  'saves that are copied back by hand take nothing from the future that Redis still holds',
  needsRedis,
  async (t) => {
    const redis = await startRedis();
    const bus = redisBus(redis.url);
    let isDeaf = false;
    const deafening = async (...args) => {
      const seat = await bus.join(...args);
      const listen = seat.listen.bind(seat);
      const messages = (listener) => (batch) =>
        isDeaf && args[0] === 'caves' ? Promise.reject(new Error('dead')) : listener.messages(batch);
      return Object.assign(seat, { listen: (listener) => listen({ ...listener, messages: messages(listener) }) });
    };
    const { live, saves, join, stop, start } = await startCluster(t, { join: deafening });
    const wren = await join('Wren');
    const both = async (act, order = ['forest', 'caves']) => {
      for (const id of order) await act(id);
    };
    await both(stop);
    const copies = { forest: new Map(saves.forest.records), caves: new Map(saves.caves.records) };
    await both(start);
    await arrived(wren, 'forest');
    isDeaf = true;
    wren.send(toServer.travel);
    await eventually(async () => String(await redis.ask('XRANGE', INBOX, '-', '+')).includes('hudsmith.arrive'));
    wren.close();
    await both(stop);

    isDeaf = false;
    await both((id) => (saves[id].records = copies[id]));
    await both(start, ['caves', 'forest']);
    await live.forest.cluster.call('caves', toShard.double, 1);
    const holders = Object.keys(saves).filter((id) => saves[id].records.has(`player:${wren.user.id}`));
    assert.deepEqual(holders, ['forest']);
  },
);

/** A certificate for loopback that signs itself, and the flags that make a Redis ask for it. */
function certify() {
  const folder = tempFolder();
  const [cert, key] = [`${folder}/cert.pem`, `${folder}/key.pem`];
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  const kind = ['-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-days', '2'];
  run('openssl', ['req', ...kind, ...subject, '-keyout', key, '-out', cert]);
  const settings = { 'tls-cert-file': cert, 'tls-key-file': key, 'tls-ca-cert-file': cert, 'tls-replication': 'yes' };
  const [certPem, keyPem] = [cert, key].map((file) => readFileSync(file, 'utf8'));
  return { settings: Object.entries(settings), tls: { ca: certPem, cert: certPem, key: keyPem } };
}

async function startSecureRedis({ settings }, ...flags) {
  const port = await freePort();
  const own = settings.flatMap(([name, value]) => [`--${name}`, value]);
  return Object.assign(await startRedis('--port', 0, '--tls-port', port, ...own, ...flags), { port });
}

test(
  'a cluster runs over TLS as a user with a password, and a wrong one of either is named',
  needsSentinel,
  async (t) => {
    const pki = certify();
    const user = ['game', 'on', '>p@ss/word', '~hudsmith:*', '+@all', '-@dangerous'];
    const { port } = await startSecureRedis(pki, '--requirepass', 'other', '--user', ...user);
    const url = `rediss://game:${encodeURIComponent('p@ss/word')}@127.0.0.1:${port}/3`;
    const { join } = await startCluster(t, redisBus(url, { tls: pki.tls }));
    const wren = await join('Wren');
    wren.send(toServer.travel);
    await arrived(wren, 'caves');

    const { tls } = pki;
    for (const [refusal, message] of [
      [refusalOf(url), /^Redis at 127.0.0.1:\d+ cannot be used: self-signed certificate/],
      [refusalOf(url, { tls: { ca: tls.ca } }), /it may want "cert" and "key" of clients/],
      [refusalOf(url.replace('p%40ss', 'hunter2'), { tls }), /^(?!.*hunter2).*WRONGPASS/],
      [refusalOf(`rediss://127.0.0.1:${port}`, { tls }), /NOAUTH/],
      [refusalOf(url.replace(/3$/, '99'), { tls }), /DB index is out of range/],
    ])
      assert.match(await refusal, message);
  },
);

test(
  'a second error on a TLS socket, to Redis or to a Sentinel, does not end the process',
  needsSentinel,
  async (t) => {
    const { port } = await startSecureRedis(certify());
    const connect = t.mock.method(nodeTls, 'connect');
    for (const url of [`rediss://127.0.0.1:${port}`, `rediss+sentinel://127.0.0.1:${port}/world`]) {
      connect.mock.resetCalls();
      assert.match(await refusalOf(url), /self-signed certificate|"ca" must have signed/);
      const sockets = connect.mock.calls.map(({ result }) => result);
      await eventually(() => sockets.length && sockets.every(({ closed }) => closed));
      // Redis's own alert comes this late about once in a hundred times. An error that nobody listens for is thrown.
      for (const socket of sockets) assert.equal(socket.emit('error', new Error('a late alert')), true);
    }
  },
);

test(
  'through a Sentinel failover that loses writes, nobody is dropped and every message arrives once',
  needsSentinel,
  async (t) => {
    const pki = certify();
    const auth = ['--requirepass', 'secret', '--masterauth', 'secret', '--repl-diskless-sync-delay', 0];
    const master = await startSecureRedis(pki, ...auth);
    const replica = await startSecureRedis(pki, ...auth, '--replicaof', '127.0.0.1', master.port);
    const sentinel = await startSentinel((port) => [
      ...['port 0', `tls-port ${port}`, 'requirepass watch+er', ...pki.settings.map((pair) => pair.join(' '))],
      `sentinel monitor world 127.0.0.1 ${master.port} 1`,
      ...[
        'sentinel auth-pass world secret',
        'sentinel down-after-milliseconds world 1000',
        'sentinel failover-timeout world 3000',
      ],
    ]);
    // The first Sentinel in the list is down.
    const hosts = `127.0.0.1:${await freePort()},127.0.0.1:${sentinel.port}`;
    const url = `rediss+sentinel://:secret@${hosts}/world?sentinelPassword=watch+er`;
    const { live, heard, join, lines } = await startCluster(t, redisBus(url, { tls: pki.tls }));
    const wren = await join('Wren');
    const states = [];
    wren.watchState(({ status }) => states.push(status));
    await eventually(() => /\+slave/.test(sentinel.output), 'Sentinel knows the replica');
    assert.match(
      await refusalOf(url.replace('/world', '/moon'), { tls: pki.tls }),
      /through the Sentinels at .* cannot be used/,
    );

    // The master takes these, and dies before anybody has read them or the replica has them.
    master.signal('SIGSTOP');
    for (let i = 0; i < 50; i++) live.forest.cluster.send('caves', toShard.log, i);
    await live.forest.save();
    await master.kill();
    await eventually(() => lines.some((line) => /bus is down/.test(line)));
    assert.equal(await wren.call(toServer.earn), 1);
    for (let i = 50; i < 100; i++) live.forest.cluster.send('caves', toShard.log, i);
    await eventually(() =>
      sentinel.output.includes(`+switch-master world 127.0.0.1 ${master.port} 127.0.0.1 ${replica.port}`),
    );
    await eventually(() => heard('caves').length >= 100 && live.forest.cluster.isAvailable('caves'));
    assert.deepEqual(
      heard('caves'),
      Array.from({ length: 100 }, (_, i) => `forest ${i}`),
    );
    assert.deepEqual(states, ['connected']);
    wren.send(toServer.travel);
    await arrived(wren, 'caves');
    assert.equal(live.caves.getPlayers()[0].getComponent(Coins).value, 2);
  },
);

test('what is not supported is refused at the start, with the reason', needsSentinel, async () => {
  const [cluster, master] = [
    await startRedis('--cluster-enabled', 'yes', '--cluster-port', await freePort()),
    await startRedis(),
  ];
  const replica = await startRedis('--replicaof', '127.0.0.1', master.port);
  const sentinel = await startSentinel((port) => [`port ${port}`, `sentinel monitor world 127.0.0.1 ${master.port} 1`]);
  await master.ask('ACL', 'SETUSER', 'meek', 'on', '>x', '~*', '+@all', '-@scripting');
  for (const [url, message] of [
    [cluster.url, /Redis Cluster is not supported/],
    [replica.url, /it is a replica/],
    [`redis://127.0.0.1:${sentinel.port}`, /it is a Sentinel, whose address is like redis\+sentinel:/],
    [master.url.replace('//', '//meek:x@'), /NOPERM/],
  ])
    await assert.rejects(Authority.start({ ...game, bus: redisBus(url), storage: memoryStorage() }), message);
  assert.equal(await refusalOf(`redis+sentinel://127.0.0.1:${sentinel.port}/world/2`), undefined);

  for (const [args, message] of [
    [['redis+cluster://127.0.0.1'], /Redis Cluster is not supported/],
    [['redis+sentinel://127.0.0.1'], /must be like redis\+sentinel:.*name of the master/],
    [['redis+sentinel://127.0.0.1/world?password=x'], /takes only sentinelUsername and sentinelPassword/],
    [[master.url, { tls: {} }], /needs a URL that starts with rediss/],
  ])
    assert.throws(() => redisBus(...args), message);
});
