/** What a server puts up with. A client that goes past one loses its connection. */
export interface Limits {
  readonly connections: number;
  /** From one address. Loopback is exempt, since a reverse proxy puts everybody there. */
  readonly connectionsPerAddress: number;
  readonly messagesPerSecond: number;
  readonly bytesPerSecond: number;
  /** What may be waiting to go out to one client. */
  readonly sendBufferBytes: number;
  /** How often a client is pinged. One that has not answered by the next ping is dropped. */
  readonly heartbeatSeconds: number;
}

export const DEFAULT_LIMITS: Limits = {
  connections: 512,
  connectionsPerAddress: 32,
  messagesPerSecond: 2000,
  bytesPerSecond: 2 * 1024 * 1024,
  sendBufferBytes: 8 * 1024 * 1024,
  heartbeatSeconds: 15,
};
