import type { RedisOptions } from 'ioredis';
import { messageOf, quote } from '../core/warn.js';
import type { Bus } from '../net/shards/bus.js';
import { parseRedisUrl } from './redis-address.js';
import { BEAT_MS, RedisSeat } from './redis-seat.js';

/** A handshake that fails is often seen only as a connection that closes, so these reasons get a hint. */
const HUNG_UP = /ECONNRESET|EPIPE|certificate required|disconnected|Connection is closed/;
const CHECK_TLS = ' Check "tls": "ca" must have signed its certificate, and it may want "cert" and "key" of clients.';

export interface RedisBusOptions {
  /** Keeps clusters on one Redis apart: up to 64 letters, digits, `-` and `_`. The default is `default`. */
  readonly cluster?: string | undefined;
  /** A shard that has been silent for this many seconds is taken for dead. The default is 5. */
  readonly timeout?: number | undefined;
  /** For `rediss`, in PEM: the authority that signed Redis's certificate, and a certificate to show it. */
  readonly tls?: { readonly [Key in 'ca' | 'cert' | 'key' | 'servername']?: string } | undefined;
}

/**
 * A bus for shards in processes of their own, over Redis 6.2 or later. Each has a stream, and a key that expires. The
 * URL is `redis://` or `rediss://`, or like `redis+sentinel://:password@one:26379,two:26379/mymaster`.
 */
export function redisBus(url: string, { cluster = 'default', timeout = 5, tls }: RedisBusOptions = {}): Bus {
  const address = parseRedisUrl(url, tls);
  if (!/^[\w-]{1,64}$/.test(cluster))
    throw new TypeError(`A cluster's name is up to 64 letters, digits, "-" and "_", not ${quote(cluster)}.`);
  if (!(timeout >= 1 && timeout <= 600))
    throw new RangeError(`A shard's timeout is from 1 to 600 seconds, not ${quote(timeout)}.`);

  return {
    async join(shardId, otherIds) {
      const { Redis } = await import('ioredis');
      const timeoutMs = Math.round(timeout * 1000);
      let hasConnected = false;
      // Nothing is queued or retried in the client. Only the sender knows what is safe to send again, and in what
      // order.
      const options = {
        lazyConnect: true,
        enableOfflineQueue: false,
        autoResendUnfulfilledCommands: false,
        maxRetriesPerRequest: 0,
        retryStrategy: () => BEAT_MS,
        connectTimeout: timeoutMs,
        socketTimeout: timeoutMs,
        // After a failover, the old master may live on as a replica.
        reconnectOnError: ({ message }) => message.includes('READONLY'),
        failoverDetector: true,
        sentinelCommandTimeout: timeoutMs,
        sentinelRetryStrategy: () => (hasConnected ? BEAT_MS : null),
        sentinelReconnectStrategy: () => 4 * BEAT_MS,
        ...address.options,
      } satisfies RedisOptions;
      const connect = () => (address.url ? new Redis(address.url, options) : new Redis(options));
      const seat = new RedisSeat(connect(), connect(), `hudsmith:{${cluster}}`, [shardId, ...otherIds], timeoutMs);
      try {
        await seat.connect().catch((cause: unknown) => {
          const reason = messageOf(cause).trim().replace(/\.$/, '');
          const hint = address.options.tls && HUNG_UP.test(reason) ? CHECK_TLS : '';
          throw new Error(`${address.label} cannot be used: ${reason}.${hint}`, { cause });
        });
        hasConnected = true;
        await seat.claim();
        return seat;
      } catch (error) {
        await seat.close();
        throw error;
      }
    },
  };
}
