// A value comes back as it was, or an error names it.

import { encode } from '@msgpack/msgpack';
import { Component, Prefab } from 'hudsmith/core';
import { Authority, defineProtocol, memoryBus, memoryStorage } from 'hudsmith/net';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as v from 'valibot';
import { eventually } from '../project/harness.js';
import { startCluster } from './shards/buses.js';
import { Coins, Time, toServer as shardGame, toShard } from './shards/game.js';
import { startWorld } from './world.js';

const echo = { args: [v.any()], reply: v.any(), readOnly: true };
const protocol = defineProtocol('values', { toServer: { echo }, toClient: { echo } });

const CARRIED = {
  map: new Map([
    [1, new Set(['a', { b: new Date(5) }])],
    [{ key: true }, null],
  ]),
  arrays: [Float32Array.of(0.5, NaN), Float64Array.of(0.1), Int16Array.of(-3), Uint8Array.of(1, 2), Uint32Array.of(7)],
  buffer: Uint8Array.of(1, 2, 3).buffer,
  numbers: [NaN, Infinity, -Infinity, 2 ** 53 - 1],
  texts: [`\ufeff${'x'.repeat(300)}`, `${'x'.repeat(300)}\ud83c`, '\ud83c'],
  lookalike: { $hudsmith: 'Set', value: [1] },
};

class Secretive {
  #value = 1;
  get value() {
    return this.#value;
  }
}

const UNFIT = [
  [{ list: [0, /x/] }, /\.list\[1\] is an instance of RegExp, which cannot be carried/],
  [new Map([['k', new WeakMap()]]), /is an instance of WeakMap/],
  [{ it: new Secretive() }, /\.it is an instance of Secretive/],
  [{ run() {} }, /\.run is a function/],
  [{ error: new Error('x') }, /\.error is an instance of Error/],
];

async function connect() {
  const world = await startWorld({ protocols: [protocol] });
  const client = await world.join('a', { protocols: [protocol] });
  const finish = async (call) => {
    const outcome = call.catch((error) => error);
    await world.tick(3);
    return outcome;
  };
  return { ...world, client, finish };
}

test('an RPC and its reply carry them, in both directions, with entities inside', async () => {
  const { server, client, finish } = await connect();
  server.handle(protocol.toServer.echo, (_, value) => value);
  client.handle(protocol.toClient.echo, (value) => value);
  assert.deepEqual(await finish(client.call(protocol.toServer.echo, CARRIED)), CARRIED);
  assert.deepEqual(await finish(server.call('a', protocol.toClient.echo, CARRIED)), CARRIED);
  assert.ok((await finish(client.call(protocol.toServer.echo, new Set([client.world])))).has(client.world));
});

test('an argument that cannot be carried throws at the caller, and such a reply is no refusal', async () => {
  const { server, client, finish } = await connect();
  const circle = {};
  circle.next = circle;
  const more = [
    [{ n: 1n }, /\.n is a BigInt/],
    [JSON.parse('{"__proto__":1}'), /the key __proto__/],
    [circle, /holds itself/],
  ];
  for (const [value, message] of [...UNFIT, ...more]) {
    assert.throws(() => client.send(protocol.toServer.echo, value), message);
    server.handle(protocol.toServer.echo, () => value);
    const error = await finish(client.call(protocol.toServer.echo, 0));
    assert.deepEqual([error.code, message.test(error.message)], ['timeout', true], error.message);
  }

  client.handle(protocol.toClient.echo, () => 'x'.repeat(70_000));
  const error = await finish(server.call('a', protocol.toClient.echo, 0));
  assert.deepEqual(
    [error.code, /over \d+ bytes/.test(error.message), client.state.status],
    ['timeout', true, 'connected'],
  );
});

test('a forged tag costs its sender the connection, and allocates nothing', async () => {
  const { server, join, tick } = await connect();
  server.handle(protocol.toServer.echo, () => assert.fail('it was handled'));
  for (const forged of [
    { $hudsmith: 'Float64Array', value: 1e9 },
    { $hudsmith: 'constructor', value: [] },
    { $hudsmith: 'Object', value: [['__proto__', {}]] },
  ]) {
    const client = await join('b', { protocols: [protocol] });
    client.wire.send(encode(['call', 0, encode([forged]), 0]));
    await tick();
    assert.match(client.state.reason, /malformed: a tagged value/);
    client.close();
  }
});

class Box extends Component {
  static key = 'box';
  onSave = () => this.value;
  onLoad = (value) => (this.value = value);
}
const prefabs = [new Prefab('world', (world) => void world.addComponent(Box))];

test('a save carries them, and a record with none is the plain JSON of version 1', async () => {
  const records = new Map();
  const open = () => Authority.start({ prefabs, storage: memoryStorage(records) });
  for (const value of [CARRIED, JSON.parse('{"__proto__":1,"$hudsmith":2}'), { plain: [1] }]) {
    const server = await open();
    server.world.getComponent(Box).value = value;
    await server.close();
    const again = await open();
    assert.deepEqual(again.world.getComponent(Box).value, value);
    await again.close();
  }
  assert.equal(records.get('entity:1'), '{"id":1,"prefab":"world","components":{"box":{"plain":[1]}}}');
  records.set('entity:1', '{"id":1,"prefab":"world","components":{},"version":3}');
  await assert.rejects(open(), /"entity:1" is in format 3, from a newer release/);
});

test('the log names, once, what a save cannot carry, and the rest is saved', async () => {
  for (const [value, message] of UNFIT) {
    const records = new Map();
    const { server, lines } = await startWorld({ prefabs, storage: memoryStorage(records) });
    server.world.getComponent(Box).value = { value, coins: 3 };
    await server.save();
    await server.save();
    assert.deepEqual(
      [lines.length, /world\.box\.value/.test(lines[0]), message.test(lines[0])],
      [1, true, true],
      lines[0],
    );
    assert.match(records.get('entity:1'), /"coins":3/);
  }
});

test('between shards they go with a message, a player and a mirror, and are refused in a flag', async (t) => {
  const { live, join } = await startCluster(t, memoryBus());
  const { forest, caves } = live;
  const got = [];
  caves.cluster.handle(toShard.log, (_, value) => got.push(value));
  forest.cluster.send('caves', toShard.log, CARRIED);
  forest.world.getComponent(Time).value = CARRIED;
  const wren = await join('Wren');
  forest.handle(shardGame.travel, ({ id, player }) => {
    player.getComponent(Coins).value = 0;
    player.addComponent(Box).value = CARRIED;
    forest.cluster.migrate(id, 'caves');
  });
  wren.send(shardGame.travel);
  const player = await eventually(() => caves.getPlayers()[0]);
  await eventually(() => caves.world.getComponent(Time).value);
  assert.deepEqual(
    [got[0], caves.world.getComponent(Time).value, player.addComponent(Box).value],
    Array(3).fill(CARRIED),
  );

  assert.throws(
    () => caves.cluster.setFlag('seen', { by: new Set() }),
    /"seen" in the flags must be plain JSON.*"by" is of the type Set/,
  );
  assert.throws(() => caves.cluster.setSetting('limit', Infinity), /it is Infinity/);
  await assert.rejects(Authority.start({ settings: { loot: new Map() } }), /"settings" must be plain JSON/);
});
