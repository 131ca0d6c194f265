import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { messageOf } from '../../core/warn.js';
import type { Saves } from '../authority/saves.js';
import { RpcError } from '../rpc/handlers.js';
import { decode, encode } from '../wire.js';
import { BUS_FORMAT } from './members.js';

/**
 * A message on the bus. A lasting one names the number that has to be applied before it, or 0. A transient one names
 * the only session that may apply it.
 */
type Envelope = [format: number, from: string, number: number, previousOrSession: number | string, body: Uint8Array];

interface Letter {
  readonly number: number;
  readonly body: Uint8Array;
  isSent?: boolean;
}

interface Outbox {
  readonly letters: Letter[];
  bytes: number;
  /** How many times in a row `chase` has found the same letter first. */
  stalls: number;
}

export interface PostHost {
  readonly shardId: string;
  readonly sessionId: string;
  readonly otherIds: readonly string[];
  readonly saves: Saves;
  /** Resolves once everything so far is saved. */
  save(): Promise<void>;
  transmit(to: string, message: Uint8Array): void;
  apply(from: string, body: Uint8Array, isLasting: boolean): void;
  log(line: string): void;
}

export const MAX_BODY_BYTES = 1024 * 1024;
/** What may wait for one shard. */
const [MAX_LETTERS, MAX_WAITING_BYTES] = [10_000, 32 * 1024 * 1024];

const PATIENCE = 8;

const OUTBOX = 'cluster:outbox:';
const COUNTERS = 'cluster:counters';

/**
 * Makes a message take effect exactly once, whichever side crashes. It is saved together with whatever made the sender
 * send it, goes out only then, and is kept until the receiver has saved its number together with its effects.
 */
export class Post {
  /** For each sender, the number of the last message whose effects are saved. */
  received: Readonly<Record<string, number>> = {};
  #applied: Record<string, number> = {};
  readonly #lastTransient = new Map<string, number>();
  readonly #outboxes = new Map<string, Outbox>();
  #lastNumber = 0;
  /** The letters up to this number are saved. */
  #savedNumber = 0;
  #lastLetter = 0;

  constructor(private readonly host: PostHost) {}

