import { decode, encode } from '@msgpack/msgpack';
import fc from 'fast-check';
import {
  Client,
  createTransportPair,
  defineProtocol,
  defineServerMod,
  isInRange,
  memoryStorage,
  net,
  RpcError,
} from 'hudsmith/net';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as v from 'valibot';
import { drain, netvars, protocol, SPEC, startWorld, toClient, toServer } from './world.js';

/** The same RPCs with no checks, as a client that does not play fair would have them. */
const lax = defineProtocol('test', {
  ...SPEC,
  toServer: Object.fromEntries(
    Object.entries(SPEC.toServer).map(([name, spec]) => [name, { ...spec, args: spec.args?.map(() => v.any()) }]),
  ),
});

const outcomeOf = (promise) => promise.then(String, (error) => `${error.code}: ${error.message}`);

test('a call carries entities both ways, and gets its reply', async () => {
  const { server, join, tick } = await startWorld();
  const thing = server.spawnPrefab('thing', { x: 65, y: 0 });
  const client = await join('a');
  server.handle(
    toServer.poke,
    ({ id, player }, target, extra) => (
      player.setPosition(1, 0),
      `${id} ${target === thing} ${extra?.text} ${isInRange(player, target)} ${isInRange(player, { x: 66, y: 0 })}`
    ),
  );
  client.handle(toClient.ask, (entity) => (entity.sim === client ? entity.id : 0));
  const replies = [
    client.call(toServer.poke, client.getEntity(thing.id), { text: 'hi' }),
    client.call(toServer.poke, client.world, undefined),
    server.call('a', toClient.ask, thing),
  ];
  await tick(2);
  assert.deepEqual(await Promise.all(replies), ['a true hi true false', 'a false undefined false false', thing.id]);
});

test('the server sends to one, several or all, unless sending is off', async () => {
  const { server, join, tick } = await startWorld();
  const heard = [];
  const clients = [await join('a'), await join('b'), await join('c')];
  for (const client of clients) client.handle(toClient.tell, (text) => void heard.push(client.user.id + text));
  server.handle(toServer.note, () => void heard.push('note'));
  server.send('a', toClient.tell, '1');
  server.send(['b', 'c', 'b', 'nobody'], toClient.tell, '2');
  server.broadcast(toClient.tell, '3');
  server.sendingEnabled = clients[0].sendingEnabled = false;
  server.broadcast(toClient.tell, '4');
  assert.equal(clients[0].send(toServer.note, 1), false);
  await tick();
  assert.deepEqual(heard.sort(), ['a1', 'a3', 'b2', 'b3', 'c2', 'c3']);
  assert.throws(() => server.broadcast(toClient.tell, 5), /test.tell cannot be sent. Its argument is wrong/);
});

test('a call times out, fails with its connection, and keeps a fault of its handler to the server', async (t) => {
  const logged = t.mock.method(console, 'error', () => {});
  const { server, join, tick } = await startWorld();
  const client = await join('a');
  const results = [];
  for (const [handler, after] of [
    [() => new Promise(() => {}), () => tick(21)],
    [() => assert.fail('the password is 1234'), () => tick(2)],
    [() => Promise.reject(new RpcError('Not now.')), () => tick(2)],
    [() => 7, () => tick(2)],
    [() => new Promise(() => {}), () => client.wire.cut()],
  ]) {
    server.handle(toServer.poke, handler);
    const outcome = outcomeOf(client.call(toServer.poke, client.world));
    await after();
    results.push(await outcome);
  }
  assert.deepEqual(
    results.map((text) => text.slice(0, 30)),
    [
      'timeout: test.poke had no repl',
      'timeout: Its handler failed.',
      'refused: Not now.',
      'timeout: Its reply is wrong: I',
      'disconnected: The connection w',
    ],
  );
  assert.equal(logged.mock.callCount(), 1);
});

