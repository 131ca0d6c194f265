import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import type { Clock } from '../../core/clock.js';
import type { Handle } from '../../core/ownership.js';
import { messageOf, quote } from '../../core/warn.js';
import type { Saves } from '../authority/saves.js';
import type { Rpc } from '../protocol.js';
import { answer, encodeArgs, PendingCalls, whenSaved } from '../rpc/calls.js';
import { Handlers, RpcError, unreachable, validate } from '../rpc/handlers.js';
import { decode, decodeValues, encode, type RpcMessage } from '../wire.js';
import type { Members } from './members.js';
import type { Plan } from './plan.js';
import { MAX_BODY_BYTES, type Post } from './post.js';

/**
 * A call goes by name, since it may wait for longer than a release lasts. Its reply is for one session of its sender.
 */
type Body =
  | [type: 'call', rpc: string, args: Uint8Array, callId: number, sessionId: string]
  | Exclude<RpcMessage, [type: 'call', ...unknown[]]>;

export interface ExchangeHost {
  readonly plan: Plan;
  readonly sessionId: string;
  readonly clock: Clock;
  readonly members: Members;
  readonly post: Post;
  readonly saves: Saves;
  save(): Promise<void>;
  log(line: string): void;
}

/** Messages that came before their handler. */
type Parked = [from: string, rpc: string, args: string];
const PARKED = 'cluster:parked';
const MAX_PARKED_LENGTH = 2 * 1024 * 1024;

export const outOfReach = (shardId: string): RpcError => unreachable(`The shard "${shardId}" is out of reach.`);

/** One shard's RPCs to the others, and to itself. */
export class Exchange {
  readonly #handlers = new Handlers();
  readonly #handled = new Map<string, Rpc>();
  readonly #calls = new Map<string, PendingCalls>();
  #hasStarted = false;

  constructor(private readonly host: ExchangeHost) {}

  handle(rpc: Rpc, fn: (...args: never[]) => unknown): Handle {
    this.#handled.set(checked(rpc).name, rpc);
    if (this.#hasStarted) queueMicrotask(() => this.#unpark());
    return this.#handlers.add(rpc, fn);
  }

  /** Call it once the world is there. */
  start(): void {
    this.#hasStarted = true;
    this.#unpark();
  }

  send(shardIds: readonly string[], rpc: Rpc, args: unknown[], callId = 0): void {
    const { plan, members, post, sessionId } = this.host;
    const others = [...new Set(shardIds)].filter((id) => id !== plan.self.id);
    const unknown = others.find((id) => !plan.otherIds.includes(id));
    if (unknown !== undefined) throw new RangeError(`There is no shard ${quote(unknown)}.`);
    const call: Body = ['call', rpc.name, toBytes(checked(rpc), args), callId, sessionId];

    if (rpc.spec.transient) {
      for (const to of others.flatMap((id) => members.live.get(id) ?? []))
        post.sendTransient(to.id, to.sessionId, encode(call));
    } else post.send(others, encode(call));
    // Last, so that whatever its handler sends comes after this everywhere.
    if (shardIds.includes(plan.self.id)) this.#apply(plan.self.id, call);
  }

  async call(shardId: string, rpc: Rpc, args: unknown[]): Promise<unknown> {
    const { plan, members, clock } = this.host;
    if (plan.otherIds.includes(shardId) && !members.live.has(shardId)) throw outOfReach(shardId);
    if (!this.#calls.has(shardId)) this.#calls.set(shardId, new PendingCalls(clock));
    return this.#calls.get(shardId)!.start(rpc, (callId) => this.send([shardId], rpc, args, callId));
  }

  receive(from: string, body: Uint8Array, isLasting: boolean): void {
    const message = decode(body) as Body;
    const isEarly = isLasting && message[0] === 'call' && !message[3] && !this.#handlers.has(message[1]);
    if (!isEarly || !this.#park([from, message[1], bytesToHex(message[2])])) this.#apply(from, message);
  }

  /** Rejects the calls that wait for a shard. They have left, so it may yet handle them. */
  abandon(shardId: string): void {
    this.#calls.get(shardId)?.failAll(new RpcError(outOfReach(shardId).message, 'disconnected'));
  }

  /** Says whether there was room. */
  #park(message: Parked): boolean {
    const { saves, log } = this.host;
    const parked = saves.get<Parked[]>(PARKED) ?? [];
    if (JSON.stringify([parked, message]).length > MAX_PARKED_LENGTH) return false;
    if (!parked.some(([, name]) => name === message[1]))
      log(`The shard RPC ${message[1]} is kept until it has a handler.`);
    saves.set(PARKED, [...parked, message]);
    return true;
  }

  #unpark(): void {
    const { saves } = this.host;
    const parked = saves.get<Parked[]>(PARKED) ?? [];
    const ready = new Set(parked.filter(([, name]) => this.#handlers.has(name)));
    if (ready.size)
      saves.set(
        PARKED,
        parked.filter((message) => !ready.has(message)),
      );
    for (const [from, name, args] of ready) this.#apply(from, ['call', name, hexToBytes(args), 0, '']);
  }

  #apply(from: string, body: Body): void {
    if (body[0] !== 'call') return this.#calls.get(from)?.settle(body);
    const [, name, bytes, callId, sessionId] = body;
    const { plan, post, log, save } = this.host;
    const rpc = this.#handled.get(name);
    const outcome = (async () => {
      if (!rpc) throw new RpcError('Nothing handles it.');
      return this.#handlers.run(rpc, [from, ...validate(rpc.spec.args, decodeValues(bytes))]);
    })();
    if (!callId)
      return void outcome.catch((error) => log(`The shard RPC ${name} from "${from}" failed. ${messageOf(error)}`));

    const saved = outcome.then(async (value) => (rpc!.spec.readOnly || (await whenSaved(save())), value));
    void answer(callId, saved, MAX_BODY_BYTES).then((reply) =>
      from === plan.self.id ? this.#apply(from, reply as Body) : post.sendTransient(from, sessionId, encode(reply)),
    );
  }
}

function checked(rpc: Rpc): Rpc {
  if (rpc?.direction !== 'toShard') throw new TypeError(`The RPC ${rpc?.name} is not declared under toShard.`);
  return rpc;
}

function toBytes(rpc: Rpc, args: unknown[]): Uint8Array {
  const bytes = encodeArgs(rpc, args);
  if (bytes.length > MAX_BODY_BYTES) throw new RangeError(`The RPC ${rpc.name} cannot be sent: it is over 1 MB.`);
  // As the receiver will read them, where an entity of this shard means nothing.
  encodeArgs(rpc, decodeValues(bytes));
  return bytes;
}
