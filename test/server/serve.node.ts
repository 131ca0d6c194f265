import playerNotes from 'hudsmith/mods/player-notes/server';
import { Client, webSocket } from 'hudsmith/net';
import { lmdbStorage } from 'hudsmith/server';
import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { WebSocket } from 'ws';
import { atEnd, eventually, startNode, tempFolder } from '../project/harness.js';

const { toServer, toClient } = playerNotes.protocol;
const cli = (...args) => startNode([resolve('entries/cli.ts'), ...args]);

async function serve(data, ...args) {
  const program = cli(
    'serve',
    '--data',
    data,
    '--mod',
    'player-notes',
    '--set',
    'player-notes.history=20',
    '--port',
    '0',
    ...args,
  );
  return Object.assign(program, { url: (await program.printed(/ws:\S+/))[0] });
}

async function joinAs(url, name) {
  const client = new Client({ dial: webSocket(url, WebSocket), mods: [playerNotes], name, tokenStorage: null });
  atEnd(() => client.close());
  const board = { notes: undefined };
  client.handle(toClient.all, (notes) => void (board.notes = notes.map(({ text }) => text)));
  for (const rpc of [toClient.added, toClient.removed, toClient.typing]) client.handle(rpc, () => {});
  await client.connect();
  return Object.assign(client, { board });
}

test('what was acknowledged survives kill -9, and a retry adds nothing', async () => {
  const data = tempFolder();
  let server = await serve(data);
  const client = await joinAs(server.url);
  const { id } = client.user;
  const written = [];
  for (let round = 0; round < 3; round++) {
    written.push(`note ${round}`);
    await client.call(toServer.add, `key ${round}`, written.at(-1));
    server.kill('SIGKILL');
    await server.exited;
    client.board.notes = undefined;
    server = await serve(data, '--port', new URL(server.url).port);
    assert.deepEqual([await eventually(() => client.board.notes), client.user.id], [written, id]);
    await client.call(toServer.add, `key ${round}`, written.at(-1));
  }
});

test('the operator makes an admin from the console, and stops the server cleanly', async () => {
  const data = tempFolder();
  const server = await serve(data);
  const client = await joinAs(server.url, 'Wren');
  await assert.rejects(client.call(toServer.clear), /admins only/);
  server.stdin.write('admin wren\n');
  await eventually(() => client.user.admin);
  await client.call(toServer.clear);

  const rival = cli('serve', '--data', data, '--port', '0');
  assert.deepEqual([await rival.exited, /is serving .* already/.test(rival.output)], [1, true]);
  server.kill('SIGTERM');
  assert.equal(await server.exited, 0);
});

test('a damaged database is refused with a message, and not touched', async () => {
  const good = tempFolder();
  const server = await serve(good);
  await (await joinAs(server.url)).call(toServer.add, 'key', 'a precious note');
  server.stdin.write('stop\n');
  await server.exited;
  const damages = [
    (bytes) => bytes.subarray(0, 9000),
    (bytes) => bytes.fill('garbage'),
    (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('precious', 'spurious'), 'latin1'),
  ];
  for (const damage of damages) {
    const data = tempFolder();
    cpSync(good, data, { recursive: true });
    const bytes = damage(readFileSync(join(good, 'data.mdb')));
    writeFileSync(join(data, 'data.mdb'), bytes);
    await assert.rejects(lmdbStorage(data).load(), /is damaged/);
    const refused = cli(
      'serve',
      '--data',
      (cpSync(data, `${good}/copy`, { recursive: true, filter: (file) => !file.endsWith('.pid') }), `${good}/copy`),
      '--port',
      '0',
    );
    assert.equal(await refused.exited, 1);
    assert.match(refused.output, /^hudsmith: The save cannot be opened: .* is damaged.* It was left as it is.\n$/);
    assert.ok(readFileSync(join(good, 'copy/data.mdb')).equals(bytes));
  }
});

test('a wrong command line gets a message, and an exit code', async () => {
  const data = tempFolder();
  const cases = [
    [['--port', 'eighty'], 2, /port is a number/],
    [['--mod', 'nothing'], 1, /"nothing" cannot be loaded: there is no such/],
    [['--mod', 'player-notes', '--set', 'player-notes.history=7'], 1, /"history" must be one of 5, 10, 20/],
  ];
  for (const [args, code, message] of cases) {
    const program = cli('serve', '--data', data, ...args);
    assert.deepEqual(
      [await program.exited, message.test(program.output), /^\s+at /m.test(program.output)],
      [code, true, false],
      program.output,
    );
  }
});
