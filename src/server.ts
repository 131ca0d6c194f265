// `hudsmith/server`: a world in Node, with its sockets and its save.

export { lmdbStorage } from './server/lmdb-storage.js';
export { operate } from './server/operate.js';
export { startServer, type Server, type ServerOptions } from './server/server.js';
export type { Limits } from './server/limits.js';
