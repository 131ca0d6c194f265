// What a server meets on an ordinary machine: a full disk, signals, process ids that come round again.

import playerNotes from 'hudsmith/mods/player-notes/server';
import { Client, memoryStorage, webSocket } from 'hudsmith/net';
import { lmdbStorage, startServer } from 'hudsmith/server';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { WebSocket } from 'ws';
import { atEnd, eventually, run, startNode, tempFolder } from '../project/harness.js';

const { toServer, toClient } = playerNotes.protocol;

const launch = (data, ...args) =>
  startNode([resolve('entries/cli.ts'), 'serve', '--port', '0', '--data', data, ...args]);

async function serve(data, ...args) {
  const program = launch(data, ...args);
  return Object.assign(program, { url: (await program.printed(/ws:\S+/))[0] });
}

async function recordsIn(data) {
  const storage = lmdbStorage(data);
  return storage.load().finally(() => storage.close());
}

/** A real disk of one megabyte where this user may mount one, or else a limit on the size of the server's files. */
function smallDisk(t) {
  const data = tempFolder();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=1m', 'tmpfs', data]).status === 0) {
    atEnd(() => spawnSync('umount', ['--lazy', data]));
    const ballast = join(data, 'ballast');
    const fill = () => assert.throws(() => writeFileSync(ballast, Buffer.alloc(2 ** 21)), { code: 'ENOSPC' });
    return { data, isReal: true, fill, free: () => rmSync(ballast), cause: /the disk is full/ };
  }
  t.diagnostic('No tmpfs can be mounted here, so a file-size limit stands in for the full disk.');
  const limit = ({ pid }, bytes) => run('prlimit', ['--pid', pid, `--fsize=${bytes}:`]);
  const fill = (server) => limit(server, statSync(join(data, 'data.mdb')).size);
  return { data, fill, free: (server) => limit(server, 'unlimited'), cause: /as large as a file may be/ };
}

test(
  'on a full disk it stays up and says why, and saves again once there is room',
  { skip: process.platform !== 'linux' },
  async (t) => {
    const { data, fill, free, cause } = smallDisk(t);
    const server = await serve(data, '--mod', 'player-notes', '--set', 'player-notes.history=20');
    const health = async () => (await fetch(`${server.url.replace('ws', 'http')}/health`)).status;
    const client = new Client({ dial: webSocket(server.url, WebSocket), mods: [playerNotes], tokenStorage: null });
    t.after(() => client.close());
    for (const rpc of Object.values(toClient)) client.handle(rpc, () => {});
    await client.connect();
    const states = [];
    client.watchState(({ status }) => states.push(status));

    fill(server);
    // LMDB first uses up the free pages of its file.
    let [error, count] = [undefined, 0];
    while (!error && count < 20)
      error = await client.call(toServer.add, `key ${count}`, `${count++} ${'🇳🇴'.repeat(140)}`).then(
        () => undefined,
        (failure) => failure,
      );
    assert.deepEqual([error?.code, cause.test(error?.message), await health()], ['timeout', true, 503], server.output);

    free(server);
    await eventually(async () => (await health()) === 200);
    await client.call(toServer.add, 'last', 'with room again');
    assert.deepEqual(states, ['connected']);
    server.kill('SIGKILL');
    await server.exited;
    const world = (await recordsIn(data)).get('entity:1');
    assert.deepEqual([world.match(/"authorId"/g).length, world.includes('with room again')], [count + 1, true]);
  },
);

test('a new world on a full disk is refused with a message', { skip: process.platform !== 'linux' }, async (t) => {
  const { data, fill, isReal } = smallDisk(t);
  if (!isReal) return t.skip('This needs a real disk.');
  fill();
  const server = launch(data);
  assert.deepEqual([await server.exited, /cannot be opened: the disk is full/.test(server.output)], [1, true]);
});

