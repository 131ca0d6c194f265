import { realClock, type Clock } from '../../core/clock.js';
import type { Entity } from '../../core/entities/entity.js';
import type { Change } from '../../core/entities/sim.js';
import { startTask } from '../../core/scheduler.js';
import { runAs, type Handle } from '../../core/scope.js';
import { messageOf, quote } from '../../core/warn.js';
import type { ModManager } from '../../modding/manager.js';
import type { Mod } from '../../modding/mod.js';
import { Declarations } from '../declarations.js';
import { ModdedSim } from '../modded-sim.js';
import { playerInfo, type ArgsOf, type ReplyOf, type Rpc, type RpcSpec } from '../protocol.js';
import { encodeArgs, indexOf } from '../rpc/calls.js';
import { Handlers, RpcError } from '../rpc/handlers.js';
import { memoryStorage } from '../storage.js';
import type { Transport } from '../transport.js';
import type { Block } from '../vars/netvar.js';
import type { Hello } from '../wire.js';
import { Changes } from './changes.js';
import { dispatch } from './dispatch.js';
import { cleanName, identifyGuest, randomHex, type Identity } from './identity.js';
import { createServerMods } from './mod-host.js';
import type { AuthorityOptions } from './options.js';
import { Peer, type User } from './peer.js';
import { Roster } from './roster.js';
import { Saves } from './saves.js';

/** Who made a call. Unless the RPC is declared `beforeSpawn`, they have a player. */
export type Caller<Spec> = Spec extends { beforeSpawn: true } ? User : User & { readonly player: Entity };

const AUTOSAVE_SECONDS = 10;
const [CALLS_PER_TICK, CALLS_PER_MOD_RPC] = [20, 5];

/** The one true copy of a world. It runs in Node or in a page. */
export class Authority extends ModdedSim {
  /** False for a client host's. */
  isDedicated = true;
  /** With false, RPCs to clients are dropped, as during a reset. */
  sendingEnabled = true;
  /** How fast the world's time runs. At 0 it is paused, and calls are still handled. */
  timeScale = 1;
  /** The server halves of mods. A change makes every client shake hands again. */
  readonly mods: ModManager;
  /** Writes a line to the log. */
  readonly log: (line: string) => void;
  readonly #options: AuthorityOptions<never>;
  readonly #realClock: Clock;
  readonly #saves: Saves;
  readonly #roster: Roster;
  readonly #changes = new Changes();
  readonly #handlers = new Handlers();
  readonly #peers = new Set<Peer>();
  readonly #tasks: Handle[] = [];
  #declarations: Declarations;
  #callsPerTick = CALLS_PER_TICK;
  #secret = randomHex(32);
  #admins = new Set<string>();
  #closing?: Promise<void>;

  /** Opens a world, and starts it ticking. A save that is damaged or too new rejects, and is left as it is. */
  static async start<Request>(options: AuthorityOptions<Request> = {}): Promise<Authority> {
    try {
      const server = new Authority(options);
      await server.#open();
      return server;
    } catch (error) {
      await options.storage?.close?.();
      throw error;
    }
  }

