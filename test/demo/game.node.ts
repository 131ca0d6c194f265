import { devToolsProtocol } from 'hudsmith/mods/dev-tools/world';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Calendar } from '../../demo/server/components.js';
import { game } from '../../demo/server/game.js';
import { Inventory } from '../../demo/server/inventory.js';
import { calendarAt, DAY } from '../../demo/shared/calendar.js';
import { EQUIPMENT, HELD, KINDS, netvars, toClient, toServer } from '../../demo/shared/protocol.js';
import { startWorld } from '../net/world.js';

async function play() {
  const { server, join, tick } = await startWorld({ ...game, mods: [], generate() {} });
  const client = await join('a', { protocols: game.protocols });
  const [{ player }] = server.getUsers();
  const said = [];
  client.handle(toClient.tell, (news) => void said.push(news));
  server.world.listenForEvent('invalidrpc', (_, __, reason) => said.push(reason));
  player.setPosition(0, 0);
  const act = async (name, ...args) => (client.send(toServer[name], ...args), tick());
  const gather = async (prefab, x = 1) => {
    const { id } = server.spawnPrefab(prefab, { x, y: 0 });
    await tick();
    await act('gather', client.getEntity(id));
    return client.getEntity(id);
  };
  const slot = (index) => {
    const { kinds, amounts } = netvars.bag.of(client.player);
    return `${KINDS[kinds.value()[index]]} ${amounts.value()[index]}`;
  };
  return { server, client, player, said, act, gather, slot, tick, stats: netvars.stats.of(client.player) };
}

test('a player walks no faster than anybody, and gathers only what is ripe and in reach', async () => {
  const { client, said, act, gather, slot, tick } = await play();
  const bush = await gather('bush');
  await act('gather', bush);
  await gather('rock', 20);
  assert.deepEqual([slot(0), slot(1), said], ['berries 1', ' 0', ['That is out of reach.']]);
  await act('walk', 1, 1);
  await tick(19);
  assert.ok(Math.abs(client.player.distanceTo({ x: 0, y: 0 }) - 5) < 0.01);
});

test('items are moved, eaten and equipped, and the axe wears out', async () => {
  const { said, act, gather, slot, stats } = await play();
  await gather('bush');
  await act('swap', 0);
  await act('swap', EQUIPMENT.head);
  assert.equal(slot(HELD), 'berries 1');
  await act('swap', 4);
  await act('use', 4);
  assert.deepEqual([slot(4), stats.hunger.value() > 135], [' 0', true]);
  await act('swap', EQUIPMENT.hands);
  await gather('tree');
  await act('use', HELD);
  for (let i = 0; i < 20; i++) await gather('tree');
  assert.deepEqual([slot(0), slot(EQUIPMENT.hands), said], ['log 20', ' 0', ['needAxe', 'wornOut']]);
});

test('the night is cold, until a fire has been crafted', async () => {
  const { server, player, said, act, slot, tick, stats } = await play();
  Object.assign(Calendar.of(player), { seconds: DAY * 20.7, pace: 5 });
  await act('craft', 'campfire');
  await tick(60);
  assert.deepEqual(
    [said, stats.temperature.value() < 0, stats.health.value() < 150],
    [['You lack the ingredients.'], true, true],
  );
  for (const kind of ['log', 'log', 'log', 'grass', 'grass', 'grass']) player.getComponent(Inventory).give(kind);
  await act('craft', 'campfire');
  await tick(60);
  assert.deepEqual([slot(0), slot(1), stats.temperature.value() > 20], ['log 1', ' 0', true]);
  await tick(200);
  assert.deepEqual(server.findEntities({ x: 0, y: 0 }, 9, { all: ['fire'] }), []);
});

test("an admin's commands from Dev Tools change the world, even while it is paused", async () => {
  const { client, player, act, slot, tick, stats } = await play();
  const run = async (command) => {
    const reply = client.call(devToolsProtocol.toServer.run, command).catch(String);
    await tick();
    await tick();
    return reply;
  };
  const { seconds, weather } = netvars.calendar.of(client.world);
  const date = () => calendarAt(seconds.value(), weather.value());

  await run({ type: 'paused', value: true });
  await run({ type: 'season', value: 'summer' });
  await run({ type: 'weather', value: 'rain' });
  await run({ type: 'time', value: 0.5 });
  await run({ type: 'bars', name: 'health', value: 10 });
  await run({ type: 'items', value: 'log', count: 10 });
  await run({ type: 'freeCrafting', value: true });
  const { season, day, time, raining } = date();
  assert.deepEqual(
    [season, day, time, raining, stats.health.value(), slot(0)],
    ['summer', 56, 0.5, true, 15, 'log 10'],
  );
  assert.match(await run({ type: 'teleport', x: 500, y: 0 }), /The world ends/);

  await run({ type: 'timeScale', value: 10 });
  assert.equal(date().time, 0.5);
  await run({ type: 'godMode', value: true });
  await run({ type: 'paused', value: false });
  await act('craft', 'hat');
  assert.ok(Calendar.of(player).seconds - 55.5 * DAY > 1);
  assert.deepEqual([stats.health.value(), slot(1)], [150, 'hat 100']);
});
