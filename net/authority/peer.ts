import type { Clock } from '../../core/clock.js';
import type { Sim } from '../../core/entities/sim.js';
import { isRecord } from '../../core/merge.js';
import { messageOf, quote } from '../../core/warn.js';
import { PendingCalls } from '../rpc/calls.js';
import type { Transport } from '../transport.js';
import { MalformedError } from '../vars/bits.js';
import { decode, encode, isRpcMessage } from '../wire.js';
import { HEARTBEAT, MAX_MESSAGE_BYTES, PART_BYTES, READY_TIMEOUT, WIRE_REVISION, WIRE_VERSION } from '../wire.js';
import type { Cancel, Hello, Offer, Redirect, RpcMessage, Self, ServerFrame } from '../wire.js';
import type { Identity, User } from './identity.js';
import type { ClientFile } from './options.js';

interface Welcome {
  readonly identity: Identity;
  readonly offer: Offer;
  readonly hasTicket: boolean;
}

/** The answer to a hello: come in, go to another shard, or with undefined, go away. */
export type Greeting = Welcome | { readonly redirect: Redirect } | undefined;

export interface PeerHost {
  readonly clock: Clock;
  readonly sim: Sim;
  greet(hello: Hello): Promise<Greeting>;
  readonly files: readonly ClientFile[];
  /** Whether a client of an earlier revision is told to reload. */
  readonly reloadsOlder: boolean;
  onReady(peer: Peer): void;
  onClose(peer: Peer, fault: string | undefined): void;
}

/** Seconds that a client has to say hello. */
const HELLO_TIMEOUT = 10;
const MAX_QUEUED_CALLS = 1000;
const MAX_QUEUED_BYTES = 1024 * 1024;

/** The server's side of one connection. Whatever the client sends can cost only this connection. */
export class Peer {
  user?: { -readonly [Key in keyof User]: User[Key] };
  welcome?: Welcome;
  /** What the client has sent, in order, waiting for its turn. */
  readonly queue: RpcMessage[] = [];
  readonly calls: PendingCalls;
  invalidCalls = 0;
  /** What goes out with the next tick. */
  readonly #outbox: (RpcMessage | Cancel)[] = [];
  #revision = 1;
  #phase: 'hello' | 'greeting' | 'offered' | 'joining' | 'joined' | 'closed' = 'hello';
  #cancelTimeout = () => {};
  readonly #sentFiles = new Set<ClientFile>();
  #queuedBytes = 0;
  #lastSent = 0;
  #self?: Self;

  constructor(
    private readonly transport: Transport,
    private readonly host: PeerHost,
  ) {
    this.calls = new PendingCalls(host.clock, host.sim);
    this.#allow(HELLO_TIMEOUT);
    transport.listen({
      message: (data) => this.#receive(data),
      closed: () => this.#end(undefined),
      progress: () => this.#phase === 'offered' && this.#allow(READY_TIMEOUT),
    });
  }

  get needsSnapshot(): boolean {
    return this.#phase === 'joining';
  }

  /** Takes the next of the waiting messages. */
  shift(): RpcMessage | undefined {
    const message = this.queue.shift();
    this.#queuedBytes -= message?.[2].length ?? 0;
    return message;
  }