  private constructor(options: AuthorityOptions<never>) {
    super(options);
    this.#options = options;
    this.#realClock = options.clock ?? realClock;
    this.log = options.log ?? ((line) => console.log(line));
    this.#declarations = new Declarations([
      ...(options.protocols ?? []),
      ...(options.mods ?? []).flatMap((mod) => mod.protocol ?? []),
    ]);
    this.#saves = new Saves(options.storage ?? memoryStorage(), () => {
      this.#roster.stage();
      const entities = this.getRecords((id) => this.#saves.getRecord(`entity:${id}`));
      return { meta: { secret: this.#secret, admins: [...this.#admins], nextId: this._nextId }, entities };
    });
    this.#roster = new Roster(this, this.#saves, options.playerPrefab ?? 'player');
    this.mods = createServerMods(this, this.#saves, this.#realClock, () => this.#redeclare());
  }

  /** False while the latest attempt to save has failed. */
  get isSaving(): boolean {
    return this.#saves.isWorking;
  }

  getUsers(): User[] {
    return [...this.#roster.peers.values()].map((peer) => peer.user!);
  }

  /** Spawns a connected user's player, as it was saved if it was. If they have one, it returns that. */
  spawnPlayer(userId: string): Entity {
    return this.#roster.spawn(userId);
  }

  /** Makes somebody an admin, or stops them being one. It is saved with the world. */
  setAdmin(userId: string, admin = true): void {
    this.#admins[admin ? 'add' : 'delete'](userId);
    const peer = this.#roster.peers.get(userId);
    if (peer) this.#checkAdmin(peer);
    this.#saveSoon();
  }

  /** Disconnects somebody. Their client does not come back by itself. */
  kick(userId: string, reason = 'You were removed from the server.'): void {
    this.#roster.peers.get(userId)?.dismiss(reason, true);
  }

  /** Handles an RPC from clients. The arguments have passed their schemas; whether they are allowed is for `fn` to check. */
  handle<Spec extends RpcSpec>(
    rpc: Rpc<'toServer', Spec>,
    fn: (
      caller: Caller<Spec>,
      ...args: ArgsOf<Spec, 'output'>
    ) => ReplyOf<Spec, 'input'> | Promise<ReplyOf<Spec, 'input'>>,
  ): Handle {
    return this.#handlers.add(rpc, fn as never);
  }

  /** Sends an RPC to some users, by id, with the next tick. Those who are not connected miss it. */
  send<Spec extends RpcSpec>(to: string | readonly string[], rpc: Rpc<'toClient', Spec>, ...args: ArgsOf<Spec>): void {
    const [index, bytes] = [indexOf(this.#declarations, rpc, 'toClient'), encodeArgs(rpc, args)];
    if (this.sendingEnabled)
      for (const id of new Set([to].flat())) this.#roster.peers.get(id)?.outbox.push(['call', index, bytes, 0]);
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
    if (!peer) throw new RpcError(`The user ${quote(userId)} cannot be reached.`, 'disconnected');
    return peer.calls.start(rpc, (callId) => peer.outbox.push(['call', index, bytes, callId])) as Promise<
      ReplyOf<Spec>
    >;
  }

  /** Takes a new connection. Give its `identity` if that is known already, or the `request` for `authenticate`. */
  accept(transport: Transport, { identity, request }: { identity?: Identity; request?: unknown } = {}): void {
    const peer = new Peer(transport, {
      clock: this.#realClock,
      sim: this,
      files: this.#options.clientFiles ?? [],
      greet: (hello) => this.#greet(hello, identity, request),
      onReady: () => runAs(undefined, () => this.#join(peer)),
      onClose: (_, fault) => runAs(undefined, () => this.#leave(peer, fault)),
    });
    this.#peers.add(peer);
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
      for (const peer of [...this.#peers]) peer.dismiss('The server is shutting down.');
      try {
        await this.#saves.save();
      } finally {
        this.mods.close();
        await this.#options.storage?.close?.();
      }
    }));
  }

  /** @internal */
  override _changed(entity: Entity, change: Change): void {
    this.#changes.note(entity, change);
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
    if (meta) [this.#secret, this.#admins, this._nextId] = [meta.secret, new Set(meta.admins), meta.nextId];
    await Promise.all(mods.map((mod) => this.mods.add(mod, { config: config?.[mod.info.id] })));
    this.prefabs.getAssets();
    this._start();
    this.loadRecords(entities);
    setUp?.(this);
    if (!meta) generate?.(this);
    this._ready();
    // The secret has to be stored before any token is signed with it.
    await this.#saves.save();
    const every = (seconds: number, fn: () => void) =>
      runAs(undefined, () => startTask(() => this.#realClock, fn, seconds, seconds));
    this.#tasks.push(
      every(1 / tickRate, () => this.#tick(1 / tickRate)),
      every(AUTOSAVE_SECONDS, () => this.#saveSoon()),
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
    // Every delta is ready before any is sent, since a send that fails takes a player out of the world.
    const deltas = [...peers.values()].map((peer) => {
      const { player } = peer.user!;
      const parts = peer.needsSnapshot
        ? [this.#changes.snapshot(player, groups)]
        : [news.shared, player && news.private.get(player)];
      return [peer, parts.filter((part) => !!part)] as const;
    });
    for (const [peer, parts] of deltas) peer.sendTick(parts);
    news.notify();
  }

  async #greet(hello: Hello, known: Identity | undefined, request: unknown) {
    const { authenticate } = this.#options;
    const guest = known || authenticate ? undefined : await identifyGuest(hello, this.#secret);
    const found = known ?? guest ?? (await authenticate!(hello.credentials, request as never));
    if (!found) return undefined;
    if (typeof found.id !== 'string' || !/^.{1,128}$/.test(found.id))
      throw new TypeError(`A user's id is 1 to 128 characters, not ${quote(found.id)}.`);
    const shared = this.mods.list().filter(({ state, info }) => state === 'running' && info.side === 'both');
    const mods = shared.map(({ info: { id, version }, config }) => ({ id, version, config }));
    const files = (this.#options.clientFiles ?? []).map((file) => ({ ...file, bytes: undefined }));
    const declarations = this.#declarations.descriptions;
    return {
      identity: { ...found, name: cleanName(found.name) || found.id },
      offer: { declarations, mods, files, token: guest?.token },
    };
  }

  #join(peer: Peer): void {
    const user = peer.user!;
    this.kick(user.id, 'You have joined from somewhere else.');
    this.#roster.peers.set(user.id, peer);
    this.#checkAdmin(peer);
    try {
      if (this.#options.autoSpawn !== false) this.spawnPlayer(user.id);
    } catch (error) {
      console.error(error);
      return peer.dismiss('The server could not spawn your player.', true);
    }
    this.log(`${user.name} joined, as ${user.id}${user.admin ? ', an admin' : ''}.`);
    this.world.pushEvent('playerjoined', user);
  }

  #leave(peer: Peer, fault: string | undefined): void {
    const { user } = peer;
    this.#peers.delete(peer);
    if (!user || this.#roster.peers.get(user.id) !== peer) return;
    this.#roster.peers.delete(user.id);
    this.log(`${user.name} left.${fault ? ` ${JSON.stringify(fault)}` : ''}`);
    this.world.pushEvent('playerleft', user);
    this.#roster.stage([peer]);
    user.player?.remove();
    this.#saveSoon();
  }

  #checkAdmin({ user, isBornAdmin }: Peer): void {
    user!.admin = isBornAdmin || this.#admins.has(user!.id) || !!this.#options.admins?.includes(user!.id);
    if (user!.player) playerInfo.of(user!.player).admin.set(user!.admin);
  }

  #redeclare(): void {
    const ofMods = this.mods._running().flatMap((mod) => mod.protocol ?? []);
    for (const peer of [...this.#peers]) peer.dismiss("The server's mods have changed.");
    this.#declarations = new Declarations([...(this.#options.protocols ?? []), ...ofMods]);
    this.#callsPerTick = ofMods.reduce(
      (sum, { toServer }) => sum + CALLS_PER_MOD_RPC * Object.keys(toServer).length,
      CALLS_PER_TICK,
    );
  }

  #saveSoon(): void {
    if (!this.#closing)
      this.save().catch((error: unknown) => this.log(`The world could not be saved: ${messageOf(error)}.`));
  }
}
