import fc from 'fast-check';
import { ManualClock, Prefab } from 'hudsmith/core';
import { Client, ClientHost, defineProtocol, hash, localDial, memoryStorage, net } from 'hudsmith/net';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { drain, netvars, protocol, startWorld } from './world.js';

const RANGES = {
  tinybyte: [3, 0, 7],
  smallbyte: [6, 0, 63],
  byte: [8, 0, 255],
  shortint: [16, -32767, 32767],
  ushortint: [16, 0, 65535],
  int: [32, -2147483647, 2147483647],
  uint: [32, 0, 4294967295],
};

test('each kind refuses what is out of its range, by name', async () => {
  const { server } = await startWorld();
  const all = netvars.all.of(server.world);
  const bad = {
    bool: [1],
    float: [NaN, 1e39, '1'],
    hash: [-1],
    string: [5, 'x'.repeat(16_385)],
    entity: [7],
    bytearray: [[256], Array(32).fill(0), 'ab'],
    smallbytearray: [[64]],
  };
  for (const [kind, [, min, max]] of Object.entries(RANGES)) bad[kind] = [min - 1, max + 1, 0.5, '1', undefined];
  for (const [kind, values] of Object.entries(bad)) {
    for (const value of values)
      assert.throws(() => all[kind].set(value), new RegExp(`RangeError: The netvar test.all.${kind} takes`));
  }
  assert.throws(
    () => defineProtocol('other', { netvars: { a: { b: net.bool() } } }).netvars.a.of(server.world),
    /in none of this world's protocols/,
  );
});

test('each kind travels at its own width', async () => {
  const { server, join, tick } = await startWorld();
  const things = Array.from({ length: 40 }, () => server.spawnPrefab('thing'));
  things.forEach((thing) => netvars.all.of(thing));
  const { wire } = await join('a');
  const bitsEach = async (change) => (
    things.forEach((thing) => change(netvars.all.of(thing))),
    await tick(),
    (wire.frames.at(-1).length * 8) / things.length
  );
  const overhead = await bitsEach(({ event }) => event.push());
  const samples = {
    bool: [1, true],
    float: [32, 1],
    hash: [32, 'a'],
    entity: [64, server.world],
    bytearray: [5 + 16, [1, 2]],
    smallbytearray: [5 + 12, [1, 2]],
  };
  for (const [kind, [width, value]] of Object.entries({
    ...samples,
    ...Object.fromEntries(Object.entries(RANGES).map(([name, [bits]]) => [name, [bits, 1]])),
  })) {
    assert.equal(Math.round((await bitsEach((all) => all[kind].set(value))) - overhead), width, kind);
  }
});

test('the ideal unsigned kind is the smallest that fits', () => {
  const kinds = [0, 7, 8, 63, 64, 255, 256, 65535, 65536, 4294967295, 4294967296].map(
    (count) => net.idealUnsigned(count)?.().kind,
  );
  assert.deepEqual(kinds, [
    'tinybyte',
    'tinybyte',
    'smallbyte',
    'smallbyte',
    'byte',
    'byte',
    'ushortint',
    'ushortint',
    'uint',
    'uint',
    undefined,
  ]);
  assert.equal(hash('Ab'), 97 * 65599 + 98);
});

test('any values arrive as the server holds them, in a tick and in a snapshot', async () => {
  const { server, join, tick } = await startWorld();
  const client = await join('a');
  const values = fc.record({
    ...Object.fromEntries(Object.entries(RANGES).map(([kind, [, min, max]]) => [kind, fc.integer({ min, max })])),
    bool: fc.boolean(),
    float: fc.double({ min: -3e38, max: 3e38, noNaN: true }),
    hash: fc.oneof(fc.string(), fc.nat()),
    string: fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('\ufeffa', 'half \ud83d')),
    entity: fc.constantFrom(undefined, server.world),
    bytearray: fc.uint8Array({ maxLength: 31 }),
    smallbytearray: fc.array(fc.nat(63), { maxLength: 31 }),
  });
  const read = (sim, given) =>
    Object.keys(given)
      .map((kind) => netvars.all.of(sim.world)[kind].value())
      .map((value) => value?.id ?? value);
  const property = fc.asyncProperty(values, async (given) => {
    for (const [kind, value] of Object.entries(given)) netvars.all.of(server.world)[kind].set(value);
    await tick();
    const joiner = await join('b');
    assert.deepEqual([read(client, given), read(joiner, given)], [read(server, given), read(server, given)]);
  });
  await fc.assert(property, { seed: 11, numRuns: 100 });
});

