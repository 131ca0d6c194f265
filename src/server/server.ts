import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type Server as HttpServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { Authority } from '../net/authority/authority.js';
import type { AuthorityOptions } from '../net/authority/options.js';
import { MAX_MESSAGE_BYTES } from '../net/wire.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import { lmdbStorage } from './lmdb-storage.js';
import { isAllowedOrigin, isLoopback, socketTransport } from './sockets.js';

export interface ServerOptions extends AuthorityOptions<IncomingMessage> {
  /** The folder of the save. Without one, or a `storage`, nothing is kept. */
  readonly data?: string;
  /** The game's own HTTP server, to attach to once it has its request handler. Without one, this makes its own. */
  readonly httpServer?: HttpServer;
  /** The default is 8787. With 0, any free one. */
  readonly port?: number;
  /** The default is 127.0.0.1, which other machines cannot reach. */
  readonly host?: string;
  /** Where clients connect. The default is `/hudsmith`, and `/health` under it says how the server is. */
  readonly path?: string;
  /** The origins of pages that may connect, beside the server's own. `*` allows any. */
  readonly origins?: readonly string[];
  readonly limits?: Partial<Limits>;
}

export interface Server {
  readonly authority: Authority;
  /** The address to dial, once the HTTP server is listening. */
  readonly url: string;
  /** Tells the clients, saves, and stops. An HTTP server of the game's own is left running. */
  close(): Promise<void>;
}

const pathOf = (request: IncomingMessage) => request.url?.split('?')[0];

/** Opens a world, and serves it over WebSockets. */
export async function startServer(options: ServerOptions = {}): Promise<Server> {
  const { data, port = 8787, host = '127.0.0.1', path = '/hudsmith' } = options;
  const origins = (options.origins ?? []).map((origin) => (URL.canParse(origin) ? new URL(origin).origin : origin));
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const authority = await Authority.start({
    ...options,
    storage: options.storage ?? (data ? lmdbStorage(data) : undefined),
  });
  const http = options.httpServer ?? createServer((_, response) => response.writeHead(404).end());
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES, clientTracking: false });
  const open = new Map<Duplex, string | undefined>();

  function refusalOf(request: IncomingMessage): string | undefined {
    const address = request.socket.remoteAddress;
    const fromThere = isLoopback(address) ? 0 : [...open.values()].filter((other) => other === address).length;
    if (!isAllowedOrigin(request, origins)) return '403 Origin Not Allowed';
    return open.size >= limits.connections || fromThere >= limits.connectionsPerAddress ? '503 Server Full' : undefined;
  }

  const toldOrigins = new Set<string | undefined>();
  const onUpgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    // Another path is for another listener, if there is one.
    if (pathOf(request) !== path && http.listenerCount('upgrade') > 1) return;
    const refusal = pathOf(request) === path ? refusalOf(request) : '404 Not Found';
    socket.on('error', () => socket.destroy());
    if (refusal) {
      const { origin } = request.headers;
      if (refusal.startsWith('403') && toldOrigins.size < 20 && !toldOrigins.has(origin)) {
        toldOrigins.add(origin);
        authority.log(`A page from ${JSON.stringify(origin)} was turned away. List it among the origins to let it in.`);
      }
      return void socket.end(`HTTP/1.1 ${refusal}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
    }
    open.set(socket, request.socket.remoteAddress);
    socket.once('close', () => open.delete(socket));
    sockets.handleUpgrade(request, socket, head, (webSocket) => {
      const onDrop = (reason: string) => authority.log(`A client was cut off: ${reason}.`);
      authority.accept(socketTransport(webSocket, limits, onDrop), { request });
    });
  };

  const others = http.listeners('request') as RequestListener[];
  const onRequest: RequestListener = (request, response) => {
    if (pathOf(request) !== `${path}/health`) return others.forEach((other) => other.call(http, request, response));
    const body = { status: authority.isSaving ? 'ok' : 'cannot save', players: authority.getUsers().length };
    response
      .writeHead(authority.isSaving ? 200 : 503, { 'content-type': 'application/json' })
      .end(JSON.stringify(body));
  };
  http.removeAllListeners('request').on('request', onRequest).on('upgrade', onUpgrade);

  let closing: Promise<void> | undefined;
  const close = async () => {
    http.off('request', onRequest).off('upgrade', onUpgrade);
    for (const other of others) http.on('request', other);
    if (!options.httpServer) http.close().closeAllConnections();
    await Promise.all([
      authority.close(),
      ...[...open.keys()].map((socket) => new Promise((done) => socket.once('close', done))),
    ]);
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
    get url() {
      const { address, port: bound } = http.address() as AddressInfo;
      return `ws://${address.includes(':') ? `[${address}]` : address}:${bound}${path}`;
    },
    close: () => (closing ??= close()),
  };
}
