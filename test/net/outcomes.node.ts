// A refusal means that nothing happened, and a popup always ends.

import { decode, encode } from '@msgpack/msgpack';
import { createTransportPair, defineProtocol, memoryBus, memoryStorage, RpcError } from 'hudsmith/net';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as v from 'valibot';
import { eventually } from '../project/harness.js';
import { startCluster } from './shards/buses.js';
import { toServer as shardGame, toShard } from './shards/game.js';
import { startWorld, toServer } from './world.js';

test("a handler that passes on another shard's failure passes on whether it may have acted", async (t) => {
  const { live, saves, join, stop } = await startCluster(t, memoryBus());
  const wren = await join('Wren');
  live.forest.handle(shardGame.earn, () => live.forest.cluster.call('caves', toShard.double, 1));
  const codeOf = () => wren.call(shardGame.earn).catch(({ code }) => code);

  const no = live.caves.cluster.handle(toShard.double, () => Promise.reject(new RpcError('No.')));
  assert.equal(await codeOf(), 'refused');
  no.remove();
  saves.caves.isBroken = true;
  assert.equal(await codeOf(), 'timeout');
  saves.caves.isBroken = false;

  let isHandling = false;
  live.caves.cluster.handle(toShard.double, () => new Promise(() => (isHandling = true)));
  const underWay = codeOf();
  await eventually(() => isHandling);
  await stop('caves');
  assert.deepEqual([await underWay, await codeOf()], ['timeout', 'refused']);
});

test('a write that was reported as failed, and was stored all the same, is put right by the next', async () => {
  const records = new Map();
  const storage = memoryStorage(records);
  const { server, tick, lines } = await startWorld({ storage });
  const { write } = storage;
  storage.write = (changes) => write(changes).then(() => Promise.reject(new Error('no answer')));
  const thing = server.spawnPrefab('thing');
  await assert.rejects(server.save());
  await assert.rejects(server.save());
  storage.write = write;
  thing.remove();
  await tick(41);
  assert.deepEqual([server.isSaving, records.has(`entity:${thing.id}`)], [true, false]);
  assert.deepEqual(lines, ['The world could not be saved: no answer.', 'The world is being saved again.']);
});

test('a client of the first revision is sent whole frames, and no failure that it would take for a refusal', async () => {
  const { server, tick } = await startWorld();
  for (let i = 0; i < 3000; i++) server.spawnPrefab('thing', { x: i, y: 0 });
  server.handle(toServer.store, () => new RegExp('no reply can hold this'));
  const [near, far] = createTransportPair();
  const frames = [];
  near.listen({ message: (data) => frames.push(decode(data)), closed() {} });
  server.accept(far, { identity: { id: 'old', name: 'Old' } });
  const indexOf = (name) => ['anything', 'boss', 'early', 'note', 'poke', 'store'].indexOf(name);
  const calls = ['store', 'boss'].map((name, index) => ['call', indexOf(name), encode([]), index + 1]);
  for (const frame of [['hello', 1, {}], ['ready'], ...calls]) {
    near.send(encode(frame));
    await tick(3);
  }
  assert.deepEqual(
    frames.map(([type]) => type),
    ['offer', 'snapshot', 'tick'],
  );
  assert.deepEqual(frames[2][2], [['fail', 2, 'It is for admins only.']]);
});

test('a game can have clients of the first revision told to reload, and lets in those of this one', async () => {
  const { server, tick, join } = await startWorld({ reloadOlderClients: true });
  const [near, far] = createTransportPair();
  const frames = [];
  near.listen({ message: (data) => frames.push(decode(data)), closed() {} });
  server.accept(far, { identity: { id: 'old', name: 'Old' } });
  near.send(encode(['hello', 1, {}]));
  await tick(3);
  assert.deepEqual(frames, [['bye', 'The game has been updated. Reload the page.', true]]);
  await join('new');
  assert.equal(server.getPlayers().length, 1);
});

const popups = defineProtocol('popups', {
  toClient: { offer: { args: [v.string()], reply: v.boolean() }, brief: { reply: v.null(), timeout: 1 }, mute: {} },
});
const { offer, brief, mute } = popups.toClient;

async function withPopups() {
  const world = await startWorld({ protocols: [popups] });
  const client = await world.join('a', { protocols: [popups] });
  const screens = [];
  for (const rpc of [offer, brief]) {
    client.handlePopup(rpc, (answer, text) => {
      const screen = {
        text,
        answer,
        isOpen: true,
        close: () => screen.onClose(),
        onClose: () => (screen.isOpen = false),
      };
      return screens[screens.push(screen) - 1];
    });
  }
  return { ...world, client, screens };
}

const ENDINGS = {
  'an answer': [({ screens }) => screens[0].answer(false), { outcome: 'answered', answer: false }],
  'an answer just after its screen has closed': [
    ({ screens }) => (screens[0].close(), screens[0].answer(true)),
    { outcome: 'answered', answer: true },
  ],
  'the player closing it': [({ screens }) => screens[0].close(), { outcome: 'dismissed' }],
  'the player leaving': [({ client }) => client.close(), { outcome: 'left' }],
  'the server closing it': [({ server }) => server.closePopup('a', offer), { outcome: 'closed' }],
  'a minute passing': [({ clock }) => clock.advance(59.9), { outcome: 'timeout' }],
  'an answer of the wrong type': [
    ({ screens }) => screens[0].answer('yes'),
    { outcome: 'failed', reason: 'Its reply is wrong: Invalid type: Expected boolean but received "yes"' },
  ],
};
for (const [cause, [act, expected]] of Object.entries(ENDINGS)) {
  test(`a popup ends with ${cause}, on both sides`, async () => {
    const world = await withPopups();
    const { server, screens, tick } = world;
    const results = [];
    void server.showPopup('a', offer, 'Trade?').then((result) => results.push(result));
    await tick(cause === 'a minute passing' ? 1190 : 3);
    assert.deepEqual([results, screens[0].text, screens[0].isOpen], [[], 'Trade?', true]);
    if (cause !== 'a minute passing') act(world);
    await tick(12);
    assert.deepEqual([results, screens[0].isOpen], [[expected], false]);
  });
}

test('a popup replaces one of its own name alone, and a late answer is not taken for the new one', async () => {
  const { server, screens, tick } = await withPopups();
  const shown = [server.showPopup('a', offer, 'one'), server.showPopup('a', brief)];
  await tick();
  shown.push(server.showPopup('a', offer, 'two'));
  screens[0].answer(true);
  await tick(3);
  assert.deepEqual(
    screens.map(({ isOpen }) => isOpen),
    [false, true, true],
  );
  screens[2].answer(false);
  await tick(20);
  assert.deepEqual(await Promise.all(shown), [
    { outcome: 'closed' },
    { outcome: 'timeout' },
    { outcome: 'answered', answer: false },
  ]);
});

test('a popup for nobody, or for a client with no handler, ends too, and wrong use throws', async () => {
  const { server, join, tick } = await withPopups();
  await join('b', { protocols: [popups] });
  const shown = ['nobody', 'b'].map((id) => server.showPopup(id, offer, 'Trade?'));
  await tick(3);
  assert.deepEqual(await Promise.all(shown), [
    { outcome: 'left' },
    { outcome: 'failed', reason: 'Nothing handles it.' },
  ]);
  assert.throws(() => server.showPopup('a', mute), /needs a reply/);
  assert.throws(() => server.showPopup('a', offer, 5), /cannot be sent/);
});
