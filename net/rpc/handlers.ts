import type { StandardSchemaV1 as Schema } from '@standard-schema/spec';
import { insertRanked, pull, type Rank } from '../../core/rank.js';
import { gate, isOver, lasting } from '../../core/gate.js';
import { blame, currentScope, stamp, type Scope, type Handle } from '../../core/ownership.js';
import { untilClosed } from '../../core/registration.js';
import type { Rpc } from '../protocol.js';

/** Why a call failed. Throw one from a handler to refuse the call, with a message for the caller. */
export class RpcError extends Error {
  override name = 'RpcError';
  /** @internal True if the call is known not to have left, whatever the code. */
  _isUnsent = false;
  /** @internal True if its handler is known to have run. */
  _hasRun = false;

  constructor(
    message: string,
    /**
     * `refused`: the other side said no, and nothing happened. After the other two, the call may have taken effect.
     * `timeout` is for any call that is not confirmed: no reply came, or its handler ran and something then failed.
     */
    readonly code: 'refused' | 'timeout' | 'disconnected' = 'refused',
  ) {
    super(message);
  }
}

/** The error of a call that could not leave. */
export function unreachable(message: string): RpcError {
  const error = new RpcError(message, 'disconnected');
  error._isUnsent = true;
  return error;
}

/** The error of a call whose handler ran, after which that, the save or the reply failed. */
export function unconfirmed(message: string): RpcError {
  const error = new RpcError(message, 'timeout');
  error._hasRun = true;
  return error;
}

/** Why the call of a popup fails when the player closes it without an answer. */
export const DISMISSED = 'The popup was dismissed.';

/** Checks values against schemas, and returns what those make of them. */
export function validate(schemas: readonly Schema[] = [], values: readonly unknown[], what = 'argument'): unknown[] {
  if (values.length > schemas.length) throw new RpcError(`It takes ${schemas.length} arguments, not ${values.length}.`);
  return schemas.map((schema, index) => {
    const check = (value: unknown) => {
      const result = schema['~standard'].validate(value);
      if (result instanceof Promise) throw new TypeError('The schema of an RPC must check at once, without a promise.');
      return result;
    };
    let result = check(values[index]);
    // The wire has one word for both null and undefined.
    if (result.issues && values[index] === null && !check(undefined).issues) result = check(undefined);
    if (!result.issues) return result.value;
    const { message, path } = result.issues[0]!;
    const where = path?.map((step) => `.${String(typeof step === 'object' ? step.key : step)}`).join('') ?? '';
    throw new RpcError(
      `Its ${what}${schemas.length > 1 ? ` ${index + 1}` : ''}${where} is wrong: ${message}`.slice(0, 300),
    );
  });
}

interface Handler {
  readonly fn: (...args: never[]) => unknown;
  readonly scope: Scope | undefined;
  readonly rank: Rank;
}

/** The handlers of one side. Of several for one RPC the last wins, and removing it restores the one before. */
export class Handlers {
  readonly #handlers = new Map<string, Handler[]>();

  add({ name }: Rpc, fn: Handler['fn']): Handle {
    const handler = { fn, scope: currentScope(), rank: stamp() };
    const list = this.#handlers.get(name) ?? [];
    this.#handlers.set(name, list);
    insertRanked(list, handler);
    return untilClosed(() => pull(list, handler));
  }

  has(name: string): boolean {
    return !!this.#find(name);
  }

  /**
   * Calls the handler now. It rejects only with an `RpcError`: any other throw is the handler's fault, and stays here.
   */
  async run({ name }: Rpc, args: unknown[]): Promise<unknown> {
    const handler = this.#find(name);
    if (!handler) throw new RpcError('Nothing handles it.');
    const { fn, scope } = handler;
    const result = await gate(
      { scope: lasting(scope) },
      () => fn(...(args as never[])),
      (error) => {
        if (error instanceof RpcError) throw error;
        blame(scope, error);
        throw unconfirmed('Its handler failed.');
      },
    );
    // A compiled handler whose mod goes off stops at its next `await`, and gives nothing.
    if (result === undefined && isOver(scope)) throw unconfirmed('Its handler was switched off.');
    return result;
  }

  #find(name: string): Handler | undefined {
    return this.#handlers.get(name)?.findLast(({ scope }) => !scope?.owner?.off);
  }
}
