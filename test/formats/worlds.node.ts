import { Prefab } from 'hudsmith/core';
import chat from 'hudsmith/mods/chat/server';
import notes from 'hudsmith/mods/player-notes/server';
import { Client, ClientHost, defineServerMod, webSocket, webStorage } from 'hudsmith/net';
import { backUpWorld, lmdbStorage, restoreWorld, startServer } from 'hudsmith/server';
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { WebSocket } from 'ws';
import { eventually, tempFolder } from '../project/harness.js';
import { arrived } from '../net/shards/buses.js';
import { game, Heard, netvars, portalOf } from '../net/shards/game.js';

const read = (name) => JSON.parse(readFileSync(`test/formats/v1/${name}`, 'utf8'));
const coinsOf = (client) => netvars.purse.of(client.player).coins.value();

/** The texts of the notes that a client is shown, and its favorites. */
function boardOf(client) {
  const { all, ...others } = notes.protocol.toClient;
  for (const rpc of Object.values(others)) client.handle(rpc, () => {});
  return new Promise((resolve) => client.handle(all, (list, ids) => resolve([list.map(({ text }) => text), ids])));
}

test('version 1 of a cluster in LMDB opens whole, with a player and a message that were on their way', async (t) => {
  const data = tempFolder();
  cpSync('test/formats/v1/world', data, { recursive: true });
  const info = { id: 'keeper', name: 'Keeper', version: '1.0.0', side: 'server' };
  const keeper = defineServerMod(info, ({ storage }) => storage.get('record'));
  const server = await startServer({ ...game, mods: [notes, keeper], data, port: 0, log() {} });
  t.after(() => server.close());
  const [forest, caves] = server.authorities;
  assert.deepEqual([forest.mods.getApi(keeper), portalOf(forest).to, portalOf(caves).to], [42, 'caves', 'forest']);
  assert.deepEqual([caves.cluster.getFlags(), caves.cluster.getSettings()], [{ boss: 'dead' }, { rain: 'often' }]);

  const tokens = read('guest-tokens.json');
  for (const [name, shardId, coins, admin, favorites] of [
    ['Wren', 'forest', 3, true, []],
    ['Alder', 'caves', 1, false, [1]],
    ['Moss', 'caves', 0, false, []],
  ]) {
    const tokenStorage = { getItem: () => tokens[name], setItem() {} };
    const client = new Client({
      ...game,
      prefabs: [],
      dial: webSocket(server.url, WebSocket),
      mods: [notes],
      tokenStorage,
    });
    t.after(() => client.close());
    const board = boardOf(client);
    await client.connect();
    await arrived(client, shardId);
    assert.deepEqual([client.user.id, coinsOf(client), client.user.admin], [tokens[name].split('.')[0], coins, admin]);
    assert.deepEqual(await board, [['Ягоды к востоку 🍓'], favorites]);
  }
  const heard = caves.world.getComponent(Heard).value;
  await eventually(() => heard.length > 1);
  assert.deepEqual(heard, ['forest delivered', 'forest waiting']);
});

test("version 1 of a page's own world opens whole", async (t) => {
  const items = read('page-world.json');
  const store = { getItem: (key) => items[key] ?? null, setItem: (key, text) => (items[key] = text) };
  const storage = webStorage(undefined, () => store);
  const host = await ClientHost.start({ ...game, shards: undefined, mods: [notes], storage });
  t.after(() => host.close());
  const board = boardOf(host);
  await host.connect();
  assert.deepEqual([coinsOf(host), await board], [1, [['Alone'], []]]);
});

test('version 1 of a backup opens whole, with records of version 2 and the history of the chat', async (t) => {
  const data = tempFolder();
  const { shards } = await restoreWorld('test/formats/v2/world.backup', data);
  const bag = new Prefab('bag', (entity) => void entity.addComponent(Heard));
  const authenticate = () => ({ id: 'wren', name: 'Wren' });
  const options = { ...game, prefabs: [...game.prefabs, bag], mods: [chat], authenticate };
  const server = await startServer({ ...options, data, port: 0, log() {} });
  t.after(() => server.close());
  const client = new Client({ ...options, prefabs: [], dial: webSocket(server.url, WebSocket) });
  t.after(() => client.close());
  const history = new Promise((resolve) => client.handle(chat.protocol.toClient.history, resolve));
  await client.connect();
  const [child] = server.authorities[1].getPlayers()[0].children;
  assert.deepEqual(
    [shards, client.shard.id, coinsOf(client), (await history).map(({ name, text }) => `${name}: ${text}`)],
    [['forest', 'caves'], 'caves', 1, ['Wren: Ягоды к востоку 🍓']],
  );
  const contents = new Map([['seeds', [new Set([1]), Float32Array.of(0.5), new Date(0), Infinity]]]);
  assert.deepEqual([child.travels, child.getComponent(Heard).value], [true, contents]);
});

test('a backup of a version 1 world restores to the same world', async () => {
  const [data, copy] = [tempFolder(), tempFolder()];
  cpSync('test/formats/v1/world', data, { recursive: true });
  await backUpWorld(data, `${copy}/world.backup`);
  await restoreWorld(`${copy}/world.backup`, copy);
  for (const folder of ['.', 'shards/caves']) {
    const [before, after] = await Promise.all(
      [data, copy].map(async (root) => {
        const storage = lmdbStorage(`${root}/${folder}`);
        const records = await storage.load().finally(() => storage.close());
        return (records.delete('cluster:self'), records);
      }),
    );
    assert.ok(before.size > 3);
    assert.deepEqual(after, before);
  }
});
