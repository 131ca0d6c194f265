import type { Clock } from '../../core/clock.js';
import type { ComponentType } from '../../core/entities/component.js';
import type { Handle } from '../../core/ownership.js';
import { messageOf } from '../../core/warn.js';
import type { AuthorityContract } from '../authority/contracts.js';
import type { Identity, User } from '../authority/identity.js';
import type { Saves } from '../authority/saves.js';
import { shardInfo, type ArgsOf, type Handler, type ReplyOf, type Rpc, type RpcSpec } from '../protocol.js';
import { unconfirmed, type RpcError } from '../rpc/handlers.js';
import type { ShardLink } from './link.js';
import type { PortalListing, ShardInfo } from './members.js';
import { followMirrors, startMirror } from './mirror.js';
import { listPortals } from './portal.js';
import { toShard } from './protocol.js';
import { Snapshots, type WorldCopy } from './snapshots.js';
import type { Tables } from './tables.js';
import type { Travel } from './travel.js';

declare module '../../core/entities/entity.js' {
  /** On the server's world entity. */
  interface EntityEvents {
    shardconnected: [shardId: string];
    /** A shard has stopped, or the bus has. */
    shardlost: [shardId: string];
    /** On a secondary: the master has connected, for the first time since either of them started. */
    newmastersession: [sessionId: string];
    /** This shard was silent for so long that another process has taken its id. It is closing. */
    shardreplaced: [];
    settingchanged: [name: string, value: unknown];
    flagchanged: [name: string, value: unknown, setByShardId: string];
    /** Somebody is about to leave for another shard. `playerleft` follows. */
    playermigrating: [user: User, shardId: string];
  }
}

/** The shards of a world, as one of them sees them. A world that names none is a cluster of one. */
export class Cluster {
  /** This shard's. */
  readonly shardId: string;
  readonly masterId: string;
  /** Of all the shards, connected or not. The master's is first. */
  readonly shardIds: readonly string[];
  readonly isMaster: boolean;
  readonly #server: AuthorityContract;
  readonly #clock: Clock;
  readonly #link: ShardLink;
  readonly #tables: Tables;
  readonly #travel: Travel;
  readonly #snapshots: Snapshots;

