import { Client, webSocket } from 'hudsmith/net';
import { startServer } from 'hudsmith/server';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { test } from 'node:test';
import { WebSocket, WebSocketServer } from 'ws';
import { protocol, toClient, toServer } from '../net/world.js';
import { atEnd, eventually } from '../project/harness.js';

async function start(options = {}) {
  const lines = [];
  const server = await startServer({ port: 0, protocols: [protocol], log: (line) => lines.push(line), ...options });
  atEnd(() => server.close());
  return Object.assign(server, { lines });
}

async function join(server, options = {}) {
  const sockets = [];
  const Socket = class extends WebSocket {
    constructor(url) {
      sockets.push(super(url, options));
    }
  };
  const client = new Client({ dial: webSocket(server.url, Socket), protocols: [protocol], tokenStorage: null });
  atEnd(() => client.close());
  await client.connect();
  return Object.assign(client, { socket: sockets[0] });
}

/** The HTTP status that a WebSocket's request gets. */
function statusOf(url, options) {
  return new Promise((resolve) => {
    const socket = new WebSocket(url, options).on('error', () => {});
    socket
      .on('open', () => (resolve(101), socket.close()))
      .on('unexpected-response', (request, response) => (resolve(response.statusCode), request.destroy()));
  });
}

test('it binds to loopback, answers for its health, and says goodbye', async () => {
  const server = await start();
  const { url } = server;
  const client = await join(server);
  assert.match(url, /^ws:\/\/127\.0\.0\.1:\d+\/hudsmith$/);
  assert.deepEqual(await (await fetch(`${url.replace('ws', 'http')}/health`)).json(), { status: 'ok', players: 1 });
  const state = new Promise((resolve) => client.watchState((next) => next.reason && resolve(next)));
  await server.close();
  assert.deepEqual(await state, { status: 'reconnecting', reason: 'The server is shutting down.' });
});

test("it attaches to a game's own HTTP server, beside its routes and sockets, and leaves them", async () => {
  const httpServer = createServer((_, response) => response.end('the game'));
  const chat = new WebSocketServer({ noServer: true });
  httpServer.on(
    'upgrade',
    (request, socket, head) => request.url === '/chat' && chat.handleUpgrade(request, socket, head, () => {}),
  );
  await once(httpServer.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => httpServer.close().closeAllConnections());
  const server = await start({
    httpServer,
    authenticate: (_, request) => ({ id: request.headers.cookie, name: 'Wren' }),
  });
  const origin = `127.0.0.1:${httpServer.address().port}`;
  const get = async (path) => (await fetch(`http://${origin}${path}`)).text();
  assert.equal((await join(server, { headers: { cookie: 'u7' } })).user.id, 'u7');
  assert.deepEqual(
    [await get('/'), await get('/hudsmith/health'), await statusOf(`ws://${origin}/chat`)],
    ['the game', '{"status":"ok","players":1}', 101],
  );
  await server.close();
  assert.equal(await get('/hudsmith/health'), 'the game');
});

test('the origin is checked', async () => {
  const server = await start({ origins: ['https://game.example/'] });
  const { host, port } = new URL(server.url);
  const rebound = { origin: `http://other.example:${port}`, headers: { host: `other.example:${port}` } };
  const requests = [
    {},
    { origin: `http://${host}` },
    { origin: 'https://game.example' },
    { origin: 'https://other.example' },
    { origin: 'null' },
    rebound,
  ];
  const statuses = [];
  for (const request of requests) statuses.push(await statusOf(server.url, request));
  assert.deepEqual(statuses, [101, 101, 101, 403, 403, 403]);
  assert.match(server.lines[0], /"https:\/\/other.example" was turned away/);
});

test("an app's origin is listed as it is, and lets no page without an origin in", async () => {
  const { url } = await start({ origins: ['capacitor://localhost', 'tauri://localhost/', 'localhost:5173'] });
  const statuses = [];
  for (const origin of ['capacitor://localhost', 'tauri://localhost', 'null'])
    statuses.push(await statusOf(url, { origin }));
  assert.deepEqual(statuses, [101, 101, 403]);
});

test('a socket that no listener takes can be reset without harm', async () => {
  const httpServer = createServer().on('upgrade', () => {});
  await once(httpServer.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => httpServer.close());
  const server = await start({ httpServer });
  const stray = connect(httpServer.address().port, '127.0.0.1');
  stray.write('GET /other HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
  const [, socket] = await once(httpServer, 'upgrade');
  stray.resetAndDestroy();
  // `once` would listen for the error itself.
  await new Promise((done) => socket.on('close', done));
  assert.equal(await statusOf(server.url), 101);
});

test('connections are limited, and a place comes free again', async () => {
  const server = await start({ limits: { connections: 1 } });
  const client = await join(server);
  assert.equal(await statusOf(server.url), 503);
  client.close();
  await eventually(async () => (await statusOf(server.url)) === 101);
});

const offences = {
  'a message over the size': [{}, (client) => client.socket.send(new Uint8Array(70_000)), /Max payload size/],
  'too many messages': [
    { messagesPerSecond: 30 },
    (client) => Array.from({ length: 80 }, () => client.send(toServer.early)),
    /too much too fast/,
  ],
  'no answer to a ping': [{ heartbeatSeconds: 0.5 }, (client) => client.socket.pause(), /stopped answering/],
  'not reading': [
    { sendBufferBytes: 100_000 },
    (client, { authority }) => (
      client.socket.pause(),
      authority.world.doPeriodicTask(0.05, () => authority.send(client.user.id, toClient.tell, 'x'.repeat(2_000_000)))
    ),
    /could not keep up/,
  ],
};
for (const [offence, [limits, commit, message]] of Object.entries(offences)) {
  test(`${offence} costs that client its connection, and no other`, async () => {
    const server = await start({ limits });
    server.authority.handle(toServer.store, () => null);
    const [offender, other] = [await join(server), await join(server)];
    atEnd(() => offender.socket.terminate());
    commit(offender, server);
    await eventually(
      () => server.lines.some((line) => message.test(line)) && server.lines.includes(`${offender.user.name} left.`),
    );
    assert.equal(await other.call(toServer.store), null);
  });
}
