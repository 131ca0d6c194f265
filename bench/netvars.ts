// A thousand entities, each with a place and a health. In each tick, a tenth of them change all three numbers.

import { Decoder, Encoder, schema, t } from '@colyseus/schema';
import { ManualClock, Prefab } from 'hudsmith/core';
import { Authority, Client, defineProtocol, net } from 'hudsmith/net';
import assert from 'node:assert/strict';
import { compare, interleave } from './report.js';

const COUNT = 1000;
const units = <T>(make: (index: number) => T) => Array.from({ length: COUNT }, (_, index) => make(index));

/** Calls `change` for each unit that changes in a tick. */
function changes(tick: number, change: (index: number, x: number, y: number, health: number) => void) {
  for (let i = tick % 10; i < COUNT; i += 10)
    change(i, Math.fround(i + tick * 0.37), Math.fround(i - tick * 0.61), 1 + ((i + tick) % 199));
}

/** Each returns `tick`, which changes, encodes, decodes and applies, and gives the bytes; and `read`, for the client's copy. */
const contenders = {
  /** A whole tick of a real authority and client, joined by a transport that delivers at once. */
  async hudsmith() {
    const protocol = defineProtocol('bench', {
      netvars: { unit: { x: net.float(), y: net.float(), health: net.byte() } },
    });
    const clock = new ManualClock();
    const prefabs = [new Prefab('unit', (unit) => void (unit.persists = false))];
    const server = await Authority.start({ clock, protocols: [protocol], prefabs, log() {} });
    const entities = units(() => server.spawnPrefab('unit'));
    const vars = entities.map((entity) => protocol.netvars.unit.of(entity));
    let bytes = 0;
    const dial = () => {
      const ends = [];
      const end = (side: number) => ({
        listen: (receiver) => void (ends[side] = receiver),
        send: (data: Uint8Array) => ((bytes += side * data.length), ends[1 - side].message(data)),
        close() {},
      });
      server.accept(end(1), { identity: { id: 'a', name: 'a' } });
      return end(0);
    };
    const client = new Client({ dial, clock, protocols: [protocol], tokenStorage: null });
    void client.connect();
    while (client.state.status !== 'connected') await new Promise(setImmediate).then(() => clock.advance(0.05));
    return {
      tick(tick: number) {
        changes(tick, (i, x, y, health) => (vars[i].x.set(x), vars[i].y.set(y), vars[i].health.set(health)));
        bytes = 0;
        clock.advance(0.05);
        return bytes;
      },
      read: (i: number) => protocol.netvars.unit.of(client.getEntity(entities[i].id)!).x.value(),
    };
  },

  async colyseus() {
    const Unit = schema({ x: t.float32(), y: t.float32(), health: t.uint8() }, 'Unit');
    const State = schema({ units: t.array(Unit) }, 'State');
    const [state, copy] = [new State(), new State()];
    const list = units(() => new Unit({ x: 0, y: 0, health: 0 }));
    state.units.push(...list);
    Encoder.BUFFER_SIZE = 128 * 1024;
    const [encoder, decoder] = [new Encoder(state), new Decoder(copy)];
    decoder.decode(encoder.encodeAll());
    encoder.discardChanges();
    return {
      tick(tick: number) {
        changes(tick, (i, x, y, health) => ((list[i].x = x), (list[i].y = y), (list[i].health = health)));
        const patch = encoder.encode();
        decoder.decode(patch);
        encoder.discardChanges();
        return patch.length;
      },
      read: (i: number) => copy.units[i].x,
    };
  },
};

/** The bytes of one tick. The JSON has its numbers rounded to two decimals, in its favor. */
export async function bytesPerTick() {
  const bytes: Record<string, number[]> = {};
  for (const [name, start] of Object.entries(contenders)) {
    const { tick, read } = await start();
    bytes[name] = [tick(101)];
    changes(101, (i, x) => assert.equal(read(i), x));
  }
  const json = [];
  changes(101, (id, x, y, health) => json.push({ id, x: +x.toFixed(2), y: +y.toFixed(2), health }));
  return { ...bytes, json: [JSON.stringify(json).length] };
}

export async function netvars() {
  compare('Bytes in a tick: 1,000 entities, 10% changing', 'bytes', await bytesPerTick(), { colyseus: 1, json: 0.25 });
  const running = { hudsmith: await contenders.hudsmith(), colyseus: await contenders.colyseus() };
  const { time } = await interleave(Object.keys(running), 15, async (name, round) => {
    const start = process.cpuUsage();
    for (let tick = 0; tick < 2000; tick++) running[name].tick(2000 * round + tick);
    const { user, system } = process.cpuUsage(start);
    return { time: (user + system) / 2000 };
  });
  compare('Changing, encoding and decoding those', 'µs a tick', time, { colyseus: 1 });
}
