// Makes a message between shards take effect exactly once, whichever side crashes.
//
// A lasting message, a letter, is saved together with whatever made the sender send it. It goes out only then, and is
// kept until the receiver has saved its number together with its effects. So the bus may lose or repeat anything.
//
// The bus may also keep too much: after the saves are put back from a backup, it still holds letters from a future that
// has been undone. So every message names the session of the receiver that the sender last saw. The receiver takes a
// letter only for its present session, or for the one that its save was last written in. To skip one is always safe,
// since a sender that still has it sends it again as the two connect.

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { messageOf } from '../../core/warn.js';
import type { Saves } from '../authority/saves.js';
import { RpcError } from '../rpc/handlers.js';
import { decode, encode } from '../wire.js';
import { BUS_FORMAT, type Presence } from './members.js';
import { Outbox, type Letter } from './outbox.js';

/** `previous` is the number of the letter that has to be applied first, or 0. A transient message has null. */
type Envelope = [
  format: number,
  from: string,
  fromSession: string,
  toSession: string,
  number: number,
  previous: number | null,
  body: Uint8Array,
];

/** The record under `COUNTERS`. */
export interface Counters {
  /** No letter has had a higher number. */
  readonly sent: number;
  /** For each sender, the number of its last letter that was applied here. */
  readonly applied: Readonly<Record<string, number>>;
  /** For each receiver, the number up to which it has confirmed. */
  readonly confirmed?: Readonly<Record<string, number>>;
  /** The session that wrote the save. A backup has none. */
  readonly sessionId?: string | undefined;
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

const PATIENCE = 8;

const OUTBOX = 'cluster:outbox:';
export const COUNTERS = 'cluster:counters';

export class Post {
  /** For each sender, the number of the last letter whose effects are saved. */
  received: Counters['applied'] = {};
  #applied: Record<string, number> = {};
  #confirmed: Record<string, number> = {};
  #previousSessionId: string | undefined;
  /** By the session of the sender, since each counts from its own start. */
  readonly #lastTransient = new Map<string, number>();
  readonly #outboxes = new Map<string, Outbox>();
  #transientsSent = 0;
  /** The letters of this session have higher numbers. */
  #firstNumber = 0;
  #lastNumber = 0;
  /** The letters up to this number are saved. */
  #savedNumber = 0;
  #lastComplaint = '';

  constructor(private readonly host: PostHost) {}

