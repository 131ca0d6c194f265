import { Client, webSocket } from 'hudsmith/net';
import { backUpWorld, lmdbStorage, redisBus, restoreWorld, startServer } from 'hudsmith/server';
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import { WebSocket } from 'ws';
import { arrived } from '../net/shards/buses.js';
import { COINS_PER_SHARD, game, Heard, protocol, toServer, toShard } from '../net/shards/game.js';
import { needsRedis, startRedis } from '../net/shards/redis.js';
import { atEnd, eventually, startNode, tempFolder } from '../project/harness.js';

const newFile = () => join(tempFolder(), 'world.backup');

async function cli(...args) {
  const program = startNode([resolve('entries/cli.ts'), ...args]);
  return { code: await program.exited, output: program.output };
}

async function start(options) {
  const server = await startServer({ ...game, port: 0, log() {}, ...options });
  atEnd(() => server.close());
  return server;
}

const together = (...servers) =>
  eventually(() =>
    servers.flatMap(({ authorities }) => authorities).every(({ cluster }) => !cluster.getUnavailable().length),
  );

async function joinAt({ url }) {
  const client = new Client({ dial: webSocket(url, WebSocket), protocols: [protocol], tokenStorage: null });
  atEnd(() => client.close());
  await client.connect();
  return client;
}

/** Players who go back and forth as fast as they can, taking a coin each time. It returns what stops them. */
async function commuters(server, count) {
  const clients = await Promise.all(Array.from({ length: count }, () => joinAt(server)));
  for (const client of clients) await client.call(toServer.earn);
  for (const client of clients)
    client.watchState(({ status }) => status === 'connected' && client.send(toServer.travel));
  return () => clients.forEach((client) => client.close());
}

/** Runs the saves in a folder until nothing is under way, and counts the players and the coins in them. */
async function audit(data) {
  const saves = [];
  const storage = (id) => {
    const disk = lmdbStorage(id === 'forest' ? data : join(data, 'shards', id));
    const records = saves[saves.push(new Map()) - 1];
    const note = (changes) => (changes.forEach((text, key) => records[text ? 'set' : 'delete'](key, text)), changes);
    return { ...disk, load: () => disk.load().then(note), write: (changes) => disk.write(note(changes)) };
  };
  const server = await start({ storage });
  await together(server);
  for (const { cluster } of server.authorities)
    for (const id of cluster.shardIds) await cluster.call(id, toShard.double, 1);
  await server.close();
  const coinsIn = (pattern) =>
    saves
      .flatMap((save) => [...save].filter(([key]) => pattern.test(key)))
      .map(([, text]) => JSON.parse(text).components.coins);
  return {
    players: coinsIn(/^(player|cluster:displaced):/).length,
    coins: coinsIn(/^(player:|entity:1$)/).reduce((a, b) => a + b),
  };
}

async function auditBackup(file) {
  const data = tempFolder();
  await restoreWorld(file, data);
  return audit(data);
}

const WHOLE = { players: 6, coins: 2 * COINS_PER_SHARD };

test('a backup of a world whose players keep traveling has each of them, and each coin, once', async () => {
  const data = tempFolder();
  const server = await start({ data });
  await together(server);
  const stop = await commuters(server, 6);
  const files = Array.from({ length: 8 }, newFile);
  const { code, output } = await cli('backup', files[0], '--data', data);
  assert.deepEqual([code, /holds the world: \d+ records, of the shards forest, caves/.test(output)], [0, true], output);
  for (const [index, file] of files.slice(1).entries())
    await backUpWorld(index % 2 ? data : server.authorities[(index % 4) / 2], file);

  const refused = await cli('restore', files[0], '--data', data);
  assert.deepEqual(
    [refused.code, /Nothing was restored: process \d+ is serving/.test(refused.output)],
    [1, true],
    refused.output,
  );
  stop();
  await server.close();
  const restored = await cli('restore', files[0], '--data', data);
  assert.match(restored.output, /is as it was at 20.*\n.*kept in its folder, as replaced-.*\.mdb/);
  assert.deepEqual(await audit(data), WHOLE);
  for (const file of files.slice(1)) assert.deepEqual(await auditBackup(file), WHOLE);
  if (process.platform !== 'win32') assert.equal(statSync(files[0]).mode & 0o777, 0o600);
});

