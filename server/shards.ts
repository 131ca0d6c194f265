import { Authority } from '../net/authority/authority.js';
import { memoryBus } from '../net/shards/bus.js';
import { planOf } from '../net/shards/plan.js';
import { folderOf } from './lmdb-folder.js';
import { lmdbStorage } from './lmdb-storage.js';
import type { ServerOptions } from './options.js';

/** Starts the shards that this process runs: all of them, or with a bus the one that it is told to. */
export async function startShards(options: ServerOptions, getUrl: () => string | undefined): Promise<Authority[]> {
  const { bus, shard, data, storage, log = (line) => console.log(line) } = options;
  const { ids, masterId } = planOf(options.shards, shard);
  if (bus && ids.length < 2) throw new Error('A bus needs a world with several shards, and this one names none.');
  if (bus && !shard) throw new Error(`On Redis, each process runs one shard. Name one of: ${ids.join(', ')}.`);
  if (shard && !bus) throw new Error(`To run "${shard}" by itself, give it a Redis on which to reach the others.`);
  const here = shard ? [shard] : ids;
  if (here.length > 1 && typeof storage === 'object')
    throw new TypeError('Each shard needs a storage of its own. Give a function of its id.');

  const inFolder = (id: string) => (data ? lmdbStorage(folderOf(data, id, masterId)) : undefined);
  const shared = bus ?? memoryBus();
  const started: Authority[] = [];
  try {
    for (const id of here) {
      const authority = await Authority.start({
        ...options,
        shard: id,
        bus: shared,
        storage: typeof storage === 'function' ? storage(id) : (storage ?? inFolder(id)),
        address: bus ? getUrl : () => `?shard=${id}`,
        log: here.length > 1 ? (line) => log(`[${id}] ${line}`) : log,
      });
      started.push(authority);
    }
    return started;
  } catch (error) {
    await Promise.allSettled(started.map((authority) => authority.close()));
    throw error;
  }
}
