// 500 walking clients on loopback among 50,000 entities, on one shard that saves to LMDB. The server is this same file,
// in a process of its own. All the clients are in this one. Each has a socket and is sent all that a player would be,
// but only one in twenty applies its ticks: players have machines of their own, and here they would compete with the
// server for this one.

import { ManualClock } from 'hudsmith/core';
import { Client, webSocket } from 'hudsmith/net';
import { startServer } from 'hudsmith/server';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import WebSocket from 'ws';
import { verdict } from './report.js';
import { protocol, wilderness } from './wilderness.js';

const [ENTITIES, SECONDS, TICK_RATE] = [50_000, 30, 20];

/** Set THRONG to try another number. */
const CLIENTS = Number(process.env.THRONG ?? 500);

async function serve(data: string) {
  const limits = { connections: CLIENTS };
  const { authority, url } = await startServer({ ...wilderness(ENTITIES), port: 0, data, limits, tickRate: TICK_RATE });
  let [ticks, longestGap, last] = [0, 0, 0];
  authority.world.doPeriodicTask(1 / TICK_RATE, () => {
    ticks++;
    longestGap = Math.max(longestGap, performance.now() - last);
    last = performance.now();
  });
  process.on('message', () => {
    const { user, system } = process.cpuUsage();
    process.send!({ ticks, longestGap, now: performance.now(), cpu: (user + system) / 1000 });
    longestGap = 0;
  });
  process.on('disconnect', () => process.exit());
  process.send!(url);
}

/** A client that counts each tick as it arrives. Unless it `isFull`, it then drops it, and needs no clock. */
function player(url: string, isFull: boolean, onTick: () => void): Client {
  const dial = () => {
    const transport = webSocket(url, WebSocket)();
    const listen: typeof transport.listen = ({ message, closed }) =>
      transport.listen({
        closed,
        message(data) {
          if (client.state.status === 'connected') onTick();
          if (isFull || client.state.status !== 'connected') message(data);
        },
      });
    return { ...transport, listen };
  };
  const client = new Client({
    dial,
    protocols: [protocol],
    tokenStorage: null,
    clock: isFull ? undefined : new ManualClock(),
  });
  return client;
}

export async function throng() {
  const data = mkdtempSync(join(tmpdir(), 'hudsmith-'));
  const server = fork(fileURLToPath(import.meta.url), ['serve', data]);
  const [url] = await once(server, 'message');
  const ask = async () => (server.send('ticks'), (await once(server, 'message'))[0]);

  const clients: Client[] = [];
  let [dropped, heard] = [0, 0];
  while (clients.length < CLIENTS) {
    const batch = Array.from({ length: Math.min(25, CLIENTS - clients.length) }, (_, index) =>
      player(url, (clients.length + index) % 20 === 0, () => heard++),
    );
    for (const client of batch) client.watchState(({ status }) => void (dropped += Number(status === 'reconnecting')));
    await Promise.all(batch.map((client) => client.connect()));
    clients.push(...batch);
  }

  const before = await ask();
  heard = 0;
  // Each turns once a second.
  await Promise.all(
    clients.map(async (client, index) => {
      const start = performance.now();
      for (let second = 0; second < SECONDS; second++) {
        await sleep(start + 1000 * (second + index / CLIENTS) - performance.now());
        client.send(protocol.toServer.turn, Math.random() * 2 * Math.PI);
      }
    }),
  );
  const after = await ask();
  const full = clients.filter((_, index) => index % 20 === 0);
  const replicas = full.reduce((sum, client) => sum + client.getEntities().length, 0) / full.length;
  const heardRate = (1000 * heard) / CLIENTS / (after.now - before.now);
  server.disconnect();
  for (const client of clients) client.close();
  await once(server, 'exit');
  rmSync(data, { recursive: true });

  const [ticks, elapsed] = [after.ticks - before.ticks, after.now - before.now];
  const rate = (1000 * ticks) / elapsed;
  console.log(`\n${CLIENTS} walking clients among ${ENTITIES.toLocaleString('en')} entities, for ${SECONDS} s`);
  console.log(
    `  ${rate.toFixed(2)} of ${TICK_RATE} ticks a second, and ${dropped} clients dropped: ${verdict(rate > 0.99 * TICK_RATE && !dropped)}`,
  );
  console.log(`  A client has ${replicas.toFixed(0)} replicas, and receives ${heardRate.toFixed(2)} ticks a second`);
  console.log(
    `  The server takes ${((after.cpu - before.cpu) / ticks).toFixed(1)} ms of CPU a tick, saves included. ` +
      `The longest wait for a tick was ${after.longestGap.toFixed(0)} ms`,
  );
}

if (process.send && process.argv[2] === 'serve') await serve(process.argv[3]);
