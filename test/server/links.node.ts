// What lies between a server and its players: slow lines, proxies, Unix sockets and addresses.

import { ManualClock, Prefab } from 'hudsmith/core';
import { Client, webSocket } from 'hudsmith/net';
import { startServer } from 'hudsmith/server';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect, createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { WebSocket } from 'ws';
import { arrived } from '../net/shards/buses.js';
import { game, protocol, toServer } from '../net/shards/game.js';
import { atEnd, eventually, tempFolder } from '../project/harness.js';

async function start(options = {}) {
  const lines = [];
  const server = await startServer({ port: 0, log: (line) => lines.push(line), ...options });
  atEnd(() => server.close());
  return Object.assign(server, { lines });
}

function dial(url, options = {}) {
  const client = new Client({ dial: webSocket(url, WebSocket), tokenStorage: null, ...options });
  atEnd(() => client.close());
  return client;
}

/** A line to a server over which nothing comes down until `pass` lets some bytes through. */
async function slowLine({ url }) {
  const line = { waiting: Buffer.alloc(0), answers: 0 };
  const proxy = createTcpServer((near) => {
    const far = connect(new URL(url).port, '127.0.0.1');
    for (const socket of [near, far])
      socket.on('error', () => {}).on('close', () => [near, far].forEach((each) => each.destroy()));
    near.on('data', (data) => far.write(data, () => line.answers++));
    far.on('data', (data) => (line.waiting = Buffer.concat([line.waiting, data])));
    line.pass = (bytes) => {
      near.write(line.waiting.subarray(0, bytes));
      line.waiting = line.waiting.subarray(bytes);
    };
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => proxy.close());
  return Object.assign(line, { url: `ws://127.0.0.1:${proxy.address().port}/hudsmith` });
}

const nap = () => new Promise((wake) => setTimeout(wake, 4));

test('a download that is moving is not taken for silence, however long it takes', async (t) => {
  // The test moves every clock, by a second for each 32 kB, so the load of the machine has no say.
  t.mock.timers.enable({ apis: ['setInterval'] });
  const clock = new ManualClock();
  const bytes = new Uint8Array(2_500_000).fill(7);
  const server = await start({
    clock,
    clientFiles: [{ id: 'big', name: 'Big', version: '1.0.0', hash: '', bytes }],
    prefabs: [new Prefab('thing', (thing) => thing.addTag('x'.repeat(200)))],
    generate: (world) => Array.from({ length: 3000 }, () => world.spawnPrefab('thing')),
    limits: { sendBufferBytes: 100_000 },
  });
  const line = await slowLine(server);
  const client = dial(line.url, { clock });
  let file;
  client._takeFile = async (_, fetchFile) => void (file = await fetchFile());
  const joined = client.connect();

  while (client.state.status === 'connecting') {
    const { answers, waiting } = line;
    const isDownload = waiting.length > 32_000;
    line.pass?.(32_000);
    await nap();
    if (isDownload) await eventually(() => line.answers > answers);
    // The snapshot needs a tick.
    const seconds = isDownload ? 1 : server.authority.getUsers().length ? 0.05 : 0;
    clock.advance(seconds);
    t.mock.timers.tick(seconds * 1000);
  }
  assert.deepEqual(
    [await joined, client.getEntities().length],
    [{ status: 'connected' }, 3002],
    server.lines.join('\n'),
  );
  assert.ok(Buffer.from(bytes).equals(file) && clock.now() > 90, String(clock.now()));
});

test('the query that a game dialed with reaches each shard, as it was written', async () => {
  const queries = [];
  const authenticate = (_, { url }) => (queries.push(url.replace('/hudsmith', '')), { id: 'wren', name: 'Wren' });
  const server = await start({ ...game, authenticate });
  const url = `${server.url}?key=a%20b+c?d&key=2`;
  const wren = dial(url, { protocols: [protocol] });
  await wren.connect();
  wren.send(toServer.travel);
  await arrived(wren, 'caves');
  wren.close();
  const again = dial(url, { protocols: [protocol] });
  await again.connect();
  assert.deepEqual(
    [again.shard.id, queries.slice(1)],
    ['caves', ['?key=a%20b+c?d&key=2', '?key=a%20b+c?d&key=2&shard=caves']],
  );

  const dialed = [];
  const Recording = class extends EventTarget {
    constructor(address) {
      super();
      dialed.push(address);
    }
  };
  webSocket(
    'wss://one.example/hudsmith?key=k1&zone=1',
    Recording,
  )({ shardId: 'caves', address: 'wss://two.example/caves?zone=2' });
  assert.deepEqual(dialed, ['wss://two.example/caves?key=k1&zone=2']);
});

test("a proxy's address that meets its limit is in the log, once", async () => {
  // Loopback is exempt, so its sockets are given the address that a container's gateway has.
  const httpServer = createServer().on('connection', (socket) =>
    Object.defineProperty(socket, 'remoteAddress', { value: '172.17.0.1' }),
  );
  await once(httpServer.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => httpServer.close());
  const { url, lines } = await start({ httpServer });
  const states = await Promise.all(Array.from({ length: 40 }, () => dial(url).connect()));
  const refusals = lines.filter((line) => /turned away/.test(line));
  assert.deepEqual([states.filter(({ status }) => status === 'connected').length, refusals.length], [32, 1]);
  assert.match(refusals[0], /172\.17\.0\.1 has 32 connections.*connectionsPerAddress/);
  await assert.rejects(start({ limits: { connections: NaN } }), /limits.connections must be a number/);
});

test(
  'on a Unix socket it has a URL that can be dialed, and no limit for one address',
  { skip: process.platform === 'win32' },
  async () => {
    const [httpServer, path] = [createServer(), join(tempFolder(), 'game.sock')];
    await once(httpServer.listen(path), 'listening');
    atEnd(() => httpServer.close());
    const { url } = await start({ httpServer, limits: { connectionsPerAddress: 1 } });
    assert.equal(url, `ws+unix:${path}:/hudsmith`);
    assert.deepEqual([await dial(url).connect(), await dial(url).connect()], Array(2).fill({ status: 'connected' }));
  },
);
