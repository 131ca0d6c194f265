import type { IncomingMessage, Server as HttpServer } from 'node:http';
import type { AuthorityOptions } from '../net/authority/authority.js';
import type { Storage } from '../net/storage.js';
import type { Limits } from './limits.js';

export interface ServerOptions extends Omit<AuthorityOptions<IncomingMessage>, 'storage' | 'address'> {
  /** The folder of the save. Without one, or a `storage`, nothing is kept. */
  readonly data?: string;
  /** Where to save instead. For several shards in one process, give a function that makes one for each. */
  readonly storage?: Storage | ((shardId: string) => Storage);
  /** The game's own HTTP server, to attach to once it has its request handler. Without one, this makes its own. */
  readonly httpServer?: HttpServer;
  /** The default is 8787. With 0, any free one. */
  readonly port?: number;
  /** The default is 127.0.0.1, which other machines cannot reach. */
  readonly host?: string;
  /** Where clients connect. The default is `/hudsmith`, and `/health` under it says how the server is. */
  readonly path?: string;
  /** Where other shards send this one's players, if not to the address that it listens on. */
  readonly publicUrl?: string;
  /** The origins of pages that may connect, beside the server's own. `*` allows any. */
  readonly origins?: readonly string[];
  readonly limits?: Partial<Limits>;
}
