import type { Clock } from '../../core/clock.js';
import type { Sim } from '../../core/entities/sim.js';
import { messageOf } from '../../core/warn.js';
import type { Declarations } from '../declarations.js';
import type { Rpc } from '../protocol.js';
import { decodeValues, encodeValues, type RpcMessage } from '../wire.js';
import { RpcError, unconfirmed, validate } from './handlers.js';

const DEFAULT_TIMEOUT = 10;

/** Encodes the arguments of a call. Wrong ones throw here, at the caller, where the mistake is. */
export function encodeArgs(rpc: Rpc, args: unknown[]): Uint8Array {
  try {
    validate(rpc.spec.args, args);
    return encodeValues(args, (index) => `Argument ${index + 1}`);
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
  start(rpc: Rpc, send: (callId: number) => void, defaultTimeout = DEFAULT_TIMEOUT): Promise<unknown> {
    const { reply, timeout = defaultTimeout } = rpc.spec;
    return new Promise((resolve, reject) => {
      if (!reply) throw new TypeError(`The RPC ${rpc.name} declares no reply. Use send.`);
      const id = ++this.#lastId;
      send(id);
      const settle = (outcome: Uint8Array | RpcError) => {
        cancel();
        this.#waiting.delete(id);
        if (outcome instanceof RpcError) return reject(outcome);
        try {
          resolve(validate([reply], decodeValues(outcome, this.sim), 'reply')[0]);
        } catch (error) {
          const reason = error instanceof RpcError ? error.message : `Its reply is malformed: ${messageOf(error)}`;
          reject(unconfirmed(reason));
        }
      };
      const cancel = this.clock.at(this.clock.now() + timeout, () =>
        settle(new RpcError(`${rpc.name} had no reply in ${timeout} s.`, 'timeout')),
      );
      this.#waiting.set(id, settle);
    });
  }

  /** A reply that comes too late is dropped. */
  settle([, callId, body, mayHaveActed]: RpcMessage & [type: 'reply' | 'fail', ...unknown[]]): void {
    const failure = (reason: string) => (mayHaveActed ? unconfirmed(reason) : new RpcError(reason));
    this.#waiting.get(callId)?.(typeof body === 'string' ? failure(body.slice(0, 300)) : (body as Uint8Array));
  }

  failAll(error?: RpcError): void {
    for (const settle of [...this.#waiting.values()])
      settle(error ?? new RpcError('The connection was lost.', 'disconnected'));
  }
}

/** Waits for the save that has to come before a reply. */
export const whenSaved = (saving: Promise<void>): Promise<void> =>
  saving.catch((error: unknown) => {
    throw unconfirmed(`The world could not be saved: ${messageOf(error)}.`);
  });

/**
 * The message that answers a call, once its handler is done. A handler may pass on the failure of a call of its own.
 * Unless that was refused or never left, it may have had an effect, and so this call may have too.
 */
export async function answer(callId: number, outcome: Promise<unknown>, maxBytes = Infinity): Promise<RpcMessage> {
  try {
    const bytes = encodeValues([await outcome], () => 'The reply');
    if (bytes.length > maxBytes) throw new RangeError(`The reply is over ${maxBytes} bytes.`);
    return ['reply', callId, bytes];
  } catch (error) {
    const reason = messageOf(error).slice(0, 300);
    const isRefusal = error instanceof RpcError && (error.code === 'refused' || error._isUnsent);
    return isRefusal ? ['fail', callId, reason] : ['fail', callId, reason, true];
  }
}
