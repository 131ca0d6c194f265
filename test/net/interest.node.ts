import { Prefab } from 'hudsmith/core';
import { Authority } from 'hudsmith/net';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { netvars, startWorld } from './world.js';

const prefabs = [
  new Prefab('thing'),
  new Prefab('hidden', () => {}, { networked: false }),
  new Prefab('player', (player) => player.setPosition(0, 0)),
];

async function play(interest = { radius: 10 }, options = {}) {
  const world = await startWorld({ prefabs, interest, ...options });
  const client = await world.join('a');
  const at = (x, y = 0) => world.server.spawnPrefab('thing', { x, y });
  const has = ({ id }) => !!client.getEntity(id);
  return { ...world, client, player: world.server.getPlayers()[0], at, has };
}

test('by default a client has everything, however far away', async () => {
  const { server, join } = await startWorld({ prefabs });
  const far = server.spawnPrefab('thing', { x: 1e6, y: 0 });
  assert.ok((await join('a')).getEntity(far.id));
});

test('an entity enters at the radius, and leaves only beyond the margin', async () => {
  const { at, has, tick, player } = await play();
  const thing = at(10.5);
  for (const mover of [thing, player]) {
    const seen = [];
    for (const distance of [10.5, 10, 10.1, 11.9, 12, 12.1, 11.9, 10.1, 9.9, 500, 3, 500]) {
      if (mover === thing) thing.setPosition(distance, 0);
      else player.setPosition(500 - distance, 0);
      await tick();
      seen.push(Number(has(thing)));
    }
    assert.equal(seen.join(''), '011110001010');
  }
});

test('what is out of range costs no bytes, and enters with its present state and no old events', async () => {
  const { at, tick, client, player } = await play();
  const thing = at(100);
  await tick();
  const frames = client.wire.frames.length;
  const { byte, event } = netvars.all.of(thing);
  byte.set(7);
  event.push();
  thing.addTag('ripe');
  thing.setRotation(90);
  netvars.stats.of(thing).secret.set('for nobody');
  await tick();
  assert.equal(client.wire.frames.length, frames);

  let events = 0;
  client.prefabs.register(new Prefab('thing', (replica) => netvars.all.of(replica).event.listen(() => events++)));
  player.setPosition(95, 0);
  await tick();
  const replica = client.getEntity(thing.id);
  assert.deepEqual(
    [netvars.all.of(replica).byte.value(), [...replica.tags], replica.getRotation(), events],
    [7, ['ripe'], 90, 0],
  );
  assert.equal(netvars.stats.of(replica).secret.value(), '');

  player.setPosition(0, 0);
  await tick();
  assert.deepEqual([replica.removed, thing.removed], [true, false]);
  thing.setPosition(1, 0);
  event.push();
  await tick();
  assert.equal(events, 1);
});

test('a netvar that names an entity follows it into view and out, and tells its watchers', async () => {
  const { at, tick, client, player } = await play();
  const target = at(100);
  netvars.all.of(player).entity.set(target);
  await tick();
  const seen = [];
  netvars.all.of(client.player).entity.watch((entity) => seen.push(entity?.id));
  for (const x of [5, 6, 100, 101, 5]) {
    target.setPosition(x, 0);
    await tick();
  }
  assert.deepEqual(seen, [undefined, target.id, undefined, target.id]);
});

test('children go with their parent, and one that is handed over keeps its replica', async () => {
  const { at, has, tick, client, player } = await play();
  const [cart, lamp] = [at(5), at(50)];
  cart.addChild(lamp);
  netvars.stats.of(lamp).secret.set('oil');
  await tick();
  const replica = client.getEntity(lamp.id);
  assert.deepEqual([replica.parent.id, replica.getWorldPosition().x], [cart.id, 55]);

  player.addChild(lamp);
  cart.setPosition(100, 0);
  await tick();
  assert.deepEqual([has(cart), replica.removed, replica.parent], [false, false, client.player]);
  assert.equal(netvars.stats.of(replica).secret.value(), 'oil');
  cart.addChild(lamp);
  await tick();
  assert.deepEqual([replica.removed, client.player.children], [true, []]);
});

test('what is global or has no position is sent to all, even to a user with no player', async () => {
  const { server, at, has, tick } = await play({ radius: 10 }, { autoSpawn: false });
  const [beacon, near, nowhere] = [at(1000), at(0), server.spawnPrefab('thing')];
  beacon.addTag('global');
  await tick();
  assert.deepEqual([beacon, near, nowhere].map(has), [true, false, true]);
  beacon.removeTag('global');
  server.spawnPlayer('a');
  await tick();
  assert.deepEqual([beacon, near, nowhere].map(has), [false, true, true]);
});

test("a game's own rule decides, within the radius if there is one, and a throw hides", async () => {
  const rule = (entity, user) => (entity.hasTag('broken') ? assert.fail('no team') : entity.hasTag(user.id));
  for (const [radius, expected] of [
    [undefined, [true, true, false, false]],
    [10, [true, false, false, false]],
  ]) {
    const { at, has, tick, lines, player } = await play({ radius, rule });
    const things = [at(1), at(100), at(1), at(1)];
    things.forEach((thing, index) => thing.addTag(['a', 'a', 'b', 'broken'][index]));
    await tick(2);
    assert.deepEqual([...things.map(has), has(player)], [...expected, true]);
    assert.equal(lines.filter((line) => /rule of interest threw.*no team/.test(line)).length, 1);
  }
});

