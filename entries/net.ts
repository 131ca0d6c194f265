// `hudsmith/net`: netvars, RPCs, the client and the authority. It needs neither the DOM nor Node.

export { Authority, type AuthorityOptions, type Caller } from '../net/authority/authority.js';
export type { Identity, User } from '../net/authority/identity.js';
export type { InterestOptions, ServerMod } from '../net/authority/options.js';
export type { PopupResult } from '../net/authority/popups.js';
export { defineServerMod, type ServerModContext } from '../net/authority/server-mod.js';
export { Client, type ClientOptions } from '../net/client/client.js';
export { ClientHost, localDial } from '../net/client/host.js';
export {
  anEntity,
  defineProtocol,
  isInRange,
  playerInfo,
  portalInfo,
  type Protocol,
  type Rpc,
  type RpcSpec,
} from '../net/protocol.js';
export { RpcError } from '../net/rpc/handlers.js';
export { memoryBus, type Bus, type BusListener, type BusSeat } from '../net/shards/bus.js';
export type { Cluster } from '../net/shards/cluster.js';
export type { PortalListing, ShardInfo } from '../net/shards/members.js';
export type { ShardSpec } from '../net/shards/plan.js';
export { Portal, type PortalOptions } from '../net/shards/portal.js';
export { memoryStorage, webStorage, type Storage } from '../net/storage.js';
export { createTransportPair, webSocket, type Transport } from '../net/transport.js';
export type { ShardAddress } from '../net/wire.js';
export type { NetEvent, Netvar, NetvarGroup } from '../net/vars/netvar.js';
export { hash, net, type NetvarOptions } from '../net/vars/types.js';
