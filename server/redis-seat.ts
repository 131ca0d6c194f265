import type { Redis } from 'ioredis';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../core/warn.js';
import { alreadyRunning, RETRY_MS, type BusListener, type BusSeat } from '../net/shards/bus.js';
import { checkServer } from './redis-address.js';
import { SCRIPTS } from './redis-scripts.js';

export const BEAT_MS = 250;
const BATCH = 200;

/** Whose a seat is: this process's, another's that is being renewed, or another's that may yet run out. */
type Holder = 'self' | 'live' | 'unknown';

/** One shard's hold on Redis. */
export class RedisSeat implements BusSeat {
  members: ReadonlyMap<string, string> = new Map();
  readonly #token = randomUUID();
  readonly #closing = new AbortController();
  #listener: BusListener | undefined;
  #announcement = '';
  #lastError: unknown;
  /** When another's hold on the seat runs out at the latest, unless it is renewed. */
  #rivalEndsAt = Infinity;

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
    commands.on('close', () => this.#lose(this.#lastError));
  }

  async connect(): Promise<void> {
    await Promise.all([this.commands.connect(), this.reader.connect()]).catch((error: unknown) => {
      throw this.#lastError ?? error;
    });
    await checkServer(this.commands);
    // The client goes on with database 0 if it is refused the one that it asked for.
    if (this.#lastError) throw this.#lastError;
    // A Redis that is too old, or a user who is denied these, should say so now.
    await this.commands.xtrim(this.#key('inbox'), 'MINID', 0);
    await this.commands.eval('return 0', 0);
    await this.reader.xread('COUNT', 1, 'STREAMS', this.#key('inbox'), '$');
  }

  /** The seat of a process that died runs out. That of a live one is renewed. */
  async claim(): Promise<void> {
    for (let holder; (holder = await this.#beat()) !== 'self'; await sleep(BEAT_MS))
      if (holder === 'live') throw alreadyRunning(this.ids[0]);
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
    const keys = [this.#key('inbox', shardId), this.#key('seat', shardId)];
    this.#run('post', keys, Buffer.from(message)).catch((error: unknown) => this.#lose(error));
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#listener = undefined;
    await this.#run('leave', []).catch(() => {});
    for (const connection of [this.commands, this.reader]) connection.disconnect();
  }

  async #beat(): Promise<Holder> {
    const [, ...others] = this.ids;
    const seats = others.map((id) => this.#key('seat', id));
    const askedAt = performance.now();
    const reply = (await this.#run('beat', seats, this.timeoutMs, this.#announcement)) as number | string[];
    if (typeof reply === 'number') {
      // The hold may be that of a process which died, or one that a failover has brought back from the past.
      if (reply < 0 || askedAt + reply > this.#rivalEndsAt + BEAT_MS / 2) return 'live';
      this.#rivalEndsAt = Math.min(this.#rivalEndsAt, performance.now() + reply);
      return 'unknown';
    }
    [this.#rivalEndsAt, this.#lastError] = [Infinity, undefined];
    // The seat had gone, so the others took this shard for dead, and Redis may have lost more.
    if (reply[0] === 'taken') this.#lose();
    this.members = new Map(others.flatMap((id, index) => (reply[index + 1] ? [[id, reply[index + 1]!]] : [])));
    return 'self';
  }

  async #keep(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    const holder = await this.#beat().catch((error: unknown) => this.#lose(this.#lastError ?? error));
    if (!holder) return;
    if (holder === 'unknown') return this.#lose('another process holds the id of this shard');
    if (holder === 'self') return this.#listener?.members(this.members);
    this.#closing.abort();
    const listener = this.#listener;
    this.#listener = undefined;
    listener?.replaced();
  }

  #lose(cause?: unknown): void {
    this.#listener?.members(undefined, cause ? messageOf(cause).trim() : undefined);
  }

  /** What has been handled is trimmed, so the stream is always read from its start. */
  async #read(listener: BusListener): Promise<void> {
    const inbox = this.#key('inbox');
    const reply = await this.reader.xreadBuffer('COUNT', BATCH, 'BLOCK', this.timeoutMs >> 1, 'STREAMS', inbox, 0);
    const entries = reply?.[0]?.[1];
    if (!entries?.length || this.#closing.signal.aborted) return;
    const batch = entries.map(([, fields]) => new Uint8Array(fields[1] ?? []));
    await listener.messages(batch);
    const [time, count] = String(entries.at(-1)![0]).split('-');
    const bytes = batch.reduce((sum, { length }) => sum + length, 0);
    await this.#run('trim', [inbox], `${time}-${BigInt(count!) + 1n}`, bytes);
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