test('however many signals arrive, and with nobody to read its log, it ends with the world saved', async () => {
  const game = join(tempFolder(), 'game.mjs');
  // Its disk is slow, and its world differs from the last save in the id that is next.
  writeFileSync(
    game,
    `export default { setUp: (server) => process.on('SIGUSR2', () => { for (let i = 0; i < 99; i++) server.createEntity(); console.log('played'); }),
    storage: () => ({ load: async () => new Map(), write: async (changes) => {
      await new Promise((wake) => setTimeout(wake, 300));
      console.log('written');
      (await import('node:fs')).writeFileSync(process.argv.at(-1) + '/meta', changes.get('meta'));
    } }) };`,
  );
  await Promise.all(
    ['SIGINT', 'SIGTERM', 'SIGHUP'].map(async (signal) => {
      const data = tempFolder();
      const server = await serve(data, '--game', game, '--data', data);
      server.kill('SIGUSR2');
      await server.printed(/played/);
      server.stdout.destroy();
      const repeating = setInterval(() => server.kill(signal), 5);
      const code = await server.exited.finally(() => clearInterval(repeating));
      // The last of them may come as the process is exiting, after the save.
      assert.ok(code === 0 || server.signalCode === signal, server.output);
      assert.equal(JSON.parse(readFileSync(join(data, 'meta'), 'utf8')).nextId, 101);
    }),
  );
});

test('one shard that cannot save does not keep the others from it', async () => {
  const [records, state] = [new Map(), { isStopping: false }];
  const storage = (id) => {
    const { load, write } = memoryStorage(id === 'b' ? records : undefined);
    const late = (changes) =>
      id === 'a'
        ? Promise.reject(new Error('disk'))
        : new Promise((wake) => setTimeout(wake, 100)).then(() => write(changes));
    return { load, write: (changes) => (state.isStopping ? late : write)(changes) };
  };
  const server = await startServer({ port: 0, shards: [{ id: 'a' }, { id: 'b' }], storage, log() {} });
  for (const authority of server.authorities) authority.createEntity();
  state.isStopping = true;
  await assert.rejects(server.close(), /disk/);
  assert.equal(JSON.parse(records.get('meta')).nextId, 3);
});

test('a process id that has gone to another program does not lock the folder, and of two that start together one runs', async () => {
  const data = tempFolder();
  await recordsIn(data);
  writeFileSync(join(data, 'server.pid'), String(process.pid));
  const twins = [launch(data), launch(data)];
  await eventually(() => twins.every(({ output }) => /The world is at|hudsmith: /.test(output)));
  const [winner, loser] = /The world is at/.test(twins[0].output) ? twins : twins.toReversed();
  assert.match(winner.output, /The world is at/);
  assert.match(loser.output, new RegExp(`process ${winner.pid} is serving .* already`));
});

test("a folder is known under any name, a rival's write is noticed, and NODE_OPTIONS is not taken for damage", async (t) => {
  const [data, link] = [tempFolder(), join(tempFolder(), 'link')];
  symlinkSync(data, link, 'junction');
  const storage = lmdbStorage(data);
  await storage.load();
  await storage.write(new Map([['a', '1']]));
  await assert.rejects(lmdbStorage(link).load(), /is serving .* already/);

  // Without the file, another server takes the folder for free.
  rmSync(join(data, 'server.pid'));
  const script = `const storage = (await import('hudsmith/server')).lmdbStorage(process.argv[1]); await storage.load(); await storage.write(new Map([['a', '2']]));`;
  assert.equal(await startNode(['--input-type=module', '--eval', script, data]).exited, 0);
  await assert.rejects(storage.write(new Map([['a', '3']])), /another process has written to/);
  await storage.close();

  const { NODE_OPTIONS = '' } = process.env;
  t.after(() => (process.env.NODE_OPTIONS = NODE_OPTIONS));
  process.env.NODE_OPTIONS = '--require ./missing.js';
  assert.deepEqual([...(await recordsIn(data))], [['a', '2']]);
});