test(
  'shards with folders of their own are copied through Redis, and restored past what it still holds',
  needsRedis,
  async () => {
    const redis = await startRedis();
    const data = { forest: tempFolder(), caves: tempFolder() };
    const startShard = (shard) => start({ shard, data: data[shard], bus: redisBus(redis.url) });
    let [forest, caves] = [await startShard('forest'), await startShard('caves')];
    await together(forest, caves);
    // It takes several pages, which must not split a character.
    const ballast = `x${'🍓'.repeat(150_000)}`;
    caves.authority.world.getComponent(Heard).value.push(ballast);
    const stop = await commuters(forest, 6);
    const [file, other] = [newFile(), newFile()];
    await backUpWorld(data.forest, file);
    await backUpWorld(data.caves, other);
    stop();
    assert.deepEqual([await auditBackup(file), await auditBackup(other)], [WHOLE, WHOLE]);
    assert.deepEqual(readdirSync(data.forest).sort(), ['data.mdb', 'lock.mdb', 'server.pid']);

    await caves.close();
    await eventually(() => !forest.authority.cluster.isAvailable('caves'));
    await assert.rejects(
      backUpWorld(data.forest, newFile()),
      /No backup was made: The shard "caves" is out of reach\.$/,
    );
    const waiting = await redis.ask('XLEN', 'hudsmith:{default}:inbox:caves');
    forest.authority.cluster.send('caves', toShard.log, 'from the future');
    await eventually(async () => (await redis.ask('XLEN', 'hudsmith:{default}:inbox:caves')) > waiting);
    await forest.close();

    await restoreWorld(file, data.caves, { shard: 'caves' });
    caves = await startShard('caves');
    await assert.rejects(startShard('forest'), /"caves" and this one were not restored from the same backup/);
    await restoreWorld(file, data.forest, { shard: 'forest' });
    forest = await startShard('forest');
    await together(forest, caves);
    await forest.authority.cluster.call('caves', toShard.double, 1);
    assert.ok(caves.authority.world.getComponent(Heard).value.join() === ballast);
  },
);

test('a save that a shard left behind when it moved is not taken for its present one', async () => {
  const [data, old] = [tempFolder(), tempFolder()];
  await (await start({ data })).close();
  cpSync(join(data, 'shards'), old, { recursive: true });
  const server = await start({ data });
  await together(server);
  const wren = await joinAt(server);
  for (const shardId of ['caves', 'forest']) await (wren.send(toServer.travel), arrived(wren, shardId));
  wren.close();
  await server.close();
  cpSync(old, join(data, 'shards'), { recursive: true });
  await assert.rejects(backUpWorld(data, newFile()), /the save of the shard "caves" here is older than the others/);
});

test('a restore replaces a damaged save and that of a newer shard, and one that was cut short is run again', async () => {
  const [data, file] = [tempFolder(), newFile()];
  await (await start({ data })).close();
  await backUpWorld(data, file);
  await (await start({ data, shards: [...game.shards, { id: 'sea' }] })).close();
  writeFileSync(join(data, 'data.mdb'), 'garbage'.repeat(9000));
  writeFileSync(join(data, 'shards/caves/restore.unfinished'), '');
  await assert.rejects(
    lmdbStorage(join(data, 'shards/caves')).load(),
    /has not finished. If it was cut short, run it again/,
  );

  const { replaced } = await restoreWorld(file, data);
  assert.deepEqual(
    [existsSync(join(data, 'shards/sea/data.mdb')), statSync(join(data, replaced)).size],
    [false, 63_000],
  );
  assert.deepEqual(await audit(data), { ...WHOLE, players: 0 });
});

test('a bad file or folder is refused by name, and changes nothing', async () => {
  const [data, file] = [tempFolder(), newFile()];
  await assert.rejects(backUpWorld(data, file), /there is no save in/);
  await (await start({ data, shards: undefined })).close();
  await backUpWorld(data, file);
  await assert.rejects(backUpWorld(data, file), /exists already/);
  await assert.rejects(restoreWorld(file, data, { shard: 'moon' }), /no shard "moon", only master/);

  const [good, before] = [readFileSync(file), readFileSync(join(data, 'data.mdb'))];
  const edited = (from, to) => gzipSync(String(gunzipSync(good)).replace(from, to));
  for (const [bytes, message] of [
    [good.subarray(0, good.length - 9), /it is damaged, or is not a backup/],
    [Buffer.from(good).fill(0, good.length - 8, good.length - 4), /it is damaged, or is not a backup/],
    [Buffer.from('a text'), /it is damaged, or is not a backup/],
    [Buffer.alloc(0), /is cut short|is damaged/],
    [edited(/[^\n]*\n$/, ''), /it is cut short/],
    [edited('"version":1', '"version":2'), /in format 2, from a newer release/],
    [edited('["master"]', '["../up"]'), /A shard's id is up to 32/],
  ]) {
    writeFileSync(file, bytes);
    await assert.rejects(
      restoreWorld(file, data),
      (error) => /^Nothing was restored/.test(error.message) && message.test(error.message),
    );
  }
  await assert.rejects(restoreWorld(join(data, 'none'), data), /no such file/);
  assert.ok(readFileSync(join(data, 'data.mdb')).equals(before));
});
