// `hudsmith/server`: a world in Node, with its sockets, its save and its bus.

export { backUpWorld } from '../server/backup.js';
export { lmdbStorage } from '../server/lmdb-storage.js';
export { operate } from '../server/operate.js';
export type { ServerOptions } from '../server/options.js';
export { redisBus, type RedisBusOptions } from '../server/redis-bus.js';
export { restoreWorld } from '../server/restore.js';
export { startServer, type Server } from '../server/server.js';
export type { Limits } from '../server/limits.js';
