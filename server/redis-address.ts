import type { Redis, RedisOptions } from 'ioredis';
import { setMaxListeners } from 'node:events';
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';

/** Where Redis is, and how to get in. */
export interface RedisAddress {
  /** What to call it in a message. The URL may hold a password, so that is never shown. */
  readonly label: string;
  /** For a single Redis, the URL that the client reads for itself. */
  readonly url?: string;
  readonly options: Pick<RedisOptions, 'tls' | 'username' | 'password' | 'db' | 'name' | SentinelKey>;
}

type SentinelKey = 'sentinels' | `sentinel${'TLS' | 'Username' | 'Password'}` | 'enableTLSForSentinelMode';

const SENTINEL_FORM = 'redis+sentinel://[[user]:password@]host:port[,host:port…]/<name of the master>[/<database>]';
const SENTINEL_URL =
  /^redis(s?)\+sentinel:\/\/(?:([^:/?#]*)(?::([^/?#]*))?@)?([^/?#@]+)\/([^/?#]+)(?:\/(\d+))?\/?(\?.*)?$/i;
const MAX_SENTINELS = 16;

/** Reads the URL of a Redis, or of its Sentinels. */
export function parseRedisUrl(url: string, tls: ConnectionOptions | undefined): RedisAddress {
  const isSecure = /^rediss/i.test(url);
  if (/^rediss?[+-]cluster:/i.test(url)) throw new TypeError(NO_CLUSTER);
  if (tls && !isSecure) throw new TypeError('The option "tls" needs a URL that starts with rediss.');
  if (/^rediss?\+sentinel:/i.test(url)) return parseSentinelUrl(url, isSecure ? withLastingListener(tls) : undefined);
  if (!URL.canParse(url) || !/^rediss?:$/.test(new URL(url).protocol)) {
    throw new TypeError(
      'The address of Redis must be a URL that starts with redis://, rediss://, redis+sentinel:// or ' +
        'rediss+sentinel://. In a password, write each of / ? # % as a percent escape.',
    );
  }
  const { host, hostname, href } = new URL(url);
  // Node names the host in the handshake only if told to, and a hosted Redis is often found by that name.
  const servername = isIP(hostname.replace(/^\[|\]$/g, '')) ? undefined : hostname;
  return {
    label: `Redis at ${host}`,
    url: href,
    options: isSecure ? { tls: withLastingListener({ servername, ...tls }) } : {},
  };
}

/**
 * Gives every socket that is made from these options a listener for errors that stays. A TLS socket can report two
 * errors, such as a bad certificate and then the server's alert, but the client listens only for the first, so the
 * second would end the process. The client hands out none of the sockets that it opens to Sentinels, which leaves their
 * options as the only way in: Node watches a socket that has a `signal`, errors included, for as long as it exists.
 */
function withLastingListener(tls: ConnectionOptions | undefined): ConnectionOptions & { signal: AbortSignal } {
  const { signal } = new AbortController();
  setMaxListeners(0, signal);
  return { ...tls, signal };
}

function parseSentinelUrl(url: string, tls: ConnectionOptions | undefined): RedisAddress {
  const wrong = () => new TypeError(`The address of up to ${MAX_SENTINELS} Sentinels must be like ${SENTINEL_FORM}.`);
  const [, , username, password, hosts, name, db, search] = SENTINEL_URL.exec(url) ?? [];
  if (!hosts || hosts.split(',').length > MAX_SENTINELS) throw wrong();
  const sentinels = hosts.split(',').map((host) => {
    if (!host || !URL.canParse(`redis://${host}`)) throw wrong();
    const { hostname, port } = new URL(`redis://${host}`);
    return { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || 26_379) };
  });
  // In a query a plus stands for a space, but in a password it is far more often meant as it is.
  const { sentinelUsername, sentinelPassword, ...others } = Object.fromEntries(
    new URLSearchParams(search?.replaceAll('+', '%2B')),
  );
  if (Object.keys(others).length)
    throw new TypeError('The query of a Sentinel URL takes only sentinelUsername and sentinelPassword.');
  const read = (text: string | undefined) => {
    try {
      return text ? decodeURIComponent(text) : undefined;
    } catch {
      throw new TypeError('In the address of Redis, write a % as %25.');
    }
  };
  return {
    label: `Redis through the Sentinels at ${hosts}`,
    options: {
      ...{ sentinels, name: read(name), username: read(username), password: read(password), db: Number(db ?? 0) },
      ...{ sentinelUsername, sentinelPassword },
      ...(tls && { tls, sentinelTLS: tls, enableTLSForSentinelMode: true }),
    },
  };
}

const NO_CLUSTER = 'Redis Cluster is not supported. Use a single Redis, or one with replicas and Sentinel';

/** Throws, with the reason, unless a server is one that the bus can work on. */
export async function checkServer(redis: Redis): Promise<void> {
  // A user may be denied INFO. The bus's own first command then has to do.
  const info = await redis.info().catch(() => '');
  const field = (name: string) => new RegExp(`^${name}:(.*)`, 'm').exec(info)?.[1]?.trim();
  const mode = field('(?:redis|server)_mode');
  if (mode === 'cluster' || field('cluster_enabled') === '1') throw new Error(NO_CLUSTER);
  if (mode === 'sentinel') throw new Error(`it is a Sentinel, whose address is like ${SENTINEL_FORM}`);
  if (field('role') === 'slave')
    throw new Error("it is a replica. Give its master's address, or that of the Sentinels");
  const [major = Infinity, minor = 0] = field('redis_version')?.split('.').map(Number) ?? [];
  if (major * 100 + minor < 602) throw new Error(`it is version ${field('redis_version')}, and 6.2 or later is needed`);
}
