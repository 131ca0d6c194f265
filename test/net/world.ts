import { ManualClock, Prefab } from 'hudsmith/core';
import { anEntity, Authority, Client, createTransportPair, defineProtocol, net } from 'hudsmith/net';
import * as v from 'valibot';

export const SPEC = {
  netvars: {
    all: Object.fromEntries(
      Object.keys(net).flatMap((kind) => (kind === 'idealUnsigned' ? [] : [[kind, net[kind]()]])),
    ),
    stats: { health: net.byte(), max: net.byte({ dirtyEvent: 'healthdirty' }), secret: net.string({ private: true }) },
  },
  toServer: {
    note: { args: [v.number()] },
    poke: {
      args: [anEntity, v.optional(v.object({ text: v.string() }))],
      reply: v.string(),
      readOnly: true,
      timeout: 1,
    },
    store: { reply: v.null() },
    early: { beforeSpawn: true },
    boss: { adminOnly: true, reply: v.null() },
    anything: { args: [v.any()] },
  },
  toClient: { tell: { args: [v.string()] }, ask: { args: [anEntity], reply: v.number() } },
};
export const protocol = defineProtocol('test', SPEC);
export const { netvars, toServer, toClient } = protocol;

/** Lets everything that is under way finish, the signing of a token included. */
export async function drain() {
  for (let turn = 0; turn < 3; turn++) await new Promise(setImmediate);
}

/** A world on a clock that the test drives. `tick` runs ticks, and delivers what they send. */
export async function startWorld(options = {}) {
  const clock = new ManualClock();
  const lines = [];
  const server = await Authority.start({
    clock,
    protocols: [protocol],
    prefabs: [new Prefab('thing')],
    log: (line) => lines.push(line),
    ...options,
  });

  async function tick(count = 1) {
    for (let i = 0; i < count; i++) {
      await drain();
      clock.advance(0.05);
    }
    await drain();
  }

  /** A client, with the frames that it has received and a way to cut its wire. */
  function dial(id, clientOptions = {}) {
    const wire = { frames: [], identity: id && { id, name: id } };
    const connect = () => {
      const [near, far] = createTransportPair();
      server.accept({ ...far, send: (data) => (wire.frames.push(data), far.send(data)) }, { identity: wire.identity });
      return Object.assign(wire, { cut: near.close, send: near.send }) && near;
    };
    const client = new Client({ dial: connect, protocols: [protocol], clock, tokenStorage: null, ...clientOptions });
    void client.connect();
    return Object.assign(client, { wire });
  }

  async function settle(client) {
    for (let i = 0; i < 400 && /connecting/.test(client.state.status); i++) await tick();
    return client;
  }

  return { server, clock, lines, tick, dial, settle, join: (id, clientOptions) => settle(dial(id, clientOptions)) };
}
