import type { Clock } from '../../core/clock.js';
import { startTask } from '../../core/scheduler.js';
import { asGame, Scope } from '../../core/ownership.js';
import type { AuthorityContract } from '../authority/contracts.js';
import { randomHex } from '../authority/identity.js';
import type { WorldOptions } from '../authority/options.js';
import type { Saves } from '../authority/saves.js';
import type { BusSeat } from './bus.js';
import { Exchange } from './exchange.js';
import { BUS_FORMAT, Members, readPresence, type Presence, type ShardInfo } from './members.js';
import { planOf, type Plan } from './plan.js';
import { listPortals } from './portal.js';
import { Post } from './post.js';

/** What a save remembers of its cluster. */
export interface Remembered {
  readonly shardId: string;
  /** All the world's shards, the master first. */
  ids?: readonly string[];
  /** As it is announced. */
  backupId?: string | null;
  /** Where each of the others was last seen. */
  readonly addresses: Record<string, string | undefined>;
}

export const SELF = 'cluster:self';
const ANNOUNCE_SECONDS = 0.5;

/** How many of its portals a shard announces. */
const MAX_PORTALS = 256;

/** How long further messages wait for the save of those before them, in seconds. */
const SAVE_WAIT = 0.25;

/** A shard's place in its cluster: it holds the seat on the bus, and tells the world who comes and goes. */
export class ShardLink {
  readonly plan: Plan;
  readonly sessionId = randomHex(8);
  readonly members: Members;
  readonly exchange: Exchange;
  /** Of the master, as it was last seen. */
  masterSessionId: string | undefined;
  /** What ends when the shard does. */
  readonly life = new Scope();
  readonly #post: Post;
  #remembered: Remembered;
  #seat: BusSeat | undefined;
  #announced = '';
  #isBusUp: boolean | undefined;

