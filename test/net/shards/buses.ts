import { Authority, Client, createTransportPair, memoryBus, memoryStorage } from 'hudsmith/net';
import { redisBus } from 'hudsmith/server';
import { describe } from 'node:test';
import { eventually } from '../../project/harness.js';
import { game, Heard } from './game.js';
import { needsRedis, startRedis } from './redis.js';

let [redis, count] = [undefined, 0];

/** Runs the same tests on each bus. `tests` gets a function that makes a new one. */
export function onEachBus(tests) {
  describe('in one process', () => tests(async () => memoryBus()));
  describe('on Redis', needsRedis, () =>
    tests(async () => redisBus((await (redis ??= startRedis())).url, { cluster: `test-${count++}` })),
  );
}

/** A cluster in this process, until the end of a test. Its shards can be stopped, and started again on their saves. */
export async function startCluster(t, bus, options = {}) {
  const { shards, protocols, mods } = (options = { ...game, ...options });
  const [live, lines, clients] = [{}, [], []];
  const saves = Object.fromEntries(shards.map(({ id }) => [id, { records: new Map(), isBroken: false }]));
  t.after(() => Promise.allSettled([...clients, ...Object.values(live)].map((each) => each.close())));

  async function start(id, more) {
    const { load, write } = memoryStorage(saves[id].records);
    const storage = {
      load,
      write: (changes) => (saves[id].isBroken ? Promise.reject(new Error('disk')) : write(changes)),
    };
    const log = (line) => lines.push(`${id}: ${line}`);
    live[id] = await Authority.start({ ...options, bus, shard: id, storage, log, ...more });
    const count = Object.keys(live).length;
    await eventually(() => Object.values(live).every(({ cluster }) => cluster.getShards().length === count));
    return live[id];
  }

  async function stop(id) {
    await live[id].close().catch(() => {});
    delete live[id];
    saves[id].isBroken = false;
    await eventually(() => Object.values(live).every(({ cluster }) => !cluster.isAvailable(id)));
  }

  /** A guest who dials `home`. `edit` may change each frame that they send. */
  function dial(name, { home = shards[0].id, edit = (data) => data, ...more } = {}) {
    const connect = (to) => {
      const [near, far] = createTransportPair();
      const server = live[to?.shardId ?? home];
      if (server) server.accept(far);
      else queueMicrotask(far.close);
      return { ...near, send: (data) => near.send(edit(data)) };
    };
    clients.push(new Client({ dial: connect, name, protocols, mods, tokenStorage: null, ...more }));
    return clients.at(-1);
  }

  async function join(name, more) {
    const client = dial(name, more);
    await client.connect();
    await eventually(() =>
      Object.values(live).every(({ cluster }) => cluster.getUsers().some(({ id }) => id === client.user.id)),
    );
    return client;
  }

  for (const { id } of shards) await start(id);
  return { live, saves, lines, start, stop, dial, join, heard: (id) => live[id].world.getComponent(Heard).value };
}

export const arrived = (client, shardId) =>
  eventually(() => client.state.status === 'connected' && client.shard?.id === shardId, `it arrives on ${shardId}`);
