// Shards in processes of their own, on a real Redis, with kill -9.

import { Client, webSocket } from 'hudsmith/net';
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { WebSocket } from 'ws';
import { eventually, startNode, tempFolder } from '../../project/harness.js';
import { arrived } from './buses.js';
import { COINS_PER_SHARD, netvars, protocol, toServer } from './game.js';
import { freePort, needsRedis, startRedis } from './redis.js';

async function startShard(redis, id) {
  const [folder, port] = [tempFolder(), await freePort()];
  let asked = 0;
  const shard = {
    id,
    url: `ws://127.0.0.1:${port}/hudsmith`,
    async start() {
      shard.program = startNode([resolve('test/net/shards/shard.fixture.ts'), redis.url, id, folder, port]);
      await shard.program.printed(/^ready$/m);
    },
    kill: () => (shard.program.kill('SIGKILL'), shard.program.exited),
    async ask(...command) {
      shard.program.stdin.write(`${JSON.stringify([++asked, ...command])}\n`);
      return JSON.parse((await shard.program.printed(new RegExp(`answer ${asked} (.*)\n`)))[1])[0];
    },
    heard: async () => JSON.parse((await shard.ask('audit')).records['entity:1']).components.heard,
  };
  await shard.start();
  return shard;
}

async function startWorld(t, ...redisFlags) {
  const redis = await startRedis(...redisFlags);
  const shards = await Promise.all(['forest', 'caves'].map((id) => startShard(redis, id)));
  t.after(() => Promise.all(shards.map((shard) => shard.kill())));

  /** Waits until the shards see each other and no message is under way, and returns all their saved records. */
  const settled = () =>
    eventually(async () => {
      const audits = await Promise.all(shards.map((shard) => shard.ask('audit')));
      const records = audits.flatMap((audit) => Object.entries(audit.records));
      return (
        !audits.some((audit) => audit.unavailable.length) && !records.some(([key]) => /outbox/.test(key)) && records
      );
    }, 'the cluster settles');

  async function join(name) {
    const client = new Client({
      dial: webSocket(shards[0].url, WebSocket),
      protocols: [protocol],
      name,
      tokenStorage: null,
    });
    t.after(() => client.close());
    await client.connect();
    return client;
  }
  await settled();
  return { redis, shards, settled, join };
}

/** Each step, with the side that takes it. */
const STEPS = {
  'before saving the departure': 'source',
  'after saving the departure': 'source',
  'after sending': 'source',
  'before saving the arrival': 'target',
  'after saving the arrival': 'target',
  'after using the ticket': 'target',
  'before saving the confirmation': 'source',
};

test(
  'whichever process is killed at whichever step, a player is on one shard with every coin',
  needsRedis,
  async (t) => {
    const { redis, shards, settled, join } = await startWorld(t);
    const wren = await join('Wren');
    const { id } = wren.user;

    for (const [step, side] of Object.entries(STEPS)) {
      for (const victim of ['source', 'target', 'redis']) {
        await t.test(`${step}, the ${victim}`, async () => {
          const coins = await wren.call(toServer.earn);
          const [source, target] = wren.shard.id === 'forest' ? shards : shards.toReversed();
          const parts = { source, target, redis };
          const frozen = parts[side];
          frozen.program.output = '';
          await frozen.ask('arm', step);
          wren.send(toServer.travel);
          await frozen.program.printed(/frozen at/);
          await parts[victim].kill();
          frozen.program.kill('SIGCONT');
          await parts[victim].start();

          // Only a departure that was never saved is undone, and the coin that was picked up with it.
          const isUndone = step === 'before saving the departure' && victim === 'source';
          await arrived(wren, (isUndone ? source : target).id);
          const records = await settled();
          const coinsIn = (pattern) =>
            records.filter(([key]) => pattern.test(key)).map(([, text]) => JSON.parse(text).components.coins);
          const [held, lying] = [coinsIn(/^(player|cluster:displaced):/), coinsIn(/^entity:1$/)];
          assert.deepEqual(held, [isUndone ? coins : coins + 1]);
          assert.equal(held[0] + lying[0] + lying[1], 2 * COINS_PER_SHARD);
          await arrived(wren, (isUndone ? source : target).id);
          assert.deepEqual([wren.user.id, netvars.purse.of(wren.player).coins.value()], [id, held[0]]);
        });
      }
    }
  },
);