test('a reconnection drops what has gone out of range meanwhile, and keeps the rest', async () => {
  const { at, tick, client, settle } = await play();
  const [stays, goes] = [at(1), at(2)];
  await tick();
  const replicas = [stays, goes].map(({ id }) => client.getEntity(id));
  client.wire.cut();
  await tick();
  goes.setPosition(100, 0);
  await settle(client);
  assert.deepEqual(
    replicas.map(({ removed }) => removed),
    [false, true],
  );
});

test('wrong options are refused by name', async () => {
  for (const [interest, message] of [
    [{}, /needs a radius, a rule, or both/],
    [{ radius: NaN }, /radius of interest must be a number above 0, not NaN/],
    [{ radius: 5, margin: -1 }, /margin of interest/],
    [{ rule: true }, /must be a function/],
  ])
    await assert.rejects(Authority.start({ interest }), message);
});

test('after any changes, each client has exactly what the definition gives it, as the server has it', async () => {
  const coordinate = fc.double({ min: -25, max: 25, noNaN: true }).map(Math.fround);
  const step = fc.record({ kind: fc.nat(13), a: fc.nat(), b: fc.nat(), x: coordinate, y: coordinate });
  const ticks = fc.array(fc.array(step, { maxLength: 6 }), { minLength: 30, maxLength: 40 });
  const headOf = (entity) => (entity.parent && entity.parent.id > 1 ? headOf(entity.parent) : entity);
  const treeOf = (entity) => [entity, ...entity.children.flatMap(treeOf)];
  const describe = (entity, parentId) => {
    const position = entity.getPosition();
    const place = position && [position.x, position.y].map((value) => Math.fround(value) + 0);
    return [entity.id, parentId, [...entity.tags].sort(), place, netvars.stats.of(entity).health.value()];
  };

  const property = fc.asyncProperty(ticks, fc.boolean(), async (script, hasRule) => {
    const rule = hasRule ? (head) => !head.hasTag('shy') : undefined;
    const { server, join, tick } = await startWorld({ prefabs, interest: { radius: 10, margin: 2, rule } });
    const clients = [await join('a'), await join('b')];
    // Those on a ring around the start are crossed by the smallest steps.
    for (let i = 0; i < 40; i++)
      server.spawnPrefab('thing', { x: (9.5 + i / 13) * Math.cos(i), y: (9.5 + i / 13) * Math.sin(i) });
    const sent = clients.map(() => new Set(server.getPlayers()));
    const toggle = (entity, tag) => entity[entity.hasTag(tag) ? 'removeTag' : 'addTag'](tag);

    for (const steps of script) {
      for (const { kind, a, b, x, y } of steps) {
        const all = server.getEntities().slice(1);
        const [one, other, player] = [all[a % all.length], all[b % all.length], server.getPlayers()[a % 2]];
        const nudge = (entity) => {
          const from = entity.getPosition() ?? { x, y };
          entity.setPosition(from.x + x / 120, from.y + y / 120);
        };
        if (kind === 0) server.spawnPrefab(b % 4 ? 'thing' : 'hidden', a % 5 ? { x, y } : undefined);
        else if (kind === 1 && !treeOf(one).some((each) => each.hasTag('player'))) one.remove();
        else if (kind === 2 && !treeOf(one).includes(other)) (b % 7 ? other : server.world).addChild(one);
        else if (kind === 3) one.parent?.removeChild(one);
        else if (kind === 4) toggle(one, b % 2 ? 'global' : 'shy');
        else if (kind === 5) netvars.stats.of(one).health.set(b % 200);
        else if (kind === 6) one.setPosition(x, y);
        else if (kind === 7) player.setPosition(x / 3, y / 3);
        else if (kind < 11) nudge(player);
        else all.filter((_, index) => (index + a) % 2).forEach(nudge);
      }
      await tick();

      clients.forEach((client, index) => {
        const { player } = server.getUsers()[index];
        const isWanted = (head) => {
          if (head === headOf(player) || treeOf(head).some((each) => each.hasTag('global'))) return true;
          const isNear = !head.getWorldPosition() || head.distanceTo(player) <= (sent[index].has(head) ? 12 : 10);
          return isNear && (rule?.(head) ?? true) && treeOf(head).some(({ prefab }) => prefab !== 'hidden');
        };
        const heads = new Set(server.getEntities().slice(1).map(headOf));
        sent[index] = new Set(
          [...heads].filter((head) => isWanted(head) && treeOf(head).some(({ prefab }) => prefab !== 'hidden')),
        );
        const expected = [...sent[index]].flatMap(treeOf).filter(({ prefab }) => prefab !== 'hidden');
        const sorted = (list) => list.sort((p, q) => p[0] - q[0]);
        const parentIdOf = ({ parent }) => (parent?.prefab === 'hidden' ? undefined : parent?.id);
        assert.deepEqual(
          sorted(
            client
              .getEntities()
              .slice(1)
              .map((entity) => describe(entity, entity.parent?.id)),
          ),
          sorted(expected.map((entity) => describe(entity, parentIdOf(entity)))),
        );
      });
    }
    await server.close();
  });
  await fc.assert(property, { numRuns: Number(process.env.INTEREST_RUNS ?? 60), endOnFailure: true });
});
