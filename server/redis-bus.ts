import type { Redis } from 'ioredis';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, quote } from '../core/warn.js';
import { alreadyRunning, RETRY_MS, type Bus, type BusListener, type BusSeat } from '../net/shards/bus.js';

export interface RedisBusOptions {
  /** Keeps clusters on one Redis apart: up to 64 letters, digits, `-` and `_`. The default is `default`. */
  readonly cluster?: string | undefined;
  /** A shard that has been silent for this many seconds is taken for dead. The default is 5. */
  readonly timeout?: number | undefined;
}

const BEAT_MS = 250;
const BATCH = 200;
/** A sender keeps what has not been confirmed, so these bound only the inbox of a shard that never comes back. */
const [MAX_INBOX, INBOX_SECONDS] = [100_000, 7 * 24 * 3600];

// KEYS[1] is this shard's seat, and ARGV[1] the token of this process. One that has lost its seat can change nothing.
const IF_SEATED = `if redis.call('HGET', KEYS[1], 'token') ~= ARGV[1] then return redis.error_reply('NOSEAT') end`;

const SCRIPTS = {
  /** Takes or keeps the seat, and reads the others'. If it is another's, returns the milliseconds that it has left. */
  beat: `
    local holder = redis.call('HGET', KEYS[1], 'token')
    if holder and holder ~= ARGV[1] then return redis.call('PTTL', KEYS[1]) end
    redis.call('HSET', KEYS[1], 'token', ARGV[1], 'announcement', ARGV[3])
    redis.call('PEXPIRE', KEYS[1], ARGV[2])
    local found = { holder and 'kept' or 'taken' }
    for i = 2, #KEYS do found[i] = redis.call('HGET', KEYS[i], 'announcement') or '' end
    return found`,
  post: `${IF_SEATED}
    redis.call('XADD', KEYS[2], 'MAXLEN', '~', ${MAX_INBOX}, '*', 'message', ARGV[2])
    return redis.call('EXPIRE', KEYS[2], ${INBOX_SECONDS})`,
  trim: `${IF_SEATED}
    return redis.call('XTRIM', KEYS[2], 'MINID', ARGV[2])`,
  leave: `${IF_SEATED}
    return redis.call('DEL', KEYS[1])`,
};

/** A bus for shards in processes of their own, over Redis 6.2 or later. Each has a stream, and a key that expires. */
export function redisBus(url: string, { cluster = 'default', timeout = 5 }: RedisBusOptions = {}): Bus {
  if (!URL.canParse(url) || !/^rediss?:$/.test(new URL(url).protocol))
    throw new TypeError('The address of Redis must be a URL that starts with redis:// or rediss://.');
  if (!/^[\w-]{1,64}$/.test(cluster))
    throw new TypeError(`A cluster's name is up to 64 letters, digits, "-" and "_", not ${quote(cluster)}.`);
  if (!(timeout >= 1 && timeout <= 600))
    throw new RangeError(`A shard's timeout is from 1 to 600 seconds, not ${quote(timeout)}.`);

  return {
    async join(shardId, otherIds) {
      const { Redis } = await import('ioredis');
      const timeoutMs = Math.round(timeout * 1000);
      // Nothing is queued or retried in the client. Only the sender knows what is safe to send again, and in what
      // order.
      const connect = () =>
        new Redis(url, {
          lazyConnect: true,
          enableOfflineQueue: false,
          autoResendUnfulfilledCommands: false,
          maxRetriesPerRequest: 0,
          retryStrategy: () => BEAT_MS,
          connectTimeout: timeoutMs,
          socketTimeout: timeoutMs,
        });
      const seat = new RedisSeat(connect(), connect(), `hudsmith:{${cluster}}`, [shardId, ...otherIds], timeoutMs);
      try {
        // The URL may hold a password, so an error names only its host.
        await seat.connect().catch((cause: unknown) => {
          throw new Error(`Redis at ${new URL(url).host} cannot be used: ${messageOf(cause)}.`, { cause });
        });
        await seat.claim();
        return seat;
      } catch (error) {
        await seat.close();
        throw error;
      }
    },
  };
}

class RedisSeat implements BusSeat {
  members: ReadonlyMap<string, string> = new Map();
  readonly #token = randomUUID();
  readonly #closing = new AbortController();
  #listener: BusListener | undefined;
  #announcement = '';
  #lastError: unknown;