// The reference's two tables. A row is who looks, and a column is who sets.
const TABLES = {
  'a client host': { host: { host: true, remote: false }, remote: { host: true, remote: false } },
  'a dedicated server': { dedicated: { dedicated: true, remote: false }, remote: { dedicated: true, remote: false } },
};
for (const [name, table] of Object.entries(TABLES)) {
  test(`with ${name}, dirty events and values reach whom the tables say`, async () => {
    const clock = new ManualClock();
    const host = table.host && (await ClientHost.start({ clock, protocols: [protocol], storage: memoryStorage() }));
    const server = host?.authority ?? (await startWorld({ clock })).server;
    const [remote, other] = ['remote', 'other'].map(
      (id) => new Client({ dial: localDial(server, { id, name: id }), protocols: [protocol], clock }),
    );
    const tick = async () => (await drain(), clock.advance(0.05), drain());
    for (const client of [host, remote, other]) void client?.connect();
    await tick();
    assert.deepEqual([server.isMasterSim, server.isDedicated, remote.isMasterSim], [true, !host, false]);

    // A host sets on its world, and looks at that and at its own player's view of it.
    const [setters, lookers] = [
      { host: server, dedicated: server, remote },
      { host: [server, host], dedicated: [server], remote: [other] },
    ];
    let value = 0;
    for (const [looker, row] of Object.entries(table)) {
      for (const [setter, expected] of Object.entries(row)) {
        const heard = [];
        const handles = [...lookers[looker], remote].map((sim) =>
          sim.world.listenForEvent('healthdirty', () => heard.push(sim)),
        );
        netvars.stats.of(setters[setter].world).health.set(++value);
        assert.equal(netvars.stats.of(setters[setter].world).health.value(), value);
        await tick();
        for (const sim of lookers[looker])
          assert.deepEqual(
            [heard.includes(sim), netvars.stats.of(sim.world).health.value() === value],
            [expected, expected],
          );
        assert.equal(heard.includes(remote), expected);
        handles.forEach((handle) => handle.remove());
      }
    }
  });
}

test('an equal set sends nothing, unless setLocal came between', async () => {
  const { server, join, tick } = await startWorld();
  const { health } = netvars.stats.of(server.world);
  health.set(5);
  const client = await join('a');
  const seen = [];
  const replica = netvars.stats.of(client.world).health;
  replica.watch((value) => seen.push(value));
  replica.setLocal(9);
  const frames = client.wire.frames.length;
  health.set(5);
  health.setLocal(6);
  await tick(3);
  assert.deepEqual([client.wire.frames.length - frames, replica.value(), seen], [0, 9, [5]]);
  assert.equal(netvars.stats.of((await join('b')).world).health.value(), 5);
  health.set(5);
  await tick();
  assert.deepEqual(seen, [5, 5]);
});

test('a whole tick is applied before anybody is told, once, in one frame', async () => {
  const { server, join, tick } = await startWorld();
  const client = await join('a');
  const seen = [];
  const replica = netvars.stats.of(client.world);
  client.world.listenForEvent('healthdirty', () =>
    seen.push([replica.health.value(), replica.max.value(), netvars.all.of(client.world).entity.value().hasTag('new')]),
  );
  const frames = client.wire.frames.length;
  const { health, max } = netvars.stats.of(server.world);
  [1, 2, 3].forEach((value) => health.set(value));
  max.set(9);
  const thing = server.spawnPrefab('thing');
  thing.addTag('new');
  netvars.all.of(server.world).entity.set(thing);
  await tick();
  assert.deepEqual([seen, client.wire.frames.length - frames], [[[3, 9, true]], 1]);
});

test('an event reaches those who are there, each time, and no joiner', async () => {
  const { server, join, dial, settle, tick } = await startWorld();
  const heard = [];
  const listen = (client, name) => (netvars.all.of(client.world).event.listen(() => heard.push(name)), client);
  listen(await join('a'), 'a');
  for (let i = 0; i < 2; i++) await tick(netvars.all.of(server.world).event.push());
  await settle(listen(dial('b'), 'b'));
  assert.deepEqual(heard, ['a', 'a']);
});

test("a private netvar is in no frame but its owner's, and follows an item to a new owner", async () => {
  const { server, join, tick } = await startWorld();
  const [a, b] = [await join('a'), await join('b')];
  const [playerA, playerB] = server.getUsers().map(({ player }) => player);
  const item = playerA.addChild(server.spawnPrefab('thing'));
  netvars.stats.of(playerA).secret.set('mine');
  netvars.stats.of(item).secret.set('rune');
  await tick();
  const c = await join('c');
  const secrets = () =>
    [a, b, c].map((client) =>
      [playerA, item].map(({ id }) => netvars.stats.of(client.getEntity(id)).secret.value()).join(),
    );
  assert.deepEqual(secrets(), ['mine,rune', ',', ',']);
  const frames = b.wire.frames.length;
  netvars.stats.of(playerA).secret.set('changed');
  await tick();
  assert.equal(b.wire.frames.length, frames);
  playerB.addChild(item);
  await tick();
  assert.deepEqual(secrets().slice(1), [',rune', ',']);
});

