// What one client is sent in a world, and in one that is ten times as large. It counts bytes, on a clock of its own.

import { ManualClock } from 'hudsmith/core';
import { Authority, Client, createTransportPair } from 'hudsmith/net';
import { compare } from './report.js';
import { protocol, RADIUS, seeded, sideOf, wilderness } from './wilderness.js';

const [SMALL, VISITS, TICKS] = [5000, 60, 40];

/** The mean over many visits, each a join at a random place and a walk of two seconds. */
async function measure(count: number) {
  const clock = new ManualClock();
  // Nothing sleeps, so that every part of the world is as busy as any other.
  const server = await Authority.start({ ...wilderness(count), clock, wakeRadius: 1e6 });
  const random = seeded(1);
  // Away from the edges, beyond which there is nothing to send.
  const inland = () => 2 * RADIUS + random() * (sideOf(count) - 4 * RADIUS);
  server.world.listenForEvent('playerjoined', ({ player }) => player!.setPosition(inland(), inland()));

  let bytes = 0;
  const tick = async () => (await new Promise(setImmediate), clock.advance(0.05));
  const clients = Array.from({ length: VISITS }, (_, index) => {
    const dial = () => {
      const [near, far] = createTransportPair();
      const send = (data: Uint8Array) => ((bytes += data.length), far.send(data));
      server.accept({ ...far, send }, { identity: { id: `user ${index}`, name: 'Wren' } });
      return near;
    };
    return new Client({ dial, clock, protocols: [protocol], tokenStorage: null });
  });

  const total = { snapshot: 0, second: 0 };
  for (const client of clients) {
    void client.connect();
    while (!server.getUsers().length) await new Promise(setImmediate);
    bytes = 0;
    await tick();
    await new Promise(setImmediate);
    total.snapshot += bytes / VISITS;
    client.send(protocol.toServer.turn, random() * 2 * Math.PI);
    bytes = 0;
    for (let i = 0; i < TICKS; i++) await tick();
    total.second += (20 * bytes) / TICKS / VISITS;
    client.close();
    await tick();
  }
  await server.close();
  return total;
}

export async function interest() {
  const [small, large] = [await measure(SMALL), await measure(10 * SMALL)];
  for (const [key, title] of [
    ['snapshot', `A client's snapshot, with a radius of ${RADIUS}`],
    ['second', "A walking client's bytes in a second"],
  ] as const)
    compare(
      title,
      'bytes',
      { '50,000 entities': [large[key]], '5,000 entities': [small[key]] },
      { '5,000 entities': 1.1 },
    );
}