test('an invalid call is refused, logged and raised, and its handler never runs', async () => {
  const { server, join, tick, lines } = await startWorld({ autoSpawn: false });
  const [raised, handled] = [[], []];
  server.world.listenForEvent('invalidrpc', ({ id }, rpc, reason) => raised.push(`${id} ${rpc} ${reason}`));
  for (const rpc of Object.values(toServer))
    server.handle(rpc, ({ id, player }) => (handled.push(`${rpc.name} ${id} ${!!player}`), null));
  const client = await join('a', { protocols: [lax] });
  client.send(lax.toServer.early);
  client.send(lax.toServer.note, 1);
  await tick();
  const gone = server.spawnPrefab('thing');
  server.spawnPlayer('a');
  await tick();
  client.send(lax.toServer.note, 'one');
  client.send(lax.toServer.poke, client.getEntity(gone.id));
  client.send(lax.toServer.poke, client.world, { text: 5 });
  client.send(lax.toServer.boss);
  gone.remove();
  await tick();
  assert.deepEqual([handled, client.state.status], [['test.early a false'], 'connected']);
  const expected = [
    /^a test.note Your player has not/,
    /argument is wrong/,
    /argument 1 is wrong: Expected an entity/,
    /argument 2.text is wrong/,
    /admins only/,
  ];
  assert.deepEqual([raised.length, lines.filter((line) => line.startsWith('Invalid RPC')).length], [5, 5]);
  expected.forEach((pattern, i) => assert.match(raised[i], pattern));
});

for (const [modRpcs, limit] of [
  [0, 20],
  [2, 30],
]) {
  test(`with ${modRpcs} mod RPCs, each sender gets ${limit} calls a tick, in order`, async () => {
    const modProtocol = defineProtocol('extra', {
      toServer: Object.fromEntries(Array.from({ length: modRpcs }, (_, i) => [i, {}])),
    });
    const mods = [
      defineServerMod({ id: 'extra', name: 'Extra', version: '1.0.0', side: 'both' }, () => {}, {
        protocol: modProtocol,
      }),
    ];
    const { server, join, tick } = await startWorld({ mods });
    const [a, b] = [await join('a', { mods }), await join('b', { mods })];
    const seen = { a: [], b: [] };
    server.handle(toServer.note, ({ id }, number) => void seen[id].push(number));
    for (let i = 0; i < 100; i++) a.send(toServer.note, i);
    b.send(toServer.note, 0);
    await tick();
    assert.deepEqual([seen.a.length, seen.b], [limit, [0]]);
    await tick(4);
    assert.deepEqual(seen.a, [...Array(100).keys()]);
    for (let i = 0; i < 1001; i++) a.send(toServer.note, i);
    await drain();
    assert.deepEqual(
      [a.state, b.state.status],
      [{ status: 'reconnecting', reason: 'Too many calls were sent at once.' }, 'connected'],
    );
  });
}

test('a reply waits until the world is saved, and says so if that fails', async () => {
  const storage = memoryStorage();
  const { server, join, tick } = await startWorld({ storage });
  const client = await join('a');
  server.handle(toServer.store, () => (server.spawnPrefab('thing'), null));
  let finish;
  storage.write = () => new Promise((resolve, reject) => (finish = { resolve, reject }));
  const outcomes = [];
  for (const end of [() => finish.resolve(), () => finish.reject(new Error('the disk is full'))]) {
    void outcomeOf(client.call(toServer.store)).then((outcome) => outcomes.push(outcome));
    await tick(5);
    outcomes.push('writing');
    end();
    await tick();
  }
  assert.deepEqual(
    [outcomes, server.isSaving],
    [['writing', 'null', 'writing', 'timeout: The world could not be saved: the disk is full.'], false],
  );
});