  load(): void {
    const { saves, otherIds } = this.host;
    const { sent = 0, applied = {}, confirmed, sessionId } = saves.get<Counters>(COUNTERS) ?? {};
    [this.received, this.#applied, this.#confirmed] = [applied, { ...applied }, { ...confirmed }];
    this.#previousSessionId = sessionId;
    // Starting from the time keeps the numbers rising even if the save has been deleted. `meet` sees to a wrong clock.
    this.#firstNumber = this.#lastNumber = this.#savedNumber = Math.max(sent, Date.now() * 1000);
    const saved = saves.keys(OUTBOX).map((key) => saves.get<{ to: string; number: number; body: string }>(key)!);
    for (const { to, number, body } of saved.sort((a, b) => a.number - b.number))
      this.#outbox(to).add({ number, body: hexToBytes(body) });
    if (otherIds.length) this.#stageCounters();
  }

  /** Queues a letter for all of the shards, or throws and queues it for none. */
  send(shardIds: readonly string[], body: Uint8Array): void {
    const full = shardIds.find((to) => !this.#outbox(to).hasRoomFor(body));
    if (full) throw new RpcError(`Too many messages are waiting for the shard "${full}".`);
    for (const to of shardIds) this.#outbox(to).add(this.#number(to, { number: 0, body }));
    if (shardIds.length) this.#flushSoon();
  }

  /** Sends a message at once, to one session of a shard. It may be lost, and is never applied twice. */
  sendTransient(to: string, sessionId: string, body: Uint8Array): void {
    this.#transmit(to, sessionId, ++this.#transientsSent, null, body);
  }

  /** Saves, by default only if a letter waits for that, and sends those that have not gone. */
  async flush(save = this.#lastNumber > this.#savedNumber ? this.host.save : undefined): Promise<void> {
    const number = this.#lastNumber;
    if (save) await save();
    this.#savedNumber = Math.max(this.#savedNumber, number);
    for (const [to, outbox] of this.#outboxes) {
      const { sessionId } = outbox;
      outbox.window().forEach((letter, index, letters) => {
        if (!sessionId || letter.isSent || letter.number > this.#savedNumber) return;
        letter.isSent = true;
        this.#transmit(to, sessionId, letter.number, letters[index - 1]?.number ?? 0, letter.body);
      });
    }
  }

  /** Takes in what a connected shard has announced. If it `isBack`, the bus may have lost what it has not confirmed. */
  meet({ id, sessionId, received }: Presence, isBack = false): void {
    const outbox = this.#outbox(id);
    const upTo = Object.hasOwn(received, this.host.shardId) ? received[this.host.shardId]! : 0;
    if (!isBack && this.#confirmed[id] === upTo) return;
    if (!outbox.sessionId && upTo > this.#firstNumber) {
      // It has had numbers that this session would use again: the save is older than it was, and so is the clock.
      this.#lastNumber = Math.max(this.#lastNumber, upTo);
      for (const letter of outbox.letters) if (letter.number > this.#firstNumber) this.#number(id, letter);
    }
    outbox.sessionId = sessionId;
    for (const { number } of outbox.takeUpTo(upTo)) this.host.saves.set(`${OUTBOX}${number}`, undefined);
    this.#confirmed[id] = upTo;
    this.#stageCounters();
    this.#resend(isBack ? [id] : []);
  }

  /** Called now and then. Sends again, at doubling intervals, to those live shards that have stopped confirming. */
  chase(liveIds: readonly string[]): void {
    const isDue = (outbox: Outbox) =>
      !!outbox.letters[0]?.isSent && ++outbox.stalls >= PATIENCE && Number.isInteger(Math.log2(outbox.stalls));
    this.#resend(liveIds.filter((to) => isDue(this.#outbox(to))));
  }

  /** Applies the messages that are new. */
  receive(batch: readonly Uint8Array[]): void {
    for (const message of batch) {
      try {
        this.#open(decode(message) as Envelope);
      } catch (error) {
        const complaint = `A message on the bus was skipped: ${messageOf(error)}.`;
        if (complaint !== this.#lastComplaint) this.host.log((this.#lastComplaint = complaint));
      }
    }
  }

  /** Saves the effects of the letters that have been applied, after which they count as received. */
  async settle(): Promise<void> {
    const applied = { ...this.#applied };
    if (Object.entries(applied).every(([from, number]) => this.received[from] === number)) return;
    await this.host.save();
    this.received = applied;
  }

  #open([format, from, fromSession, toSession, number, previous, body]: Envelope): void {
    if (format !== BUS_FORMAT) throw new Error(`it is not in format ${BUS_FORMAT}`);
    if (!this.host.otherIds.includes(from)) throw new Error(`its sender, "${from}", is not among this world's shards`);
    const isForNow = toSession === this.host.sessionId;
    if (previous === null) {
      if (!isForNow || number <= (this.#lastTransient.get(fromSession) ?? 0)) return;
      this.#lastTransient.set(fromSession, number);
    } else {
      const last = Object.hasOwn(this.#applied, from) ? this.#applied[from]! : 0;
      // One that is ahead of its turn comes again, behind those that were lost.
      if (!(isForNow || toSession === this.#previousSessionId) || number <= last || previous > last) return;
      this.#applied[from] = number;
      this.#stageCounters();
    }
    this.host.apply(from, body, previous !== null);
  }

  /** Gives a letter the next number, and puts it in the save under that. */
  #number(to: string, letter: Letter): Letter {
    const { saves } = this.host;
    if (letter.number) saves.set(`${OUTBOX}${letter.number}`, undefined);
    const number = (letter.number = ++this.#lastNumber);
    saves.set(`${OUTBOX}${number}`, { to, number, body: bytesToHex(letter.body) });
    this.#stageCounters();
    return letter;
  }

  #transmit(to: string, toSession: string, number: number, previous: number | null, body: Uint8Array): void {
    const envelope: Envelope = [BUS_FORMAT, this.host.shardId, this.host.sessionId, toSession, number, previous, body];
    this.host.transmit(to, encode(envelope));
  }

  /** Sends what is due, and again all that some shards have not confirmed. */
  #resend(shardIds: readonly string[]): void {
    for (const to of shardIds) for (const letter of this.#outbox(to).letters) letter.isSent = false;
    this.#flushSoon();
  }

  /** If the save fails, `chase` comes back to it. */
  #flushSoon(): void {
    this.flush().catch(() => {});
  }

  #outbox(to: string): Outbox {
    return this.#outboxes.get(to) ?? this.#outboxes.set(to, new Outbox()).get(to)!;
  }

  #stageCounters(): void {
    const { saves, sessionId } = this.host;
    const counters: Counters = {
      sent: this.#lastNumber,
      applied: this.#applied,
      confirmed: this.#confirmed,
      sessionId,
    };
    saves.set(COUNTERS, counters);
  }
}
