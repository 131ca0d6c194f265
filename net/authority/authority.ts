import { realClock, type Clock } from '../../core/clock.js';
import type { Entity } from '../../core/entities/entity.js';
import type { Change } from '../../core/entities/contracts.js';
import { startTask } from '../../core/scheduler.js';
import { asGame, type Handle } from '../../core/ownership.js';
import { quote } from '../../core/warn.js';
import type { ModManager } from '../../modding/manager.js';
import type { Mod } from '../../modding/mod.js';
import { Declarations } from '../declarations.js';
import { ModdedSim } from '../../modding/modded-sim.js';
import type { ArgsOf, Handler, ReplyOf, Rpc, RpcSpec } from '../protocol.js';
import { encodeArgs, indexOf } from '../rpc/calls.js';
import { Handlers, unreachable } from '../rpc/handlers.js';
import { Cluster } from '../shards/cluster.js';
import { ShardLink } from '../shards/link.js';
import { Tables } from '../shards/tables.js';
import { Travel } from '../shards/travel.js';
import { memoryStorage } from '../storage.js';
import type { Transport } from '../transport.js';
import type { Block } from '../vars/netvar.js';
import { Changes, encodeNews } from './changes.js';
import { dispatch } from './dispatch.js';
import { Door } from './door.js';
import { randomHex, type Identity, type User } from './identity.js';
import { Interest } from './interest.js';
import { createServerMods } from './mod-host.js';
import type { WorldOptions } from './options.js';
import { Popups, type PopupResult } from './popups.js';
import { Roster } from './roster.js';
import { Saves } from './saves.js';
import { startTicker } from './ticker.js';

/** A game's world. `Request` is what the transport knows of a connection: for `hudsmith/server`, the HTTP request. */
export interface AuthorityOptions<Request = unknown> extends WorldOptions<Request> {
  /** Registers the game's handlers. It runs after the mods have loaded and the save has been read. */
  readonly setUp?: (server: Authority) => void;
  /** Fills a world that has no save yet. */
  readonly generate?: (server: Authority) => void;
}

/** Who made a call. Unless the RPC is declared `beforeSpawn`, they have a player. */
export type Caller<Spec> = Spec extends { beforeSpawn: true } ? User : User & { readonly player: Entity };

/** Seconds between saves, and between attempts while they fail. */
const [AUTOSAVE_SECONDS, RETRY_SECONDS] = [10, 2];
const [CALLS_PER_TICK, CALLS_PER_MOD_RPC] = [20, 5];

const sharedProtocols = (mods: readonly Mod[]) =>
  mods.flatMap(({ info, protocol }) => (info.side === 'both' && protocol) || []);

/** The one true copy of a world, or of one shard of it. It runs in Node or in a page. */
export class Authority extends ModdedSim {
  /** False for a client host's. */
  isDedicated = true;
  /** With false, RPCs to clients are dropped, as during a reset. */
  sendingEnabled = true;
  /** How fast the world's time runs. At 0 it is paused, and calls are still handled. */
  timeScale = 1;
  /** The server halves of mods. A change makes every client shake hands again. */
  readonly mods: ModManager;
  /** The world's shards. */
  readonly cluster: Cluster;
  /** Time that goes on while the world is paused, unlike that of `clock`. */
  readonly realClock: Clock;
  /** Writes a line to the log. */
  readonly log: (line: string) => void;
  readonly #options: AuthorityOptions<never>;
  readonly #saves: Saves;
  readonly #roster: Roster;
  readonly #door: Door;
  readonly #link: ShardLink;
  readonly #tables: Tables;
  readonly #changes = new Changes();
  readonly #interest: Interest | undefined;
  readonly #popups = new Popups();
  readonly #handlers = new Handlers();
  readonly #tasks: Handle[] = [];
  #declarations: Declarations;
  #callsPerTick = CALLS_PER_TICK;
  #secret = randomHex(32);
  #closing?: Promise<void>;

  /** Opens a world, and starts it ticking. A save that is damaged or too new rejects, and is left as it is. */
  static async start<Request>(options: AuthorityOptions<Request> = {}): Promise<Authority> {
    let server: Authority | undefined;
    try {
      server = new Authority(options);
      await server.#open();
      return server;
    } catch (error) {
      if (server) await server.#link.leave();
      await options.storage?.close?.();
      throw error;
    }
  }