  load(): void {
    const { saves } = this.host;
    const { sent = 0, applied = {} } = saves.get<{ sent: number; applied: Post['received'] }>(COUNTERS) ?? {};
    [this.received, this.#applied] = [applied, { ...applied }];
    // Starting from the time keeps the numbers rising even if the save has been deleted.
    this.#lastNumber = this.#savedNumber = Math.max(sent, Date.now() * 1000);
    const saved = saves.keys(OUTBOX).map((key) => saves.get<{ to: string; number: number; body: string }>(key)!);
    for (const { to, number, body } of saved.sort((a, b) => a.number - b.number))
      this.#keep(to, { number, body: hexToBytes(body) });
  }

  /** Queues a message for all of the shards, or throws and queues it for none. */
  send(shardIds: readonly string[], body: Uint8Array): void {
    for (const to of shardIds) {
      const { letters, bytes } = this.#outbox(to);
      if (letters.length >= MAX_LETTERS || bytes + body.length > MAX_WAITING_BYTES)
        throw new RpcError(`Too many messages are waiting for the shard "${to}".`);
    }
    for (const to of shardIds) {
      const number = (this.#lastLetter = ++this.#lastNumber);
      this.#keep(to, { number, body });
      this.host.saves.set(`${OUTBOX}${number}`, { to, number, body: bytesToHex(body) });
    }
    if (!shardIds.length) return;
    this.#stageCounters();
    this.flush().catch(() => {});
  }

  /** Sends a message at once, to one session of a shard. It may be lost, and is never applied twice. */
  sendTransient(to: string, sessionId: string, body: Uint8Array): void {
    this.#transmit(to, ++this.#lastNumber, sessionId, body);
  }

  /** Saves, by default only if a message waits for that, and sends those that have not gone. */
  async flush(save = this.#lastLetter > this.#savedNumber ? this.host.save : undefined): Promise<void> {
    const number = this.#lastLetter;
    if (save) await save();
    this.#savedNumber = Math.max(this.#savedNumber, number);
    for (const [to, { letters }] of this.#outboxes) {
      letters.forEach((letter, index) => {
        if (letter.isSent || letter.number > this.#savedNumber) return;
        letter.isSent = true;
        this.#transmit(to, letter.number, letters[index - 1]?.number ?? 0, letter.body);
      });
    }
  }

  /** Sends again all that some shards have not confirmed, in case the bus has lost it. */
  resend(shardIds: readonly string[]): void {
    for (const to of shardIds) for (const letter of this.#outbox(to).letters) letter.isSent = false;
    this.flush().catch(() => {});
  }

  /** Called now and then. Sends again, at doubling intervals, to those live shards that have stopped confirming. */
  chase(liveIds: readonly string[]): void {
    const isDue = (outbox: Outbox) =>
      !!outbox.letters[0]?.isSent && ++outbox.stalls >= PATIENCE && Number.isInteger(Math.log2(outbox.stalls));
    this.resend(liveIds.filter((to) => isDue(this.#outbox(to))));
  }

  /** Forgets the messages to a shard, up to a number that it has saved. */
  confirm(to: string, upTo = 0): void {
    const outbox = this.#outbox(to);
    const kept = outbox.letters.findIndex(({ number }) => number > upTo);
    for (const { number, body } of outbox.letters.splice(0, kept < 0 ? Infinity : kept)) {
      outbox.bytes -= body.length;
      outbox.stalls = 0;
      this.host.saves.set(`${OUTBOX}${number}`, undefined);
    }
  }

  /** Applies the messages that are new, and resolves once their effects are saved. */
  async receive(batch: readonly Uint8Array[]): Promise<void> {
    for (const message of batch) {
      try {
        this.#open(decode(message) as Envelope);
      } catch (error) {
        this.host.log(`A message on the bus was skipped: ${messageOf(error)}.`);
      }
    }
    const applied = { ...this.#applied };
    if (Object.entries(applied).every(([from, number]) => this.received[from] === number)) return;
    await this.host.save();
    this.received = applied;
  }

  #open([format, from, number, previousOrSession, body]: Envelope): void {
    if (format !== BUS_FORMAT) throw new Error(`it is not in format ${BUS_FORMAT}`);
    if (!this.host.otherIds.includes(from)) throw new Error(`its sender, "${from}", is not among this world's shards`);
    if (typeof previousOrSession === 'string') {
      if (previousOrSession !== this.host.sessionId || number <= (this.#lastTransient.get(from) ?? 0)) return;
      this.#lastTransient.set(from, number);
    } else {
      const last = Object.hasOwn(this.#applied, from) ? this.#applied[from]! : 0;
      // One that is ahead of its turn comes again, behind those that were lost.
      if (number <= last || previousOrSession > last) return;
      this.#applied[from] = number;
      this.#stageCounters();
    }
    this.host.apply(from, body, typeof previousOrSession === 'number');
  }

  #transmit(to: string, number: number, previousOrSession: number | string, body: Uint8Array): void {
    const envelope: Envelope = [BUS_FORMAT, this.host.shardId, number, previousOrSession, body];
    this.host.transmit(to, encode(envelope));
  }

  #keep(to: string, letter: Letter): void {
    const outbox = this.#outbox(to);
    outbox.letters.push(letter);
    outbox.bytes += letter.body.length;
  }

  #outbox(to: string) {
    return this.#outboxes.get(to) ?? this.#outboxes.set(to, { letters: [], bytes: 0, stalls: 0 }).get(to)!;
  }

  #stageCounters(): void {
    this.host.saves.set(COUNTERS, { sent: this.#lastNumber, applied: this.#applied });
  }
}
