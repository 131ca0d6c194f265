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
import { Post } from './post.js';

/** What a save remembers of its cluster. */
interface Remembered {
  readonly shardId: string;
  /** Where each of the others was last seen. */
  readonly addresses: Record<string, string | undefined>;
}

const KEY = 'cluster:self';
const ANNOUNCE_SECONDS = 0.5;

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
    this.members = new Members(plan, { ...basics, lost: (id) => this.#lost(id), connected: (to) => this.#found(to) });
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

  addressOf(shardId: string): string | undefined {
    return this.members.live.get(shardId)?.address ?? this.#remembered.addresses[shardId];
  }

  /** Reads its part of the save, and claims its id. */
  async open(): Promise<void> {
    const { self, otherIds } = this.plan;
    this.#remembered = this.saves.get<Remembered>(KEY) ?? this.#remembered;
    // Two shards with the same players would double all that those own.
    const owner = this.saves.get('meta') && !this.saves.get(KEY) ? this.plan.masterId : this.#remembered.shardId;
    if (owner !== self.id)
      throw new Error(`The save cannot be opened: it is that of the shard "${owner}", not "${self.id}".`);
    this.#post.load();
    if (!otherIds.length) return;
    this.#seat = await this.options.bus?.join(self.id, otherIds);
    for (const [id, text] of this.#seat?.members ?? []) readPresence(id, text, this.plan);
    this.saves.set(KEY, this.#remembered);
  }

  /** Shows itself to the others, and starts on their messages. */
  start(): void {
    this.exchange.start();
    if (!this.#seat) return;
    const { world } = this.server;
    this.#seat.listen({
      messages: async (batch) => {
        if (this.life.closed) throw new Error('The shard is closing.');
        await this.#post.receive(batch);
        this.#announce();
      },
      members: (texts) => this.life.closed || asGame(() => this.#update(texts)),
      replaced: () => {
        this.server.log('Another process has taken the id of this shard, so this one stops.');
        this.server.close().catch(() => {});
        world.pushEvent('shardreplaced');
      },
    });
    for (const event of ['playerjoined', 'playerleft'] as const) world.listenForEvent(event, () => this.#announce());
    const beat = () => (this.#announce(), this.#post.chase([...this.members.live.keys()]));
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

  #announce(): void {
    if (this.life.closed) return;
    const presence: Presence = {
      ...this.info,
      format: BUS_FORMAT,
      ids: this.plan.ids,
      address: this.options.address?.(),
      received: this.#post.received,
    };
    const text = JSON.stringify(presence);
    if (text !== this.#announced) this.#seat!.announce((this.#announced = text));
  }

  #update(texts: ReadonlyMap<string, string> | undefined): void {
    const wasUp = this.#isBusUp;
    this.#isBusUp = !!texts;
    if (!texts && wasUp !== false) this.server.log('The bus is down. This shard goes on alone.');
    if (texts && wasUp === false) this.server.log('The bus is back.');
    this.members.update(texts ?? new Map());
    if (texts && wasUp === false) this.#post.resend(this.plan.otherIds);
    for (const { id, received, address } of this.members.live.values()) {
      this.#post.confirm(id, received[this.plan.self.id]);
      if (!address || address === this.#remembered.addresses[id]) continue;
      this.#remembered.addresses[id] = address;
      this.saves.set(KEY, this.#remembered);
    }
  }

  #found({ id, sessionId, received }: Presence): void {
    const { world, log } = this.server;
    this.#post.confirm(id, received[this.plan.self.id]);
    this.#post.resend([id]);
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