test('the handshake names each mismatch, and does not mind the order of declaring', async () => {
  const info = { id: 'shared', name: 'Shared', version: '1.0.0', side: 'both' };
  const mods = [defineServerMod(info, () => {})];
  const { server, join } = await startWorld({ mods });
  const changed = (part) => ({ mods, protocols: [defineProtocol('test', { ...SPEC, ...part })] });
  const stats = (types) => changed({ netvars: { ...SPEC.netvars, stats: types } });
  const cases = [
    [{}, /needs the mod "shared" 1.0.0, and it is missing here/],
    [{ mods: [{ info: { ...info, version: '1.1.0' } }] }, /"shared" 1.0.0, and 1.1.0 is here/],
    [
      stats({ ...SPEC.netvars.stats, health: net.float() }),
      /netvar test.stats.health is byte on the server and float here/,
    ],
    [changed({ toClient: { ...SPEC.toClient, extra: {} } }), /RPC test.extra \(toClient\) is missing on the server/],
    [changed({ version: 2 }), /protocol test is version 1 on the server and version 2 here/],
  ];
  for (const [options, message] of cases) {
    const { state } = await join('a', options);
    assert.deepEqual([state.status, server.getUsers()], ['refused', []]);
    assert.match(state.reason, message);
  }
  netvars.stats.of(server.world).max.set(7);
  const reordered = stats(Object.fromEntries(Object.entries(SPEC.netvars.stats).reverse()));
  assert.equal(reordered.protocols[0].netvars.stats.of((await join('a', reordered)).world).max.value(), 7);

  const [near, far] = createTransportPair();
  const bye = new Promise((message) => near.listen({ message, closed() {} }));
  server.accept(far);
  near.send(encode(['hello', 2, {}]));
  assert.match(new TextDecoder().decode(await bye), /speaks version 1 of the wire protocol, and this client 2/);
});

test('a hello is answered, whatever its fields hold', async (t) => {
  const logged = t.mock.method(console, 'error', () => {});
  const { server } = await startWorld();
  const answerTo = (...hello) =>
    new Promise((resolve) => {
      const [near, far] = createTransportPair();
      near.listen({ message: (data) => resolve(decode(data)), closed() {} });
      server.accept(far);
      near.send(encode(['hello', ...hello]));
    });
  // It throws if it is made into a number or a text.
  const odd = { toString: 1 };
  assert.match((await answerTo(odd, {}))[1], /speaks version 1 of the wire protocol/);
  assert.equal((await answerTo(1, { name: odd, token: odd, ticket: odd }))[0], 'offer');
  assert.equal(logged.mock.callCount(), 0);
});

test('a second connect does not stop a client from noticing silence', async () => {
  const { clock } = await startWorld();
  const client = new Client({ clock, dial: () => ({ send() {}, close() {}, listen() {} }) });
  void client.connect();
  void client.connect();
  clock.advance(10);
  assert.deepEqual(client.state, { status: 'reconnecting', reason: 'The server has gone silent.' });
});

test('a client notices silence, and tries again ever more slowly', async () => {
  const { clock, tick, join } = await startWorld();
  const idle = await join('a');
  await tick(300);
  assert.equal(idle.state.status, 'connected');

  const attempts = [];
  const dial = (transport) => () => (attempts.push(clock.now()), transport());
  const silent = new Client({ clock, dial: dial(() => ({ send() {}, close() {}, listen() {} })) });
  void silent.connect();
  clock.advance(10);
  assert.deepEqual(silent.state, { status: 'reconnecting', reason: 'The server has gone silent.' });
  silent.close();
  attempts.length = 0;
  const client = new Client({ clock, dial: dial(() => assert.fail('no route')) });
  await client.connect();
  clock.advance(60);
  attempts
    .slice(1)
    .forEach((time, i) => assert.ok(Math.abs((time - attempts[i]) / Math.min(8, 0.25 * 2 ** i) - 0.75) <= 0.25));
  assert.ok(attempts.length > 8);
});