  /** Queues a message for the next tick. */
  post(message: RpcMessage | Cancel): void {
    // The first revision takes any failure for a refusal. Left to time out, its call says that it may have acted.
    const isNewer = message[0] === 'cancel' || (message[0] === 'fail' && message[3]);
    if (this.#phase !== 'closed' && (!isNewer || this.#revision > 1)) this.#outbox.push(message);
  }

  /** Sends a tick, unless it has nothing in it and the client has heard from us lately. */
  sendTick(deltas: Uint8Array[]): void {
    if (this.#phase === 'closed') return;
    const { id, name, admin, player } = this.user!;
    const self = { id, name, admin, player: player?.id ?? 0 };
    const isChanged = admin !== this.#self?.admin || self.player !== this.#self.player || name !== this.#self.name;
    if (!deltas.length && !this.#outbox.length && !isChanged && this.host.clock.now() - this.#lastSent < HEARTBEAT)
      return;
    const type = this.needsSnapshot ? 'snapshot' : 'tick';
    this.#phase = 'joined';
    this.#self = self;
    this.#send(isChanged ? [type, deltas, this.#outbox.splice(0), self] : [type, deltas, this.#outbox.splice(0)]);
  }

  /** Tells the client why, and hangs up. Unless that `isFinal`, the client will try again. */
  dismiss(reason: string, isFinal = false, isFault = false): void {
    this.#hangUp(['bye', reason, isFinal], isFault ? reason : undefined);
  }

  /** Sends the client to another shard. */
  redirect(redirect: Redirect): void {
    this.#hangUp(['redirect', redirect], undefined);
  }

  #hangUp(frame: ServerFrame, fault: string | undefined): void {
    if (this.#phase === 'closed') return;
    this.#send(frame);
    this.#end(fault);
    this.transport.close();
  }

  #receive(data: Uint8Array): void {
    if (this.#phase === 'closed') return;
    try {
      if (data.length > MAX_MESSAGE_BYTES) throw new MalformedError(`it is over ${MAX_MESSAGE_BYTES} bytes`);
      const frame = decode(data);
      const phase = this.#phase;
      if (phase === 'hello' && frame[0] === 'hello') void this.#greet(frame[1], frame[2]);
      else if (phase === 'offered' && frame[0] === 'fetch') this.#sendFile(frame[1]);
      else if (phase === 'offered' && frame[0] === 'ready') this.#join();
      else if (phase.startsWith('join') && isRpcMessage(frame)) this.#enqueue(frame);
      else throw new MalformedError('it is not one that may be sent now');
    } catch (error) {
      this.dismiss(`A message was malformed: ${messageOf(error).slice(0, 200)}.`, false, true);
    }
  }

  async #greet(version: unknown, hello: unknown): Promise<void> {
    if (version !== WIRE_VERSION || !isRecord(hello)) {
      return this.dismiss(
        `The server speaks version ${WIRE_VERSION} of the wire protocol, and this client ${quote(version)}. Reload the page to get the version that it needs.`,
        true,
      );
    }
    this.#phase = 'greeting';
    if (typeof hello.revision === 'number') this.#revision = hello.revision;
    if (this.host.reloadsOlder && this.#revision < WIRE_REVISION)
      return this.dismiss('The game has been updated. Reload the page.', true);
    try {
      const welcome = await this.host.greet(hello);
      if (this.#phase !== 'greeting') return;
      if (!welcome) return this.dismiss('The server did not accept these credentials.', true);
      if ('redirect' in welcome) return this.redirect(welcome.redirect);
      this.welcome = welcome;
      this.user = { ...welcome.identity, admin: false, player: undefined };
      this.#phase = 'offered';
      this.#allow(READY_TIMEOUT);
      this.#send(['offer', welcome.offer]);
    } catch (error) {
      console.error(error);
      this.dismiss('The server could not check who you are.');
    }
  }

  #sendFile(id: unknown): void {
    const file = this.host.files.find((other) => other.id === id);
    if (!file || this.#sentFiles.has(file)) throw new MalformedError('it asks for a file that is not on offer');
    this.#sentFiles.add(file);
    this.#allow(READY_TIMEOUT);
    this.#send(['file', file.bytes]);
  }

  #join(): void {
    this.#cancelTimeout();
    this.#phase = 'joining';
    this.host.onReady(this);
  }

  #enqueue(message: RpcMessage): void {
    this.#queuedBytes += message[2].length;
    if (this.queue.push(message) > MAX_QUEUED_CALLS || this.#queuedBytes > MAX_QUEUED_BYTES) {
      this.dismiss('Too many calls were sent at once.', false, true);
    }
  }

  #allow(seconds: number): void {
    const { clock } = this.host;
    this.#cancelTimeout();
    this.#cancelTimeout = clock.at(clock.now() + seconds, () => this.dismiss('The handshake took too long.'));
  }

  #send(frame: ServerFrame): void {
    this.#lastSent = this.host.clock.now();
    const bytes = encode(frame);
    if (bytes.length <= PART_BYTES || this.#revision < 2) return this.transport.send(bytes);
    for (let end = PART_BYTES; end - PART_BYTES < bytes.length; end += PART_BYTES)
      this.transport.send(encode(['part', bytes.subarray(end - PART_BYTES, end), end >= bytes.length]));
  }

  #end(fault: string | undefined): void {
    if (this.#phase === 'closed') return;
    this.#phase = 'closed';
    this.#cancelTimeout();
    this.queue.length = 0;
    this.calls.failAll();
    this.host.onClose(this, fault);
  }
}