  /** @internal */
  constructor(server: AuthorityContract, clock: Clock, link: ShardLink, tables: Tables, travel: Travel, saves: Saves) {
    const { self, masterId, ids } = link.plan;
    [this.shardId, this.masterId, this.shardIds, this.isMaster] = [self.id, masterId, ids, self.id === masterId];
    [this.#server, this.#clock, this.#link, this.#tables, this.#travel] = [server, clock, link, tables, travel];
    this.#snapshots = new Snapshots(link, saves, clock);
    this.handle(toShard.save, () => null);
    this.handle(toShard.kick, (_, userId, reason) => server.kick(userId, reason ?? undefined));
    followMirrors(server.world, link);
    for (const event of ['shardconnected', 'shardlost'] as const)
      server.world.listenForEvent(event, () => this._publish());
  }

  /** New each time that the master starts. A secondary has none until it has seen the master. */
  get masterSessionId(): string | undefined {
    return this.#link.masterSessionId;
  }

  /** A shard that is connected: by default, this one. */
  getShard(): ShardInfo;
  getShard(shardId: string): ShardInfo | undefined;
  getShard(shardId = this.shardId): ShardInfo | undefined {
    const found = shardId === this.shardId ? this.#link.info : this.#link.members.live.get(shardId);
    if (!found) return undefined;
    const { id, tags, world, maxPlayers, sessionId, users } = found;
    return structuredClone({ id, tags, world, maxPlayers, sessionId, users });
  }

  /** The shards that are connected, this one included. */
  getShards(): ShardInfo[] {
    return this.shardIds.flatMap((id) => this.getShard(id) ?? []);
  }

  /** Everybody who is on a connected shard. Of other shards, the news is up to a second old. */
  getUsers(): (Required<Identity> & { readonly shardId: string })[] {
    const lists = [...this.#link.members.live.values(), this.#link.info];
    const all = lists.flatMap(({ id: shardId, users }) => users.map((user) => ({ ...user, shardId })));
    return [...new Map(all.map((user) => [user.id, user])).values()];
  }

  /** The portals of the connected shards. Of each other shard it has the first 256, and news up to a second old. */
  getPortals(): PortalListing[] {
    const portalsOn = (id: string) =>
      id === this.shardId ? listPortals(this.#server) : (this.#link.members.live.get(id)?.portals ?? []);
    return JSON.parse(JSON.stringify(this.shardIds.flatMap(portalsOn)));
  }

  /** The ids of the shards that are out of reach. */
  getUnavailable(): string[] {
    return this.shardIds.filter((id) => !this.isAvailable(id));
  }

  isAvailable(shardId: string): boolean {
    return shardId === this.shardId || this.#link.members.live.has(shardId);
  }

  isFull(shardId = this.shardId): boolean {
    const shard = shardId === this.shardId ? this.#link.info : this.#link.members.live.get(shardId);
    return !!shard && shard.users.length >= (shard.maxPlayers ?? Infinity);
  }

  /** Handles an RPC from shards, this one included. What it changes before any `await` happens exactly once. */
  handle<Spec extends RpcSpec>(rpc: Rpc<'toShard', Spec>, fn: Handler<Spec, [fromShardId: string]>): Handle {
    return this.#link.exchange.handle(rpc, fn as never);
  }

  /** Sends an RPC to some shards. One that is down gets it when it is back, and this one gets it at once. */
  send<Spec extends RpcSpec>(to: string | readonly string[], rpc: Rpc<'toShard', Spec>, ...args: ArgsOf<Spec>): void {
    this.#link.exchange.send([to].flat(), rpc, args);
  }

  /** Sends an RPC to every shard, this one included. */
  broadcast<Spec extends RpcSpec>(rpc: Rpc<'toShard', Spec>, ...args: ArgsOf<Spec>): void {
    this.send(this.shardIds, rpc, ...args);
  }

  /**
   * Sends an RPC to a shard, and resolves with its reply. It rejects with an `RpcError`, at once if that shard is down.
   */
  call<Spec extends RpcSpec>(to: string, rpc: Rpc<'toShard', Spec>, ...args: ArgsOf<Spec>): Promise<ReplyOf<Spec>> {
    return this.#link.exchange.call(to, rpc, args) as Promise<ReplyOf<Spec>>;
  }

  /** The master's world settings. */
  getSettings(): Record<string, unknown> {
    return this.#tables.getAll('settings');
  }

  /** Has the master change a setting for every shard. With undefined, it goes back to the game's. */
  setSetting(name: string, value: unknown): void {
    this.#tables.put('settings', name, value);
  }

  getFlag(name: string): unknown {
    return this.#tables.get('flags', name);
  }

  getFlags(): Record<string, unknown> {
    return this.#tables.getAll('flags');
  }

  /** Has the master set a flag for every shard, such as that a boss is dead. Undefined clears it. */
  setFlag(name: string, value: unknown): void {
    this.#tables.put('flags', name, value);
  }

  /** Fetches the master's settings and flags again. That also happens by itself, whenever the two connect. */
  async resync(): Promise<void> {
    await this.call(this.masterId, toShard.resync);
  }

  /** Makes a component of the world, such as its clock, follow the master's: what that saves, the others load. */
  mirror({ key }: Pick<ComponentType, 'key'>): Handle {
    return startMirror(this.#server.world, this.#link, this.#clock, key);
  }

  /** Saves every shard. If any could not, it rejects with an `RpcError` that names it, once the rest have. */
  async save(): Promise<void> {
    const failures = this.shardIds.map((id) =>
      this.call(id, toShard.save).then(
        () => [],
        (error: RpcError) => [error.code === 'disconnected' ? error.message : `On "${id}": ${messageOf(error)}`],
      ),
    );
    const reasons = (await Promise.all(failures)).flat();
    if (reasons.length) throw unconfirmed(`Not every shard was saved. ${reasons.join(' ')}`);
  }

  /** Disconnects somebody, on whichever shard they are. */
  kick(userId: string, reason?: string): void {
    this.broadcast(toShard.kick, userId, reason);
  }

  /** Sends a user and their player to another shard. It throws an `RpcError` if that is down or full. */
  migrate(userId: string, shardId: string, { portal }: { portal?: string | undefined } = {}): void {
    this.#travel.depart(userId, shardId, portal);
  }

  /** @internal The saves of all shards, as they were at one instant. */
  _copy(): Promise<WorldCopy> {
    return this.#snapshots.take();
  }

  /** @internal Where the other shards were last seen. */
  get _addresses(): string[] {
    return this.#link.plan.otherIds.flatMap((id) => this.#link.addressOf(id) ?? []);
  }

  /** @internal Tells the clients where they are, and what is out of reach. */
  _publish(): void {
    if (this.shardIds.length < 2) return;
    const { id, tags, unavailable } = shardInfo.of(this.#server.world);
    id.set(this.shardId);
    tags.set(JSON.stringify(this.#link.info.tags));
    unavailable.set(this.getUnavailable().join());
  }
}