test('a malformed frame costs only its sender the connection', async () => {
  const { server, join, tick } = await startWorld();
  const witness = await join('witness');
  for (const rpc of Object.values(toServer)) server.handle(rpc, () => null);
  const nested = (depth) => new Uint8Array([...Array(depth).fill(0x91), 1]);
  const honest = [
    encode(['call', 0, encode([{ a: [1, 'b'] }]), 3]),
    encode(['reply', 1, encode([1])]),
    encode(['hello', 1, {}]),
  ];
  const mutated = fc.tuple(
    fc.constantFrom(...honest),
    fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 }),
    fc.nat(2),
  );
  const frame = fc.oneof(
    fc.uint8Array({ maxLength: 40 }),
    fc
      .array(fc.oneof(fc.constantFrom('call', 'reply', 'fail', 'ready'), fc.jsonValue(), fc.uint8Array()), {
        maxLength: 5,
      })
      .map((list) => encode(list)),
    fc
      .tuple(fc.integer({ min: -1, max: 12 }), fc.uint8Array({ maxLength: 12 }))
      .map(([rpc, args]) => encode(['call', rpc, args, 1])),
    mutated.map(([bytes, edits, cut]) =>
      Object.assign(
        bytes.slice(0, bytes.length - cut),
        Object.fromEntries(edits.map(([at, byte]) => [at % bytes.length, byte])),
      ),
    ),
  );
  const hostile = [
    new Uint8Array(65_537),
    nested(60_000),
    encode(['call', 0, nested(18), 0]),
    Uint8Array.of(0xdd, 255, 255, 255, 255),
    new Uint8Array(60_000).map((_, i) => [0xdc, 0xe0, 0][i % 3]),
  ];

  let count = 0;
  const send = async (bytes) => {
    const sender = await join('sender');
    sender.wire.send(bytes);
    netvars.all.of(server.world).uint.set(++count);
    await tick();
    assert.deepEqual([witness.state.status, netvars.all.of(witness.world).uint.value()], ['connected', count]);
    const { status } = sender.state;
    sender.close();
    return status;
  };
  for (const bytes of hostile) assert.equal(await send(bytes), 'reconnecting');
  await fc.assert(
    fc.asyncProperty(frame, async (bytes) => void (await send(bytes))),
    { seed: 31, numRuns: 500 },
  );
});

test('any well-formed argument arrives as it was sent', async () => {
  const { server, join, tick } = await startWorld();
  const client = await join('a');
  let received;
  server.handle(toServer.anything, (_, value) => void (received = value));
  const big = fc
    .constantFrom(300, 20_000)
    .chain((size) => fc.constantFrom('x'.repeat(size), new Uint8Array(size), Array(size).fill(1)));
  const leaf = fc.oneof(
    fc.jsonValue({ maxDepth: 4 }),
    fc.maxSafeInteger(),
    fc.integer(),
    fc.date({ noInvalidDate: true }),
    big,
  );
  const property = fc.asyncProperty(fc.array(leaf, { maxLength: 3 }), async (value) => {
    fc.pre(!JSON.stringify(value).includes('__proto__'));
    client.send(toServer.anything, value);
    await tick();
    assert.equal(JSON.stringify(received), JSON.stringify(value));
  });
  await fc.assert(property, { seed: 33, numRuns: 200 });
});

test('a damaged frame from the server never throws from a client, which recovers', async () => {
  const { server, clock, tick, settle } = await startWorld();
  let edit;
  const dial = () => {
    const [near, far] = createTransportPair();
    server.accept(
      {
        ...far,
        send: (data) => far.send(edit ? Object.assign(data.slice(), { [edit[0] % data.length]: edit[1] }) : data),
      },
      { identity: { id: 'a', name: 'a' } },
    );
    return near;
  };
  const property = fc.asyncProperty(fc.tuple(fc.nat(), fc.nat(255)), async (damage) => {
    const client = new Client({ dial, clock, protocols: [protocol] });
    void client.connect();
    await settle(client);
    const thing = server.spawnPrefab('thing', { x: 1, y: 2 });
    netvars.all.of(thing).string.set('hello');
    edit = damage;
    await tick();
    edit = undefined;
    await settle(client);
    assert.equal(client.state.status, 'connected');
    client.close();
    thing.remove();
  });
  await fc.assert(property, { seed: 32, numRuns: 200 });
});