  private constructor(options: AuthorityOptions<never>) {
    super(options);
    this.#options = options;
    this.realClock = options.clock ?? realClock;
    this.log = options.log ?? ((line) => console.log(line));
    this.#declarations = new Declarations([...(options.protocols ?? []), ...sharedProtocols(options.mods ?? [])]);
    this.#interest = options.interest && new Interest(options.interest, this.#changes, this.log);
    const collect = () => {
      this.#roster.stage();
      const entities = this._records((id) => this.#saves.getRecord(`entity:${id}`));
      return { meta: { secret: this.#secret, nextId: this._nextId }, entities };
    };
    this.#saves = new Saves(options.storage ?? memoryStorage(), collect, this.log);
    this.#roster = new Roster(this, this.#saves, options.playerPrefab ?? 'player');
    const [saves, roster, clock] = [this.#saves, this.#roster, this.realClock];
    const link = (this.#link = new ShardLink(this, saves, clock, options));
    const travel = new Travel(this, saves, roster, link, clock);
    this.#tables = new Tables(this, saves, link, options.settings ?? {}, {
      settings: (name, value) => this.world.pushEvent('settingchanged', name, value),
      flags: (...change) => this.world.pushEvent('flagchanged', ...change),
      admins: (userId) => this.#door.checkAdmin(userId),
    });
    this.cluster = new Cluster(this, clock, link, this.#tables, travel, saves);
    this.#door = new Door({
      server: this,
      options,
      clock,
      roster,
      travel,
      secret: () => this.#secret,
      declarations: () => this.#declarations.descriptions,
      wasMadeAdmin: (userId) => !!this.#tables.get('admins', userId),
    });
    this.mods = createServerMods(this, saves, clock, () => this.#redeclare());
  }

  /** False while the latest attempt to save has failed. */
  get isSaving(): boolean {
    return this.#saves.failure === undefined;
  }

  getUsers(): User[] {
    return [...this.#roster.peers.values()].map((peer) => peer.user!);
  }

  /** Spawns a connected user's player, as it was saved if it was. If they have one, it returns that. */
  spawnPlayer(userId: string): Entity {
    return this.#roster.spawn(userId);
  }

  /** Makes somebody an admin, or stops them being one. It holds on every shard, and is saved. */
  setAdmin(userId: string, admin = true): void {
    this.#tables.put('admins', userId, admin || undefined);
  }

  /** Disconnects somebody. Their client does not come back by itself. */
  kick(userId: string, reason = 'You were removed from the server.'): void {
    this.#roster.peers.get(userId)?.dismiss(reason, true);
  }

  /**
   * Handles an RPC from clients. The arguments have passed their schemas; whether they are allowed is for `fn` to
   * check.
   */
  handle<Spec extends RpcSpec>(rpc: Rpc<'toServer', Spec>, fn: Handler<Spec, [caller: Caller<Spec>]>): Handle {
    return this.#handlers.add(rpc, fn as never);
  }

  /** Sends an RPC to some users, by id, with the next tick. Those who are not connected miss it. */
  send<Spec extends RpcSpec>(to: string | readonly string[], rpc: Rpc<'toClient', Spec>, ...args: ArgsOf<Spec>): void {
    const [index, bytes] = [indexOf(this.#declarations, rpc, 'toClient'), encodeArgs(rpc, args)];
    if (this.sendingEnabled)
      for (const id of new Set([to].flat())) this.#roster.peers.get(id)?.post(['call', index, bytes, 0]);
  }

  /** Sends an RPC to everybody. */
  broadcast<Spec extends RpcSpec>(rpc: Rpc<'toClient', Spec>, ...args: ArgsOf<Spec>): void {
    this.send([...this.#roster.peers.keys()], rpc, ...args);
  }

  /** Sends an RPC to one user, and resolves with their reply. It rejects with an `RpcError`. */
  async call<Spec extends RpcSpec>(
    userId: string,
    rpc: Rpc<'toClient', Spec>,
    ...args: ArgsOf<Spec>
  ): Promise<ReplyOf<Spec>> {
    const [index, bytes] = [indexOf(this.#declarations, rpc, 'toClient'), encodeArgs(rpc, args)];
    const peer = this.sendingEnabled ? this.#roster.peers.get(userId) : undefined;
    if (!peer) throw unreachable(`The user ${quote(userId)} cannot be reached.`);
    return peer.calls.start(rpc, (callId) => peer.post(['call', index, bytes, callId])) as Promise<ReplyOf<Spec>>;
  }

  /**
   * Shows a user the popup that their client has for an RPC with a reply, and resolves with how that ended. It waits
   * for the RPC's `timeout`, which here is 60 seconds by default. One of the same name that they have open is closed.
   */
  showPopup<Spec extends RpcSpec>(
    userId: string,
    rpc: Rpc<'toClient', Spec>,
    ...args: ArgsOf<Spec>
  ): Promise<PopupResult<ReplyOf<Spec>>> {
    const [index, bytes] = [indexOf(this.#declarations, rpc, 'toClient'), encodeArgs(rpc, args)];
    if (!rpc.spec.reply) throw new TypeError(`The popup ${rpc.name} needs a reply, as the schema of its answer.`);
    const peer = this.sendingEnabled ? this.#roster.peers.get(userId) : undefined;
    if (!peer) return Promise.resolve({ outcome: 'left' });
    return this.#popups.show(peer, rpc, index, bytes) as Promise<PopupResult<ReplyOf<Spec>>>;
  }

  /** Takes a popup off a user's screen, if they have it open. */
  closePopup(userId: string, rpc: Rpc<'toClient'>): void {
    const peer = this.#roster.peers.get(userId);
    if (peer) this.#popups.close(peer, rpc);
  }

  /** Takes a new connection. Give its `identity` if that is known already, or the `request` for `authenticate`. */
  accept(transport: Transport, { identity, request }: { identity?: Identity; request?: unknown } = {}): void {
    const peer = this.#door.accept(transport, identity, request);
    if (this.#closing) peer.dismiss('The server is shutting down.');
  }

  /** Resolves once the world as it is now would survive a crash. It is also saved every ten seconds. */
  save(): Promise<void> {
    return this.#closing ?? this.#saves.save();
  }

  /** Stops ticking, tells the clients, saves, and closes the storage. */
  close(): Promise<void> {
    return (this.#closing ??= Promise.resolve().then(async () => {
      for (const task of this.#tasks) task.remove();
      this.#door.dismissAll('The server is shutting down.');
      try {
        await this.#link.finish();
      } finally {
        await this.#link.leave();
        this.mods.close();
        await this.#options.storage?.close?.();
      }
    }));
  }

  /** @internal Saves. A failure is in the log. */
  _saveSoon(): void {
    if (!this.#closing) this.save().catch(() => {});
  }

  /** @internal */
  override _prefabLeaving(entities: readonly Entity[]): void {
    this.#roster.rescue(entities);
  }

  /** @internal */
  override _changed(entity: Entity, change: Change): void {
    this.#changes.note(entity, change);
    this.#interest?.note(entity, change);
    super._changed(entity, change);
  }

  /** @internal */
  override _blockChanged(block: Block): void {
    if (block.isNew) this.#checkDeclared(block.group.name);
    this.#changes.noteBlock(block);
  }

  #checkDeclared(name: string): void {
    // A mod that is still loading has not been declared yet.
    const isOfMod = ({ protocol }: Mod) => !!protocol && name.startsWith(`${protocol.namespace}.`);
    if (!(`group ${name}` in this.#declarations.descriptions) && !this.mods._listed().some(isOfMod)) {
      throw new Error(`The netvars ${name} are in none of this world's protocols.`);
    }
  }

  async #open(): Promise<void> {
    const { mods = [], config, tickRate = 20, setUp, generate } = this.#options;
    if (!(tickRate >= 1 && tickRate <= 120))
      throw new RangeError(`The tick rate must be from 1 to 120, not ${quote(tickRate)}.`);
    const { meta, entities } = await this.#saves.load();
    if (meta) [this.#secret, this._nextId] = [meta.secret, meta.nextId];
    this.#tables.load();
    await this.#link.open();
    await Promise.all(mods.map((mod) => this.mods.add(mod, { config: config?.[mod.info.id] })));
    this.prefabs.getAssets();
    this._start();
    this.loadRecords(entities);
    setUp?.(this);
    if (!meta) generate?.(this);
    this._ready();
    this.#saves.allowWrites();
    // The secret has to be stored before any token is signed with it.
    await this.#saves.save();
    this.cluster._publish();
    asGame(() => this.#link.start());
    const every = (seconds: number, fn: () => void) =>
      asGame(() => startTask(() => this.realClock, fn, seconds, seconds));
    this.#tasks.push(
      startTicker(this.realClock, 1 / tickRate, () => this.#tick(1 / tickRate)),
      every(AUTOSAVE_SECONDS, () => this._saveSoon()),
      every(RETRY_SECONDS, () => this.isSaving || this._saveSoon()),
    );
  }

  #tick(dt: number): void {
    const { peers } = this.#roster;
    const { rpcs, groups } = this.#declarations;
    for (const peer of [...peers.values()]) {
      for (let count = 0; count < this.#callsPerTick && peer.queue.length; count++)
        dispatch(this, this.#handlers, rpcs, peer, peer.shift()!);
    }
    if (this.timeScale > 0) this.update(dt * this.timeScale);
    const news = this.#changes.take(groups);
    const interest = this.#interest;
    interest?.update(news);
    const shared = interest ? undefined : encodeNews(news, groups);
    // Every delta is ready before any is sent, since a send that fails takes a player out of the world.
    const deltas = [...peers.values()].map((peer) => {
      const user = peer.user!;
      const { player } = user;
      const parts = peer.needsSnapshot
        ? [interest?.snapshot(user, groups) ?? this.#changes.snapshot(player, groups)]
        : [interest ? interest.delta(user, groups) : shared, player && news.private.get(player)];
      return [peer, parts.filter((part) => !!part)] as const;
    });
    for (const [peer, parts] of deltas) peer.sendTick(parts);
    news.notify();
  }

  #redeclare(): void {
    const ofMods = sharedProtocols(this.mods._running());
    this.#door.dismissAll("The server's mods have changed.");
    this.#declarations = new Declarations([...(this.#options.protocols ?? []), ...ofMods]);
    this.#callsPerTick = ofMods.reduce(
      (sum, { toServer }) => sum + CALLS_PER_MOD_RPC * Object.keys(toServer).length,
      CALLS_PER_TICK,
    );
  }
}
