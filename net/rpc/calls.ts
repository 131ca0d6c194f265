import type { Clock } from '../../core/clock.js';
import type { Sim } from '../../core/entities/sim.js';
import { messageOf } from '../../core/warn.js';
import type { Declarations } from '../declarations.js';
import type { Rpc } from '../protocol.js';
import { decode, encode, type RpcMessage } from '../wire.js';
import { RpcError, validate } from './handlers.js';

const DEFAULT_TIMEOUT = 10;

/** Encodes the arguments of a call. Wrong ones throw here, at the caller, where the mistake is. */
export function encodeArgs(rpc: Rpc, args: unknown[]): Uint8Array {
  try {
    validate(rpc.spec.args, args);
    return encode(args);
  } catch (error) {
    throw new TypeError(`The RPC ${rpc.name} cannot be sent. ${messageOf(error)}`, { cause: error });
  }
}

export function indexOf({ rpcs }: Declarations, rpc: Rpc, direction: Rpc['direction']): number {
  const index = rpcs.findIndex((other) => other.name === rpc.name && other.direction === direction);
  if (index < 0 || rpc.direction !== direction)
    throw new Error(`The RPC ${rpc.name} is not among the ${direction} RPCs of this world's protocols.`);
  return index;
}

/** The calls of one connection that wait for a reply. */
export class PendingCalls {
  readonly #waiting = new Map<number, (outcome: Uint8Array | RpcError) => void>();
  #lastId = 0;

  constructor(
    private readonly clock: Clock,
    private readonly sim?: Sim,
  ) {}

  /** `send` gets the id that the reply will carry. */
  start(rpc: Rpc, send: (callId: number) => void): Promise<unknown> {
    const { reply, timeout = DEFAULT_TIMEOUT } = rpc.spec;
    return new Promise((resolve, reject) => {
      if (!reply) throw new TypeError(`The RPC ${rpc.name} declares no reply. Use send.`);
      const id = ++this.#lastId;
      send(id);
      const settle = (outcome: Uint8Array | RpcError) => {
        cancel();
        this.#waiting.delete(id);
        try {
          if (outcome instanceof RpcError) throw outcome;
          resolve(validate([reply], decode(outcome, this.sim), 'reply')[0]);
        } catch (error) {
          reject(error instanceof RpcError ? error : new RpcError(`Its reply is malformed: ${messageOf(error)}`));
        }
      };
      const cancel = this.clock.at(this.clock.now() + timeout, () =>
        settle(new RpcError(`${rpc.name} had no reply in ${timeout} s.`, 'timeout')),
      );
      this.#waiting.set(id, settle);
    });
  }

  /** A reply that comes too late is dropped. */
  settle([, callId, body]: RpcMessage & [type: 'reply' | 'fail', ...unknown[]]): void {
    this.#waiting.get(callId)?.(typeof body === 'string' ? new RpcError(body.slice(0, 300)) : (body as Uint8Array));
  }

  failAll(error?: RpcError): void {
    for (const settle of [...this.#waiting.values()])
      settle(error ?? new RpcError('The connection was lost.', 'disconnected'));
  }
}

/** The message that answers a call, once its handler is done. */
export const answer = (callId: number, outcome: Promise<unknown>): Promise<RpcMessage> =>
  outcome
    .then((value): RpcMessage => ['reply', callId, encode([value])])
    .catch((error: unknown) => ['fail', callId, messageOf(error)]);
