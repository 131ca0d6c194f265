import { concatBytes } from '@noble/hashes/utils.js';
import type { Clock } from '../../core/clock.js';
import { messageOf } from '../../core/warn.js';
import type { ConnectionState } from '../../modding/link.js';
import type { Connector, Transport } from '../transport.js';
import { decode, encode, HEARTBEAT, type ClientFrame, type Redirect, type ServerFrame } from '../wire.js';

export interface DialerHost {
  readonly clock: Clock;
  readonly dial: Connector;
  /** The first frame of each connection. */
  hello(ticket: string | undefined): Promise<ClientFrame>;
  /** `isCurrent` turns false once this connection has ended. */
  onFrame(frame: ServerFrame, isCurrent: () => boolean): void;
  onState(state: ConnectionState): void;
}

/** The wait before the first retry, and the longest, in seconds. Each is twice the last, less a random part. */
const [FIRST_WAIT, LONGEST_WAIT] = [0.25, 8];

/** Shards send a client round in circles while its player is between two of them. After this many, it waits. */
const MAX_HOPS = 4;

/** The most parts of one frame, which come to 256 MB. */
const MAX_PARTS = 16_000;

/** Keeps a client connected: it notices silence, follows redirects, and tries again with back-off. */
export class Dialer {
  state: ConnectionState = { status: 'connecting' };
  #transport: Transport | undefined;
  #cancelTimer = () => {};
  #failures = 0;
  #connectedAt = Infinity;
  /** Where it was last sent. */
  #redirect: Redirect | undefined;
  /** The last that came with a ticket, which is kept through any detour. */
  #ticketed: Redirect | undefined;
  #hops = 0;
  /** What has arrived of a frame that comes in parts. */
  #parts: Uint8Array[] = [];

  constructor(private readonly host: DialerHost) {}

  start(): void {
    if (this.#transport) return;
    this.#cancelTimer();
    if (this.state.status !== 'reconnecting') this.#setState({ status: 'connecting' });
    let transport: Transport;
    // A shard may come back at another address, so every other attempt asks the way again.
    const to = this.#hops || this.#failures % 2 ? this.#redirect : undefined;
    try {
      transport = this.#transport = this.host.dial(to);
    } catch (error) {
      return this.hangUp('retry', messageOf(error));
    }
    const isCurrent = () => this.#transport === transport;
    transport.listen({
      message: (data) => isCurrent() && this.#receive(data, isCurrent),
      closed: () => isCurrent() && this.hangUp('retry', this.#redirect?.reason),
    });
    this.expectWord(5 * HEARTBEAT);
    this.host.hello(to && to.shardId === this.#ticketed?.shardId ? this.#ticketed.ticket : undefined).then(
      (hello) => isCurrent() && this.send(hello),
      (error: unknown) => isCurrent() && this.hangUp('retry', messageOf(error)),
    );
  }

  send(frame: ClientFrame): void {
    this.#transport?.send(encode(frame));
  }

  /** `reason` is what the player should know all the same. */
  connected(reason: string | undefined): void {
    this.#connectedAt = this.host.clock.now();
    this.#redirect &&= { ...this.#redirect, reason: undefined };
    this.#ticketed = undefined;
    this.#hops = 0;
    this.#setState(reason ? { status: 'connected', reason } : { status: 'connected' });
  }

  /** Gives the connection up unless something arrives in time. */
  expectWord(seconds: number): void {
    this.#wait(seconds, () => this.hangUp('retry', 'The server has gone silent.'));
  }

  hangUp(next: 'retry' | 'refused' | 'closed', reason: string | undefined): void {
    this.#drop();
    this.#hops = 0;
    if (next === 'retry') {
      // A connection that keeps being dropped at once must back off too.
      if (this.host.clock.now() - this.#connectedAt > HEARTBEAT) this.#failures = 0;
      this.#connectedAt = Infinity;
      this.#wait(Math.min(LONGEST_WAIT, FIRST_WAIT * 2 ** this.#failures++) * (0.5 + Math.random() / 2), () =>
        this.start(),
      );
    }
    this.#setState({ status: next !== 'retry' ? next : 'reconnecting', reason });
  }

  #receive(data: Uint8Array, isCurrent: () => boolean): void {
    this.expectWord(5 * HEARTBEAT);
    try {
      const frame = decode(data) as ServerFrame;
      if (frame[0] === 'part') this.#collect(frame[1], frame[2], isCurrent);
      else if (frame[0] === 'bye') this.hangUp(frame[2] === true ? 'refused' : 'retry', String(frame[1]));
      else if (frame[0] === 'redirect') this.#follow(frame[1]);
      else this.host.onFrame(frame, isCurrent);
    } catch (error) {
      if (isCurrent()) this.hangUp('retry', `The server sent something malformed: ${messageOf(error)}.`);
    }
  }

  #collect(part: Uint8Array, isLast: boolean, isCurrent: () => boolean): void {
    if (this.#parts.push(part) > MAX_PARTS) throw new RangeError('it is over 256 MB');
    if (isLast) this.#receive(concatBytes(...this.#parts.splice(0)), isCurrent);
  }

  #follow(redirect: Redirect): void {
    this.#redirect = redirect;
    if (redirect.ticket) this.#ticketed = redirect;
    if (++this.#hops > MAX_HOPS) return this.hangUp('retry', redirect.reason);
    this.#drop();
    this.start();
  }

  #drop(): void {
    const transport = this.#transport;
    this.#transport = undefined;
    this.#parts = [];
    this.#cancelTimer();
    transport?.close();
  }

  #wait(seconds: number, fn: () => void): void {
    const { clock } = this.host;
    this.#cancelTimer();
    this.#cancelTimer = clock.at(clock.now() + seconds, fn);
  }

  #setState(state: ConnectionState): void {
    this.host.onState((this.state = state));
  }
}
