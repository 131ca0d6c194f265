import { realClock, type Clock } from '../../core/clock.js';
import type { Entity } from '../../core/entities/entity.js';
import type { Prefab } from '../../core/entities/prefab.js';
import { EventProcessor } from '../../core/events.js';
import { asGame, type Scope, type Handle } from '../../core/ownership.js';
import { messageOf } from '../../core/warn.js';
import { onBehalfOf } from '../../modding/on-behalf.js';
import type { ConnectionState, LinkHost, ModLink, OfferedFile } from '../../modding/link.js';
import type { Mod } from '../../modding/mod.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import type { ModInfo } from '../../modding/mod-info.js';
import type { SettingsStorage } from '../../modding/settings.js';
import type { Identity } from '../authority/identity.js';
import type { Declarations } from '../declarations.js';
import { ModdedSim } from '../../modding/modded-sim.js';
import {
  shardInfo,
  type AnyProtocol,
  type ArgsOf,
  type Handler,
  type ReplyOf,
  type Rpc,
  type RpcSpec,
} from '../protocol.js';
import { answer, encodeArgs, indexOf, PendingCalls } from '../rpc/calls.js';
import { Handlers, RpcError, validate } from '../rpc/handlers.js';
import type { Connector } from '../transport.js';
import { MalformedError } from '../vars/bits.js';
import { decodeDelta } from '../vars/delta.js';
import { decodeValues, isRpcMessage, packValue } from '../wire.js';
import { MAX_MESSAGE_BYTES, READY_TIMEOUT, WIRE_REVISION, WIRE_VERSION } from '../wire.js';
import type { Cancel, Offer, RpcMessage, Self, ServerFrame } from '../wire.js';
import { agree } from './agreement.js';
import { Dialer } from './dialer.js';
import { takeFiles } from './offered-files.js';
import { OpenPopups, type PopupScreen } from './popups.js';
import { References } from './references.js';
import { applyTick } from './replicas.js';
import { Token } from './token.js';

export interface ClientOptions {
  /** Opens a connection, for each attempt. See `webSocket`. */
  readonly dial: Connector;
  /** The game's own netvars and RPCs. */
  readonly protocols?: readonly AnyProtocol[];
  /** Set up replicas of the same name. A replica needs none. */
  readonly prefabs?: readonly Prefab[];
  /** The mods to shake hands with, for a client without a HUD. A HUD gives its own. */
  readonly mods?: readonly Mod[];
  /** The name that a guest asks for. */
  readonly name?: string;
  /** Returns what the server's `authenticate` gets. It is called for each attempt. */
  readonly credentials?: () => unknown;
  /** Where a guest's token is kept. The default is `localStorage`; with `null` it lasts as long as this client. */
  readonly tokenStorage?: SettingsStorage | null;
  /** Its key there. Give each server that a page may join its own. */
  readonly tokenKey?: string;
  readonly clock?: Clock;
}

declare module '../../modding/mod.js' {
  interface ModContext<Info extends ModInfo> {
    /** The HUD's connection to a world. A mod whose side is `both` runs only where there is one. */
    readonly net: Info extends { side: 'both' } ? Client : Client | undefined;
  }
}

/** What an RPC's arguments or its reply may take of a frame. */
const MAX_BODY_BYTES = MAX_MESSAGE_BYTES - 32;

/** How long a HUD shows why a mod is missing, in seconds. */
const NOTICE_SECONDS = 20;

/** A player's view of a world: replicas of its entities, kept up to date, and a way to call the server. */
export class Client extends ModdedSim implements ModLink {
  override readonly isMasterSim: boolean = false;
  /** With false, RPCs to the server are dropped, as during a reset. */
  sendingEnabled = true;
  readonly #options: ClientOptions;
  readonly #dialer: Dialer;
  readonly #calls: PendingCalls;
  readonly #handlers = new Handlers();
  readonly #events = new EventProcessor<{ state: [ConnectionState]; tick: [] }>();
  readonly #popups = new OpenPopups();
  readonly #token: Token;
  #declarations: Declarations | undefined;
  #host?: LinkHost;
  #self?: Self;
  #offeredBy = '';
  #references: References | undefined;
  /** Why some of the mods on offer are missing. */
  #notice: string | undefined;
  #cancelNotice = () => {};
  #lastLocalId = 0;
  #onFile?: ((bytes: Uint8Array) => void) | undefined;
  /** @internal */
  _takeFile?: ModLink['_takeFile'];

