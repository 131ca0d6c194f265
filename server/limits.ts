import { quote } from '../core/warn.js';

/** What a server puts up with. A client that goes past one loses its connection. */
export interface Limits {
  readonly connections: number;
  /** From one address. Loopback and Unix sockets are exempt, since a reverse proxy puts everybody there. */
  readonly connectionsPerAddress: number;
  readonly messagesPerSecond: number;
  readonly bytesPerSecond: number;
  /** What may be waiting to go out to one client, beside the largest thing that it was sent at once. */
  readonly sendBufferBytes: number;
  /** How often a client is pinged. One that has shown no sign of life by the next ping is dropped. */
  readonly heartbeatSeconds: number;
}

const DEFAULT_LIMITS: Limits = {
  connections: 512,
  connectionsPerAddress: 32,
  messagesPerSecond: 2000,
  bytesPerSecond: 2 * 1024 * 1024,
  sendBufferBytes: 8 * 1024 * 1024,
  heartbeatSeconds: 15,
};

/** The longest that a timer can wait, in seconds. A longer one would fire at once. */
const MAX_HEARTBEAT = Math.floor((2 ** 31 - 1) / 1000);

/** The defaults, with a game's own limits over them. */
export function limitsOf(given: Partial<Limits> = {}): Limits {
  const limits: Record<keyof Limits, number> = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    limits[name] = given[name] ?? limits[name];
    if (!(limits[name] >= 0))
      throw new RangeError(`limits.${name} must be a number, zero or more, not ${quote(given[name])}.`);
  }
  return { ...limits, heartbeatSeconds: Math.min(limits.heartbeatSeconds, MAX_HEARTBEAT) };
}