  constructor(
    private readonly commands: Redis,
    /** A connection that waits on a stream can do nothing else. */
    private readonly reader: Redis,
    private readonly prefix: string,
    /** This shard's id, then the others'. */
    private readonly ids: readonly [string, ...string[]],
    private readonly timeoutMs: number,
  ) {
    for (const connection of [commands, reader]) connection.on('error', (error) => (this.#lastError ??= error));
    commands.on('close', () => this.#lose());
  }

  async connect(): Promise<void> {
    await Promise.all([this.commands.connect(), this.reader.connect()]).catch((error: unknown) => {
      throw this.#lastError ?? error;
    });
    // An older Redis has no MINID, and should say so now.
    await this.commands.xtrim(this.#key('inbox'), 'MINID', 0);
  }

  /** The seat of a process that died runs out. That of a live one is renewed. */
  async claim(): Promise<void> {
    for (let before = Infinity, left = await this.#beat(); left !== undefined; left = await this.#beat()) {
      if (left < 0 || left > before - BEAT_MS / 2) throw alreadyRunning(this.ids[0]);
      before = left;
      await sleep(BEAT_MS);
    }
    void this.#repeat(BEAT_MS, () => sleep(BEAT_MS).then(() => this.#keep()));
  }

  listen(listener: BusListener): void {
    this.#listener = listener;
    void this.#repeat(RETRY_MS, () => this.#read(listener));
  }

  announce(text: string): void {
    this.#announcement = text;
    void this.#keep();
  }

  send(shardId: string, message: Uint8Array): void {
    this.#run('post', [this.#key('inbox', shardId)], Buffer.from(message)).catch(() => this.#lose());
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#listener = undefined;
    await this.#run('leave', []).catch(() => {});
    for (const connection of [this.commands, this.reader]) connection.disconnect();
  }

  async #beat(): Promise<number | undefined> {
    const [, ...others] = this.ids;
    const seats = others.map((id) => this.#key('seat', id));
    const reply = (await this.#run('beat', seats, this.timeoutMs, this.#announcement)) as number | string[];
    if (typeof reply === 'number') return reply;
    // The seat had gone, so the others took this shard for dead, and Redis may have lost more.
    if (reply[0] === 'taken') this.#lose();
    this.members = new Map(others.flatMap((id, index) => (reply[index + 1] ? [[id, reply[index + 1]!]] : [])));
    return undefined;
  }

  async #keep(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    const left = await this.#beat().catch(() => null);
    if (left === null) return this.#lose();
    if (left === undefined) return this.#listener?.members(this.members);
    this.#closing.abort();
    const listener = this.#listener;
    this.#listener = undefined;
    listener?.replaced();
  }

  #lose(): void {
    this.#listener?.members(undefined);
  }

  /** What has been handled is trimmed, so the stream is always read from its start. */
  async #read(listener: BusListener): Promise<void> {
    const inbox = this.#key('inbox');
    const reply = await this.reader.xreadBuffer('COUNT', BATCH, 'BLOCK', this.timeoutMs >> 1, 'STREAMS', inbox, 0);
    const entries = reply?.[0]?.[1];
    if (!entries?.length || this.#closing.signal.aborted) return;
    await listener.messages(entries.map(([, fields]) => new Uint8Array(fields[1] ?? [])));
    const [time, count] = String(entries.at(-1)![0]).split('-');
    await this.#run('trim', [inbox], `${time}-${BigInt(count!) + 1n}`);
  }

  /** Runs `step` until the seat is closed, with a pause after each failure. */
  async #repeat(pauseMs: number, step: () => Promise<void>): Promise<void> {
    while (!this.#closing.signal.aborted) await step().catch(() => sleep(pauseMs, undefined, { ref: false }));
  }

  #run(script: keyof typeof SCRIPTS, keys: string[], ...args: (string | number | Buffer)[]): Promise<unknown> {
    return this.commands.eval(SCRIPTS[script], keys.length + 1, this.#key('seat'), ...keys, this.#token, ...args);
  }

  #key(kind: 'seat' | 'inbox', shardId = this.ids[0]): string {
    return `${this.prefix}:${kind}:${shardId}`;
  }
}
