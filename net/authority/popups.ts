import type { Rpc } from '../protocol.js';
import { DISMISSED, type RpcError } from '../rpc/handlers.js';
import type { Peer } from './peer.js';

/**
 * How a popup ended. Without an answer: the player `dismissed` it or `left`, it met its `timeout`, the server `closed`
 * it or showed it anew, or it `failed`, as when the client has no handler or the answer does not fit its schema.
 */
export type PopupResult<Answer> =
  | { readonly outcome: 'answered'; readonly answer: Answer }
  | { readonly outcome: 'dismissed' | 'left' | 'timeout' | 'closed'; readonly answer?: undefined }
  | { readonly outcome: 'failed'; readonly reason: string; readonly answer?: undefined };

/** A person needs longer than a handler does. */
const DEFAULT_TIMEOUT = 60;

function resultOf({ code, message, _hasRun }: RpcError): PopupResult<never> {
  if (code === 'timeout' && !_hasRun) return { outcome: 'timeout' };
  if (code === 'disconnected') return { outcome: 'left' };
  return message === DISMISSED ? { outcome: 'dismissed' } : { outcome: 'failed', reason: message };
}

/**
 * The popups that are open on clients. Each is a call that the server can take back, and a client has one of a name.
 */
export class Popups {
  /** For each connection, what closes the popup of each name. */
  readonly #open = new WeakMap<Peer, Map<string, () => void>>();

  /** `index` is the RPC's number on the wire, and `args` are encoded. */
  show(peer: Peer, rpc: Rpc, index: number, args: Uint8Array): Promise<PopupResult<unknown>> {
    this.close(peer, rpc);
    const open = this.#open.get(peer) ?? new Map<string, () => void>();
    this.#open.set(peer, open);
    return new Promise((resolve) => {
      const end = (result: PopupResult<unknown>) => {
        if (open.get(rpc.name) !== close) return;
        open.delete(rpc.name);
        if (result.outcome === 'timeout' || result.outcome === 'closed') peer.post(['cancel', index]);
        resolve(result);
      };
      let callId = 0;
      const close = () => {
        end({ outcome: 'closed' });
        peer.calls.settle(['fail', callId, DISMISSED]);
      };
      open.set(rpc.name, close);
      peer.calls
        .start(rpc, (id) => peer.post(['call', index, args, (callId = id)]), DEFAULT_TIMEOUT)
        .then(
          (answer) => end({ outcome: 'answered', answer }),
          (error: RpcError) => end(resultOf(error)),
        );
    });
  }

  close(peer: Peer, rpc: Rpc): void {
    this.#open.get(peer)?.get(rpc.name)?.();
  }
}