test('a replica has tags and netvars, but no server component, and what is not networked stays home', async () => {
  const sides = [];
  const prefabs = [
    new Prefab('pig', (pig) => sides.push([pig.sim.isMasterSim, pig.hasTag('fat')])),
    new Prefab('ghost', undefined, { networked: false }),
  ];
  const { server, join } = await startWorld({ prefabs });
  server.spawnPrefab('pig').addTag('fat');
  server.spawnPrefab('ghost');
  const client = await join('a', { prefabs });
  const patches = [];
  client.feed({ setState: (patch) => patches.push(patch) }, (player) => player.prefab);
  assert.deepEqual(
    [client.getEntities().map(({ prefab }) => prefab), sides, patches],
    [
      ['world', 'pig', 'player'],
      [
        [true, false],
        [false, true],
      ],
      ['player'],
    ],
  );
});

test('clients converge through random changes and random disconnects', async () => {
  const index = fc.nat(7);
  const step = fc.oneof(
    fc.tuple(
      fc.constantFrom('spawn', 'spawn', 'remove', 'move', 'tag', 'adopt', 'orphan', 'set', 'set', 'point', 'secret'),
      index,
      index,
    ),
    fc.tuple(fc.constantFrom('tick', 'tick', 'cut'), index),
  );
  const describe = (sim, me) =>
    sim
      .getEntities()
      .toSorted((a, b) => a.id - b.id)
      .map((entity) => ({
        name: String(entity),
        place: entity.getPosition(),
        parent: entity.parent?.id,
        tags: [...entity.tags].sort(),
        health: netvars.stats.has(entity) && netvars.stats.of(entity).health.value(),
        secret: entity.id === me && netvars.stats.has(entity) && netvars.stats.of(entity).secret.value(),
        target: netvars.all.has(entity) && netvars.all.of(entity).entity.value()?.id,
      }));

  const property = fc.asyncProperty(fc.array(step, { minLength: 15, maxLength: 60 }), async (steps) => {
    const { server, join, settle, tick } = await startWorld();
    const clients = [await join('a'), await join('b')];
    for (const [name, i, j] of steps) {
      const all = server.getEntities();
      const [one, two] = [all[i % all.length], all[j % all.length]];
      const isAbove = (entity) => !!entity && (entity === one || isAbove(entity.parent));
      await {
        spawn: () => server.spawnPrefab('thing', { x: i, y: j }),
        remove: () => one.prefab === 'thing' && one.remove(),
        move: () => one.setPosition(j, i),
        tag: () => one[one.hasTag(`t${j % 2}`) ? 'removeTag' : 'addTag'](`t${j % 2}`),
        adopt: () => one.prefab === 'thing' && !isAbove(two) && two.addChild(one),
        orphan: () => one.parent?.removeChild(one),
        set: () => netvars.stats.of(one).health.set(j % 3),
        secret: () => netvars.stats.of(one).secret.set('s'.repeat(j % 3)),
        point: () => netvars.all.of(one).entity.set(two),
        tick: () => tick(1 + (i % 2) * 6),
        cut: () => clients[i % 2].wire.cut(),
      }[name]();
    }
    await tick();
    for (const client of clients) await settle(client);
    await tick();
    for (const client of clients)
      assert.deepEqual(describe(client, client.player.id), describe(server, client.player.id));
  });
  await fc.assert(property, { seed: 21, numRuns: 120, includeErrorInReport: true });
});

test("an entity's rotation and scale reach clients, early and late, and a bare entity does not", async () => {
  const { server, join, tick } = await startWorld();
  const early = await join('early');
  const [thing, bare] = [server.spawnPrefab('thing'), server.createEntity()];
  await tick();
  thing.setRotation(45);
  thing.setScale(2);
  await tick();
  const seen = (client) => [
    client.getEntity(thing.id).getRotation(),
    client.getEntity(thing.id).getScale().y,
    client.getEntity(bare.id),
  ];
  assert.deepEqual([early, await join('late')].map(seen), Array(2).fill([45, 2, undefined]));
  thing.setRotation(0);
  thing.setScale(1);
  await tick();
  assert.deepEqual(seen(early), [0, 1, undefined]);
});
