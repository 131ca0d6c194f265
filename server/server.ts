import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type Server as HttpServer } from 'node:http';
import type { Duplex } from 'node:stream';
import { Server as TlsServer } from 'node:tls';
import { WebSocketServer } from 'ws';
import type { Authority } from '../net/authority/authority.js';
import { MAX_MESSAGE_BYTES } from '../net/wire.js';
import { Admission } from './admission.js';
import { answerBackupRequests } from './backup-requests.js';
import { limitsOf } from './limits.js';
import { folderOf } from './lmdb-folder.js';
import type { ServerOptions } from './options.js';
import { startShards } from './shards.js';
import { socketTransport } from './sockets.js';

export interface Server {
  /** The world; or if it has shards, the first of those that this process runs. */
  readonly authority: Authority;
  /** The shards that this process runs. */
  readonly authorities: readonly Authority[];
  /** The address to dial, once the HTTP server is listening. */
  readonly url: string;
  /** Tells the clients, saves, and stops. An HTTP server of the game's own is left running. */
  close(): Promise<void>;
}

/** A page that comes from one shard may play on the others. */
const pageOriginOf = (address: string) => (URL.canParse(address) ? new URL(address.replace(/^ws/, 'http')).origin : []);

/** To `URL`, the origin of an app's own scheme is `null`, which is also what any sandboxed page sends. */
function tidyOrigin(listed: string): string {
  const origin = URL.canParse(listed) ? new URL(listed).origin : 'null';
  return origin === 'null' ? listed.replace(/(?<!\/)\/$/, '') : origin;
}

const pathOf = (request: IncomingMessage) => request.url?.split('?')[0];

const queryOf = ({ url = '' }: IncomingMessage) => new URLSearchParams(url.replace(/^[^?]*/, ''));

function urlOf(http: HttpServer, path: string): string | undefined {
  const bound = http.address();
  // This is how the `ws` package names a Unix socket, or a pipe of Windows.
  if (typeof bound === 'string') return `ws+unix:${bound}:${path}`;
  const host = bound?.address.includes(':') ? `[${bound.address}]` : bound?.address;
  return bound ? `${http instanceof TlsServer ? 'wss' : 'ws'}://${host}:${bound.port}${path}` : undefined;
}

/** Opens a world, and serves it over WebSockets. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  const { port = 8787, host = '127.0.0.1', path = '/hudsmith', publicUrl } = options;
  if (publicUrl !== undefined && !(URL.canParse(publicUrl) && /^(ws|http)s?:/.test(publicUrl)))
    throw new TypeError(`The public URL must be like wss://my.game/hudsmith, not "${publicUrl}".`);
  if (options.bus && !publicUrl && ['0.0.0.0', '::'].includes(host))
    throw new Error(`A shard that listens on ${host} needs a public URL, for the others to send its players to.`);
  const origins = (options.origins ?? []).map(tidyOrigin);
  if (options.bus && !publicUrl && typeof options.httpServer?.address() === 'string')
    throw new Error('A shard on a Unix socket needs a public URL, for the others to send its players to.');
  const limits = limitsOf(options.limits);
  const http = options.httpServer ?? createServer((_, response) => response.writeHead(404).end());
  const authorities = await startShards(options, () => publicUrl ?? urlOf(http, path));
  const authority = authorities[0]!;
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES, clientTracking: false });
  const getOrigins = () => [...origins, ...authority.cluster._addresses.flatMap(pageOriginOf)];
  const admission = new Admission(limits, getOrigins, authority.log);

  const onUpgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    // Node has stopped listening for this socket's errors, and one that nobody hears ends the process.
    socket.on('error', () => socket.destroy());
    // Another path is for another listener, if there is one.
    if (pathOf(request) !== path && http.listenerCount('upgrade') > 1) return;
    const refusal = pathOf(request) === path ? admission.admit(request, socket) : '404 Not Found';
    if (refusal) return void socket.end(`HTTP/1.1 ${refusal}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
    sockets.handleUpgrade(request, socket, head, (webSocket) => {
      const onDrop = (reason: string) => authority.log(`A client was cut off: ${reason}.`);
      const wanted = queryOf(request).get('shard');
      const shard = authorities.find(({ cluster }) => cluster.shardId === wanted) ?? authority;
      shard.accept(socketTransport(webSocket, limits, onDrop), { request });
    });
  };

  const others = http.listeners('request') as RequestListener[];
  const onRequest: RequestListener = (request, response) => {
    if (pathOf(request) !== `${path}/health`) return others.forEach((other) => other.call(http, request, response));
    const { cluster } = authority;
    const isSaving = authorities.every((each) => each.isSaving);
    const body = {
      status: isSaving ? 'ok' : 'cannot save',
      players: authorities.flatMap((each) => each.getUsers()).length,
      unavailable: cluster.shardIds.length > 1 ? cluster.getUnavailable() : undefined,
    };
    response.writeHead(isSaving ? 200 : 503, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  };
  http.removeAllListeners('request').on('request', onRequest).on('upgrade', onUpgrade);

  const { shardId, masterId } = authority.cluster;
  const folder = options.bus && options.data && !options.storage && folderOf(options.data, shardId, masterId);
  const requests = folder ? answerBackupRequests(folder, authority.cluster) : undefined;

  let closing: Promise<void> | undefined;
  const close = async () => {
    http.off('request', onRequest).off('upgrade', onUpgrade);
    for (const other of others) http.on('request', other);
    if (!options.httpServer) http.close().closeAllConnections();
    requests?.remove();
    // One shard that cannot save must not end the process before the others have.
    const outcomes = await Promise.allSettled([
      ...authorities.map((each) => each.close()),
      ...[...admission.open.keys()].map((socket) => new Promise((done) => socket.once('close', done))),
    ]);
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  };

  if (!options.httpServer) {
    try {
      await once(http.listen(port, host), 'listening');
    } catch (error) {
      await close();
      throw error;
    }
  }
  return {
    authority,
    authorities,
    get url() {
      return urlOf(http, path) ?? '';
    },
    close: () => (closing ??= close()),
  };
}