test('while Redis is down each shard serves its own players, and says what is out of reach', needsRedis, async (t) => {
  const { redis, shards, settled, join } = await startWorld(t);
  const [forest, caves] = shards;
  const [wren, alder] = [await join('Wren'), await join('Alder')];
  alder.send(toServer.travel);
  await arrived(alder, 'caves');

  const outages = {
    killed: [redis.kill, redis.start],
    hung: [() => redis.signal('SIGSTOP'), () => redis.signal('SIGCONT')],
  };
  for (const [kind, [begin, end]] of Object.entries(outages)) {
    await begin();
    await eventually(() => `${wren.shard.unavailable} ${alder.shard.unavailable}` === 'caves forest');
    for (const client of [wren, alder]) assert.ok(await client.call(toServer.earn));
    const health = await fetch(`${forest.url.replace('ws', 'http')}/health`);
    assert.deepEqual(await health.json(), { status: 'ok', players: 1, unavailable: ['caves'] });
    await forest.ask('send', 'caves', kind);
    await end();
    await settled();
  }
  assert.deepEqual(await caves.heard(), ['forest killed', 'forest hung']);
  assert.match(forest.program.output, /The bus is down[^]*The bus is back/);
});

test(
  'Redis keeps messages for a dead shard across its own restart, and the stream is then trimmed',
  needsRedis,
  async (t) => {
    const { redis, shards } = await startWorld(t);
    const [forest, caves] = shards;
    const waiting = () => redis.ask('XLEN', 'hudsmith:{default}:inbox:caves');
    await caves.kill();
    await eventually(async () => (await forest.ask('audit')).unavailable.length);
    const before = await waiting();
    for (const text of ['a', 'b', 'c']) await forest.ask('send', 'caves', text);
    await eventually(async () => (await waiting()) === before + 3);
    await forest.kill();
    await redis.kill();
    await redis.start();
    await caves.start();
    await eventually(async () => !(await waiting()));
    assert.deepEqual(await caves.heard(), ['forest a', 'forest b', 'forest c']);
  },
);

test('a Redis that comes back empty loses nothing', needsRedis, async (t) => {
  const { redis, shards, settled } = await startWorld(t, '--appendonly', 'no');
  const [forest, caves] = shards;
  await caves.kill();
  await forest.ask('send', 'caves', 'a');
  await eventually(() => redis.ask('XLEN', 'hudsmith:{default}:inbox:caves'));
  await redis.kill();
  await redis.start();
  await forest.ask('send', 'caves', 'b');
  await caves.start();
  await settled();
  assert.deepEqual(await caves.heard(), ['forest a', 'forest b']);
});

const serve = (...args) =>
  startNode([resolve('entries/cli.ts'), 'serve', '--port', '0', '--data', tempFolder(), ...args]);

test('the command refuses a live id, and a shard that was taken for dead gives way', needsRedis, async () => {
  const redis = await startRedis();
  const shard = (id, ...more) => serve('--shards', 'forest,caves', '--redis', redis.url, '--shard', id, ...more);
  const [forest, caves] = [shard('forest'), shard('caves', '--shard-timeout', '2')];
  await forest.printed(/"caves" has connected/);
  forest.stdin.write('shards\nsave\n');
  await forest.printed(/forest {2}0 playing\ncaves {2}0 playing\nSaved/);

  const twin = shard('caves');
  assert.deepEqual([await twin.exited, /^hudsmith: The shard "caves" is running already/.test(twin.output)], [1, true]);
  await shard('caves', '--cluster', 'another').printed(/The world is at/);
  caves.kill('SIGSTOP');
  await shard('caves').printed(/"forest" has connected/);
  caves.kill('SIGCONT');
  assert.deepEqual([await caves.exited, /Another process has taken the id/.test(caves.output)], [1, true]);
});

test('a wrong Redis is named, and its password is not', needsRedis, async () => {
  const redis = await startRedis('--requirepass', 'right');
  const cases = [
    [
      ['--redis', redis.url.replace('//', '//:hunter2@'), '--shard', 'a'],
      /Redis at 127.0.0.1:\d+ cannot be used: WRONGPASS/,
    ],
    [['--redis', `redis://127.0.0.1:${await freePort()}`, '--shard', 'a'], /cannot be used: connect ECONNREFUSED/],
    [['--redis', 'localhost:6379', '--shard', 'a'], /starts with redis:/],
    [['--redis', redis.url], /Name one of: a, b/],
    [['--shard', 'b'], /give it a Redis/],
    [['--redis', redis.url, '--shard', 'a', '--host', '0.0.0.0'], /needs a public URL/],
  ];
  for (const [args, message] of cases) {
    const program = serve('--shards', 'a,b', ...args);
    assert.deepEqual(
      [await program.exited, message.test(program.output), /hunter2|\n./.test(program.output)],
      [1, true, false],
      program.output,
    );
  }
});