  constructor(options: ClientOptions) {
    super(options);
    const clock = options.clock ?? realClock;
    this.#options = options;
    this.#token = new Token(options.tokenStorage, options.tokenKey);
    this.#calls = new PendingCalls(clock, this);
    this.#dialer = new Dialer({
      clock,
      dial: options.dial,
      hello: async (ticket) => {
        const credentials = packValue(await options.credentials?.(), 'credentials');
        const token = this.#token.read();
        return ['hello', WIRE_VERSION, { revision: WIRE_REVISION, name: options.name, token, ticket, credentials }];
      },
      onFrame: (frame, isCurrent) => asGame(() => this.#receive(frame, isCurrent)),
      onState: (state) => {
        this.#cancelNotice();
        if (state.status !== 'connected') {
          this.#calls.failAll();
          this.#popups.closeAll();
        } else if (state.reason) {
          this.#cancelNotice = clock.at(
            clock.now() + NOTICE_SECONDS,
            () => ((this.#notice = undefined), this.#tellHost()),
          );
        }
        this.#tellHost();
        this.#events.handleEvent('state', state);
      },
    });
    this._start();
    asGame(() => shardInfo.of(this.world).unavailable.listen(() => this.#tellHost()));
  }

  get state(): ConnectionState {
    return this.#dialer.state;
  }

  /** Who the server says this is. */
  get user(): Required<Identity> | undefined {
    return this.#self;
  }

  /** The replica of this user's player. */
  get player(): Entity | undefined {
    return this.getEntity(this.#self?.player ?? 0);
  }

  /** The shard that this is on, and the ids of those that it cannot reach. Undefined unless the world has several. */
  get shard():
    { readonly id: string; readonly tags: readonly string[]; readonly unavailable: readonly string[] } | undefined {
    if (!shardInfo.has(this.world)) return undefined;
    const { id, tags, unavailable } = shardInfo.of(this.world);
    return {
      id: id.value(),
      tags: JSON.parse(tags.value()),
      unavailable: unavailable.value().split(',').filter(Boolean),
    };
  }

  /**
   * Starts connecting, which `createHud` does by itself. It resolves when the first attempt ends, however that went.
   */
  connect(): Promise<ConnectionState> {
    return asGame(() => {
      this.#dialer.start();
      return new Promise((resolve) => {
        if (this.state.status !== 'connecting') return resolve(this.state);
        const handler: Handle = this.#events.addEventHandler(
          'state',
          (state) => state.status !== 'connecting' && (handler.remove(), resolve(state)),
        );
      });
    });
  }

  close(): void {
    this.#dialer.hangUp('closed', undefined);
  }

  /**
   * Calls `fn` with the state of the connection, now and on each change. After `connected`, the world is a fresh copy.
   */
  watchState(fn: (state: ConnectionState) => void): Handle {
    const handler = this.#events.addEventHandler('state', fn);
    fn(this.state);
    return handler;
  }

  /** Calls `fn` after each tick that brought something. */
  onTick(fn: () => void): Handle {
    return this.#events.addEventHandler('tick', fn);
  }

  /** Feeds netvars to a HUD: `read` is called now and after each tick, while there is a player. */
  feed<Patch>(hud: { setState(patch: Patch): void }, read: (player: Entity, world: Entity) => NoInfer<Patch>): Handle {
    const update = () => this.player && hud.setState(read(this.player, this.world));
    update();
    return this.onTick(update);
  }

  /** Handles an RPC from the server. It runs after the netvars of the same tick have been applied. */
  handle<Spec extends RpcSpec>(rpc: Rpc<'toClient', Spec>, fn: Handler<Spec>): Handle {
    return this.#handlers.add(rpc, fn as never);
  }

  /**
   * Shows the popup of a name when the server asks. `open` opens a screen and returns it. The first call of `answer`
   * goes to the server and closes the screen, which also closes if the server stops waiting or the connection ends.
   */
  handlePopup<Spec extends RpcSpec>(
    rpc: Rpc<'toClient', Spec>,
    open: (answer: (value: ReplyOf<Spec, 'input'>) => void, ...args: ArgsOf<Spec, 'output'>) => PopupScreen,
  ): Handle {
    return this.#handlers.add(rpc, (...args) =>
      this.#popups.show(rpc.name, (answer) => open(answer, ...(args as ArgsOf<Spec, 'output'>))),
    );
  }

  /** Sends an RPC to the server, and says whether it went. While disconnected it is dropped, not kept for later. */
  send<Spec extends RpcSpec>(rpc: Rpc<'toServer', Spec>, ...args: ArgsOf<Spec>): boolean {
    const send = this.#prepare(rpc, args);
    send?.(0);
    return !!send;
  }

  /** Sends an RPC to the server, and resolves with its reply. It rejects with an `RpcError`. */
  async call<Spec extends RpcSpec>(rpc: Rpc<'toServer', Spec>, ...args: ArgsOf<Spec>): Promise<ReplyOf<Spec>> {
    const send = this.#prepare(rpc, args);
    if (!send) throw new RpcError('There is no connection to the server.', 'disconnected');
    return this.#calls.start(rpc, send) as Promise<ReplyOf<Spec>>;
  }

  /** @internal Entities that are spawned here are this client's alone, and count downward. */
  override _newId(): number {
    return --this.#lastLocalId;
  }

  /** @internal */
  _attach(host: LinkHost): void {
    if (this.#host) throw new Error('This client belongs to a HUD already.');
    this.#host = host;
    this._hooks = host.hooks;
    this.#tellHost();
  }

  /** @internal */
  _extendContext(main: Scope): object {
    return { net: onBehalfOf(main, this) };
  }

  /** @internal */
  _modsChanged(): void {}

  /** @internal The HUD's mods. */
  get _mods(): LinkHost['mods'] | undefined {
    return this.#host?.mods;
  }

  /** @internal Holds the HUD's mods to what the server runs. */
  async _obey(offer: Offer): Promise<void> {
    await this._mods?._impose(new Map(offer.mods.map(({ id, config }) => [id, config])));
  }

  #tellHost(): void {
    const { status, reason } = this.state;
    this.#host?.onState({
      status,
      reason: status === 'connected' ? this.#notice : reason,
      unavailable: this.shard?.unavailable,
    });
  }

  #prepare(rpc: Rpc, args: unknown[]): ((callId: number) => void) | undefined {
    const bytes = encodeArgs(rpc, args);
    if (bytes.length > MAX_BODY_BYTES)
      throw new RangeError(`The RPC ${rpc.name} cannot be sent: it is over ${MAX_MESSAGE_BYTES} bytes.`);
    if (!this.sendingEnabled || this.state.status !== 'connected') return undefined;
    const index = indexOf(this.#declarations!, rpc, 'toServer');
    return (callId) => this.#dialer.send(['call', index, bytes, callId]);
  }

  #receive(frame: ServerFrame, isCurrent: () => boolean): void {
    if (frame[0] === 'file') return this.#onFile!(frame[1]);
    if (frame[0] === 'offer') return void this.#consider(frame[1], isCurrent);
    const [type, parts, rpcs, self] = frame as ServerFrame & [type: 'snapshot' | 'tick', ...unknown[]];
    const isExpected = type === (this.state.status === 'connected' ? 'tick' : 'snapshot');
    if (!isExpected || !this.#declarations || !rpcs.every((each) => each[0] === 'cancel' || isRpcMessage(each)))
      throw new MalformedError('it is not a frame that may come now');
    const deltas = parts.map((part) => decodeDelta(part, this.#declarations!.groups));
    // Another shard's entities are others, whatever their ids.
    if (type === 'snapshot' && this.#offeredBy !== (this.shard?.id ?? this.#offeredBy))
      for (const entity of this.getEntities()) if (entity.id > this.world.id) entity.remove();
    const tick = applyTick(this, deltas, type === 'snapshot', this.#references);
    this.#self = self ?? this.#self;
    tick.finish();
    if (type === 'snapshot') {
      this.#dialer.connected(this.#notice);
      this._ready();
    }
    for (const message of rpcs) if (isCurrent()) this.#dispatch(message, isCurrent);
    if (deltas.length || rpcs.length || self) this.#events.handleEvent('tick');
  }

  async #consider(offer: Offer, isCurrent: () => boolean): Promise<void> {
    try {
      if (offer.token) this.#token.keep(offer.token);
      const notice = await takeFiles(offer, (file) => this.#take(file, isCurrent));
      const declarations = agree(
        offer,
        this.#options.protocols ?? [],
        this._mods?._listed() ?? this.#options.mods ?? [],
      );
      await this._obey(offer);
      if (!isCurrent()) return;
      [this.#declarations, this.#offeredBy, this.#notice] = [declarations, offer.shardId, notice];
      this.#references = offer.isPartial ? new References() : undefined;
      this.#dialer.send(['ready']);
    } catch (error) {
      if (isCurrent()) this.#dialer.hangUp('refused', messageOf(error));
    }
  }

  async #take(file: OfferedFile, isCurrent: () => boolean): Promise<ModStatus | undefined> {
    const fetchFile = () =>
      new Promise<Uint8Array>((resolve) => {
        // An attempt that has ended just stops here. The next one asks again.
        if (!isCurrent()) return;
        this.#onFile = resolve;
        this.#dialer.expectWord(READY_TIMEOUT);
        this.#dialer.send(['fetch', file.id]);
      });
    if (isCurrent()) this.#dialer.expectWord(READY_TIMEOUT);
    await this._takeFile?.(file, fetchFile);
    return this._mods?.get(file.id);
  }

  #dispatch(message: RpcMessage | Cancel, isCurrent: () => boolean): void {
    if (message[0] === 'cancel') return this.#popups.close(this.#declarations!.rpcs[message[1]]?.name ?? '');
    if (message[0] !== 'call') return this.#calls.settle(message);
    const [, index, bytes, callId] = message;
    const rpc = this.#declarations!.rpcs[index];
    if (rpc?.direction !== 'toClient') throw new MalformedError('it calls an unknown RPC');
    const outcome = (async () => this.#handlers.run(rpc, validate(rpc.spec.args, decodeValues(bytes, this))))();
    if (callId) void answer(callId, outcome, MAX_BODY_BYTES).then((reply) => isCurrent() && this.#dialer.send(reply));
    else
      outcome.catch((error: unknown) =>
        console.warn(`Hudsmith: the RPC ${rpc.name} from the server was refused. ${messageOf(error)}`),
      );
  }
}