  constructor(
    private readonly server: AuthorityContract,
    private readonly saves: Saves,
    private readonly clock: Clock,
    private readonly options: WorldOptions<never>,
  ) {
    const { sessionId } = this;
    const plan = (this.plan = planOf(options.shards, options.shard));
    const basics = { sessionId, log: server.log, save: () => saves.save() };
    this.#remembered = { shardId: plan.self.id, addresses: {} };
    this.masterSessionId = plan.self.id === plan.masterId ? sessionId : undefined;
    this.members = new Members(plan, {
      ...basics,
      backupId: () => this.#backupId,
      lost: (id) => this.#lost(id),
      connected: (to) => this.#found(to),
    });
    this.#post = new Post({
      ...basics,
      saves,
      shardId: plan.self.id,
      otherIds: plan.otherIds,
      transmit: (to, message) => this.#isBusUp !== false && this.#seat?.send(to, message),
      apply: (...message) => asGame(() => this.exchange.receive(...message)),
    });
    this.exchange = new Exchange({ ...basics, plan, clock, saves, members: this.members, post: this.#post });
  }

  get info(): ShardInfo {
    const users = this.server.getUsers().map(({ id, name, admin }) => ({ id, name, admin }));
    return { tags: [], ...this.plan.self, sessionId: this.sessionId, users };
  }

  get #backupId(): string | null {
    const { backupId = '' } = this.#remembered;
    return backupId;
  }

  addressOf(shardId: string): string | undefined {
    return this.members.live.get(shardId)?.address ?? this.#remembered.addresses[shardId];
  }

  /** Reads its part of the save, and claims its id. */
  async open(): Promise<void> {
    const { self, otherIds } = this.plan;
    this.#remembered = this.saves.get<Remembered>(SELF) ?? this.#remembered;
    // Two shards with the same players would double all that those own.
    const owner = this.saves.get('meta') && !this.saves.get(SELF) ? this.plan.masterId : this.#remembered.shardId;
    if (owner !== self.id)
      throw new Error(`The save cannot be opened: it is that of the shard "${owner}", not "${self.id}".`);
    this.#post.load();
    this.#remembered.ids = this.plan.ids;
    if (!this.saves.get('meta')) this.#remembered.backupId = null;
    if (otherIds.length || this.saves.get(SELF)) this.saves.set(SELF, this.#remembered);
    if (!otherIds.length) return;
    this.#seat = await this.options.bus?.join(self.id, otherIds);
    for (const [id, text] of this.#seat?.members ?? []) readPresence(id, text, this.plan, this.#backupId);
  }

  /** Shows itself to the others, and starts on their messages. */
  start(): void {
    this.exchange.start();
    if (!this.#seat) return;
    const { world } = this.server;
    this.#seat.listen({
      messages: async (batch) => {
        if (this.life.closed) throw new Error('The shard is closing.');
        this.#post.receive(batch);
        // A save that fails or is held back must not stop the messages. The senders keep theirs until it succeeds.
        await new Promise<void>((resolve) => {
          const cancel = this.clock.at(this.clock.now() + SAVE_WAIT, resolve);
          void this.#settle().then(() => (cancel(), resolve()));
        });
      },
      members: (...news) => this.life.closed || asGame(() => this.#update(...news)),
      replaced: () => {
        this.server.log('Another process has taken the id of this shard, so this one stops.');
        this.server.close().catch(() => {});
        world.pushEvent('shardreplaced');
      },
    });
    for (const event of ['playerjoined', 'playerleft'] as const) world.listenForEvent(event, () => this.#announce());
    const beat = () => {
      this.#announce();
      // While saving fails, the authority keeps trying.
      if (this.saves.failure !== undefined) return;
      void this.#settle();
      this.#post.chase([...this.members.live.keys()]);
    };
    startTask(() => this.clock, beat, ANNOUNCE_SECONDS, ANNOUNCE_SECONDS, [this.life]);
    this.#announce();
  }

  /** Takes no more messages, saves, and sends what was waiting for that. */
  async finish(): Promise<void> {
    this.life.close();
    for (const id of this.plan.otherIds) this.exchange.abandon(id);
    await this.#post.flush(() => this.saves.save());
  }

  /** Gives up its id. */
  async leave(): Promise<void> {
    this.life.close();
    const seat = this.#seat;
    this.#seat = undefined;
    await seat?.close();
  }

  #settle(): Promise<void> {
    return this.#post.settle().then(
      () => this.#announce(),
      () => {},
    );
  }

  #announce(): void {
    if (this.life.closed) return;
    const presence: Presence = {
      ...this.info,
      format: BUS_FORMAT,
      ids: this.plan.ids,
      address: this.options.address?.(),
      received: this.#post.received,
      portals: listPortals(this.server).slice(0, MAX_PORTALS),
      backupId: this.#backupId,
    };
    const text = JSON.stringify(presence);
    if (text !== this.#announced) this.#seat!.announce((this.#announced = text));
  }

  #update(texts: ReadonlyMap<string, string> | undefined, reason?: string): void {
    const wasUp = this.#isBusUp;
    this.#isBusUp = !!texts;
    if (!texts && wasUp !== false)
      this.server.log(`The bus is down. This shard goes on alone.${reason ? ` The cause: ${reason}` : ''}`);
    if (texts && wasUp === false) this.server.log('The bus is back.');
    this.members.update(texts ?? new Map());
    for (const presence of this.members.live.values()) {
      const { id, address, backupId } = presence;
      const [remembered, before] = [this.#remembered, JSON.stringify(this.#remembered)];
      this.#post.meet(presence);
      if (address) remembered.addresses[id] = address;
      // A new save joins the world that it finds. If the master's is new as well, so is the world.
      const involvesMaster = [id, this.plan.self.id].includes(this.plan.masterId);
      if (remembered.backupId === null) remembered.backupId = backupId ?? (involvesMaster ? '' : null);
      if (JSON.stringify(remembered) !== before) this.saves.set(SELF, remembered);
    }
  }

  #found(presence: Presence): void {
    const { id, sessionId } = presence;
    const { world, log } = this.server;
    this.#post.meet(presence, true);
    log(`The shard "${id}" has connected.`);
    const isNewMaster = id === this.plan.masterId && sessionId !== this.masterSessionId;
    if (isNewMaster) this.masterSessionId = sessionId;
    world.pushEvent('shardconnected', id);
    if (isNewMaster) world.pushEvent('newmastersession', sessionId);
  }

  #lost(id: string): void {
    this.exchange.abandon(id);
    this.server.log(`The shard "${id}" is out of reach.`);
    this.server.world.pushEvent('shardlost', id);
  }
}
