import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Limits } from './limits.js';
import { isAllowedOrigin, isLoopback } from './sockets.js';

/** The same refusal is logged once in this many milliseconds, and at most this many different ones are. */
const [QUIET_MS, MAX_LINES] = [10 * 60_000, 20];

/** Decides which requests may become connections, and tells the operator of those that may not. */
export class Admission {
  /** The open sockets, each with the address that it counts against, if any. */
  readonly open = new Map<Duplex, string | undefined>();
  /** When each line was last logged. */
  readonly #logged = new Map<string, number>();

  constructor(
    private readonly limits: Limits,
    private readonly getOrigins: () => string[],
    private readonly log: (line: string) => void,
  ) {}

  /** Counts a socket in, or returns the HTTP status with which to turn it away. */
  admit(request: IncomingMessage, socket: Duplex): string | undefined {
    const { open } = this;
    const { connections, connectionsPerAddress } = this.limits;
    // A proxy on this machine puts everybody on loopback, or on a Unix socket, where there is no address at all.
    const address = isLoopback(request.socket.remoteAddress) ? undefined : request.socket.remoteAddress;

    if (!isAllowedOrigin(request, this.getOrigins())) {
      const origin = JSON.stringify(request.headers.origin?.slice(0, 200));
      this.#tell(`A page from ${origin} was turned away. List it among the origins to let it in.`);
      return '403 Origin Not Allowed';
    }
    if (open.size >= connections) {
      this.#tell(
        `A client was turned away: the server has ${connections} connections, the most of limits.connections.`,
      );
      return '503 Server Full';
    }
    if (address && [...open.values()].filter((other) => other === address).length >= connectionsPerAddress) {
      this.#tell(
        `A client was turned away: ${address} has ${connectionsPerAddress} connections, the most of ` +
          `limits.connectionsPerAddress. If that address is a proxy's, raise the limit.`,
      );
      return '503 Server Full';
    }
    open.set(socket, address);
    socket.once('close', () => open.delete(socket));
    return undefined;
  }

  #tell(line: string): void {
    const now = performance.now();
    for (const [other, time] of this.#logged) if (now - time > QUIET_MS) this.#logged.delete(other);
    // Strangers choose their origins, and must not be able to crowd out a line about a limit.
    const alike = [...this.#logged.keys()].filter((other) => other.startsWith(line.slice(0, 6)));
    if (this.#logged.has(line) || alike.length >= MAX_LINES) return;
    this.#logged.set(line, now);
    this.log(line);
  }
}
