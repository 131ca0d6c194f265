// 200 clients on loopback, each calling 10 times a second. The server is this same file, in a process of its own.

import { Component, Prefab } from 'hudsmith/core';
import { Client, defineProtocol, net, webSocket } from 'hudsmith/net';
import { startServer } from 'hudsmith/server';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import * as v from 'valibot';
import WebSocket from 'ws';
import { verdict } from './report.js';

const [CLIENTS, RATE, SECONDS, TICK_RATE] = [200, 10, 30, 20];

const protocol = defineProtocol('crowd', {
  netvars: { caller: { calls: net.ushortint() } },
  toServer: { step: { args: [v.number()], reply: v.number(), readOnly: true } },
});

async function serve() {
  let ticks = 0;
  class Counter extends Component {
    static key = 'counter';
    override onUpdate = () => void ticks++;
  }
  const prefabs = [new Prefab('world', (world) => void world.addComponent(Counter))];
  const { authority, url } = await startServer({
    port: 0,
    protocols: [protocol],
    prefabs,
    tickRate: TICK_RATE,
    log() {},
  });
  // Each call changes a netvar that all 200 are sent, and is answered with how many that player has made.
  authority.handle(protocol.toServer.step, ({ player }) => {
    const { calls } = protocol.netvars.caller.of(player);
    calls.set(calls.value() + 1);
    return calls.value();
  });
  process.on('message', () => process.send!({ ticks, now: performance.now() }));
  process.on('disconnect', () => process.exit());
  process.send!(url);
}

export async function crowd() {
  const server = fork(fileURLToPath(import.meta.url), ['serve']);
  const [url] = await once(server, 'message');
  const ask = async () => (server.send('ticks'), (await once(server, 'message'))[0]);
  const clients = Array.from(
    { length: CLIENTS },
    () => new Client({ dial: webSocket(url, WebSocket), protocols: [protocol], tokenStorage: null }),
  );
  await Promise.all(clients.map((client) => client.connect()));

  const latencies: number[] = [];
  const before = await ask();
  const start = performance.now();
  await Promise.all(
    clients.map(async (client, index) => {
      const calls = [];
      for (let count = 1; count <= RATE * SECONDS; count++) {
        await sleep(start + (1000 * (count + index / CLIENTS)) / RATE - performance.now());
        const sent = performance.now();
        calls.push(
          client.call(protocol.toServer.step, count).then(
            (reply) => reply === count && latencies.push(performance.now() - sent),
            () => {},
          ),
        );
      }
      await Promise.all(calls);
    }),
  );
  const after = await ask();
  for (const client of clients) client.close();
  server.disconnect();

  const rate = (1000 * (after.ticks - before.ticks)) / (after.now - before.now);
  const lost = CLIENTS * RATE * SECONDS - latencies.length;
  const at = (fraction: number) => latencies.sort((a, b) => a - b)[Math.floor(latencies.length * fraction)]?.toFixed(0);
  console.log(`\n${CLIENTS} clients, each calling ${RATE} times a second for ${SECONDS} s`);
  console.log(
    `  ${rate.toFixed(2)} of ${TICK_RATE} ticks a second, and ${lost} calls lost: ${verdict(rate > 0.99 * TICK_RATE && !lost)}`,
  );
  console.log(`  From call to reply: median ${at(0.5)} ms, p99 ${at(0.99)} ms`);
}

if (process.send && process.argv[2] === 'serve') await serve();
