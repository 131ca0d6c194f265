import { messageOf } from '../../core/warn.js';
import type { Rpc } from '../protocol.js';
import { answer, whenSaved } from '../rpc/calls.js';
import { RpcError, validate, type Handlers } from '../rpc/handlers.js';
import { decodeValues, type RpcMessage } from '../wire.js';
import type { AuthorityContract } from './contracts.js';
import type { Peer } from './peer.js';

/** Past this many, a connection's invalid calls still raise their event but no longer fill the log. */
const MAX_LOGGED = 10;

/** Checks and handles one message from a client. */
export function dispatch(
  server: AuthorityContract,
  handlers: Handlers,
  rpcs: readonly Rpc[],
  peer: Peer,
  message: RpcMessage,
): void {
  if (message[0] !== 'call') return peer.calls.settle(message);
  const [, index, bytes, callId] = message;
  const user = peer.user!;
  const rpc = rpcs[index]?.direction === 'toServer' ? rpcs[index] : undefined;
  let values: unknown[];
  try {
    values = decodeValues(bytes, server);
  } catch (error) {
    return peer.dismiss(`A message was malformed: ${messageOf(error).slice(0, 200)}.`, false, true);
  }

  const handle = async () => {
    if (!rpc) throw new RpcError('There is no such RPC.');
    if (rpc.spec.adminOnly && !user.admin) throw new RpcError('It is for admins only.');
    if (!rpc.spec.beforeSpawn && !user.player) throw new RpcError('Your player has not spawned.');
    return handlers.run(rpc, [user, ...validate(rpc.spec.args, values)]);
  };

  const refuse = (error: unknown) => {
    const [name, reason] = [rpc?.name ?? `#${index}`, messageOf(error)];
    if (++peer.invalidCalls <= MAX_LOGGED) server.log(`Invalid RPC ${name} from ${user.id}: ${JSON.stringify(reason)}`);
    server.world.pushEvent('invalidrpc', user, name, reason);
    throw error;
  };

  const acknowledge = async (value: unknown) => {
    if (!rpc!.spec.reply) return undefined;
    if (!rpc!.spec.readOnly) await whenSaved(server.save());
    return value;
  };

  const outcome = handle().catch(refuse);
  if (callId) void answer(callId, outcome.then(acknowledge)).then((reply) => peer.post(reply));
  else outcome.catch(() => {});
}
