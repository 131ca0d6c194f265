// A sandboxed mod's RPCs and netvars.

import type { Entity } from '../../../core/entities/entity.js';
import type { Handle } from '../../../core/ownership.js';
import { quote } from '../../../core/warn.js';
import type { Client } from '../../../net/client/client.js';
import type { ClientHost } from '../../../net/client/host.js';
import type { Rpc } from '../../../net/protocol.js';
import type { Netvar, NetvarGroup } from '../../../net/vars/netvar.js';
import type { Fn, Sandbox } from '../contracts.js';
import { denied } from '../errors.js';
import { kindOf, mark } from '../kinds.js';
import { copyData } from '../values.js';
import { counted } from './registrations.js';

function ownRpc<Way extends 'toServer' | 'toClient'>(
  { source: { protocol } }: Sandbox,
  way: Way,
  name: unknown,
): Rpc<Way> {
  const rpc = (Object.values(protocol?.[way] ?? {}) as Rpc<Way>[]).find((each) => each.name === name);
  if (!rpc) throw denied('page', `The RPC ${quote(name)}, which is not among this mod's own ${way} RPCs,`);
  return rpc;
}

/**
 * RPCs go by name, and a mod could declare the game's. The handshake refuses two protocols with one namespace, so the
 * names are surely the mod's own once a server requires the mod, or the page's own world has it.
 */
const isAgreed = ({ hud, id }: Sandbox) =>
  !!(hud.mods.get(id)?.locked || (hud._net as Partial<ClientHost>).authority?.mods.get(id));

const plain = (args: unknown[]) => args.map((arg) => copyData(arg, (leaf) => leaf)) as [];

function setOwn(sandbox: Sandbox, netvar: Netvar, value: unknown): void {
  if (!sandbox.owns(netvar)) throw denied('page', "Setting a netvar that is not this mod's own");
  netvar.setLocal(copyData(value, (leaf) => leaf));
}

export const netCalls = {
  'Client.send'(sandbox: Sandbox, net: Client, name: unknown, ...args: unknown[]) {
    const rpc = ownRpc(sandbox, 'toServer', name);
    return isAgreed(sandbox) && net.send(rpc, ...plain(args));
  },

  async 'Client.call'(sandbox: Sandbox, net: Client, name: unknown, ...args: unknown[]) {
    const rpc = ownRpc(sandbox, 'toServer', name);
    if (isAgreed(sandbox)) return net.call(rpc, ...plain(args));
    throw Object.assign(new Error('There is no connection to the server.'), { name: 'RpcError', code: 'disconnected' });
  },

  'Client.handle'(sandbox: Sandbox, net: Client, name: unknown, fn: Fn) {
    const rpc = ownRpc(sandbox, 'toClient', name);
    return counted(sandbox, undefined, 'registrations', () => {
      let handle: Handle | undefined;
      const start = () => void (isAgreed(sandbox) && (handle ??= net.handle(rpc, fn as never)));
      const listener = sandbox.mod.listenForEvent('hud-mod-change', start);
      start();
      return { remove: () => (listener.remove(), handle?.remove()) };
    });
  },

  'Netvar.set': setOwn,
  'Netvar.setLocal': setOwn,
};

/** `group.of(entity)`, or with `isQuestion`, `group.has(entity)`. */
export function netvarsOf(sandbox: Sandbox, name: unknown, entity: Entity, isQuestion: boolean): unknown {
  sandbox.need('world', 'Reading netvars');
  if (kindOf(Object(entity)) !== 'Entity') throw new TypeError(`Netvars belong to an entity, not to ${quote(entity)}.`);
  const isNamed = (group: NetvarGroup) => group.name === name;
  const own = (Object.values(sandbox.source.protocol?.netvars ?? {}) as NetvarGroup[]).find(isNamed);
  const group = own ?? [...(entity._netvars?.keys() ?? []), ...sandbox.source.builtInGroups].find(isNamed);
  if (isQuestion) return !!group?.has(entity);
  if (!group) throw new Error(`This entity has no netvars ${quote(name)}. Ask with has(entity) first.`);
  const netvars = group.of(entity) as Record<string, Netvar>;
  for (const netvar of Object.values(netvars)) mark(own ? sandbox.adopt(netvar) : netvar, 'Netvar');
  return netvars;
}
