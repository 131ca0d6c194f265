import type { Clock } from '../../core/clock.js';
import { deepEqual } from '../../core/merge.js';
import { quote } from '../../core/warn.js';
import { withNewIds } from '../authority/belongings.js';
import type { AuthorityContract } from '../authority/contracts.js';
import { randomHex, type Identity } from '../authority/identity.js';
import type { Roster } from '../authority/roster.js';
import type { Saves } from '../authority/saves.js';
import { parseRecord } from '../authority/stored-record.js';
import { RpcError } from '../rpc/handlers.js';
import type { Redirect } from '../wire.js';
import { outOfReach } from './exchange.js';
import type { ShardLink } from './link.js';
import { portalsOf } from './portal.js';
import { toShard, type Traveler } from './protocol.js';
import { digest, Tickets } from './tickets.js';

/** What a shard knows of somebody who has traveled: the shard that they are on, or that it sent them to. */
interface Whereabouts {
  readonly shardId: string;
  /** The hash of a guest's token. Only the master can check the token itself. */
  readonly proof: string | undefined;
  /** How many times they had set out by then. The news with the most is the latest. */
  readonly trips: number;
}

const keyOf = (userId: string) => `cluster:user:${userId}`;

/**
 * Moves players between shards. A player's record is in one save, or in one message: leaving is saved together with
 * that message, and arriving together with its number. Each shard sends clients on to where it last knew their player
 * to be.
 */
export class Travel {
  readonly #tickets: Tickets;

  constructor(
    private readonly server: AuthorityContract,
    private readonly saves: Saves,
    private readonly roster: Roster,
    private readonly link: ShardLink,
    clock: Clock,
  ) {
    this.#tickets = new Tickets(clock);
    link.exchange.handle(toShard.arrive, (from: string, traveler: Traveler) => this.#arrive(from, traveler));
    link.exchange.handle(
      toShard.knows,
      (_: string, userId: string, trips: number) => (this.#find(userId)?.trips ?? 0) >= trips,
    );
    link.exchange.handle(toShard.moved, (shardId: string, userId: string, trips: number) => {
      const known = this.#find(userId);
      if (known && trips > known.trips) saves.set(keyOf(userId), { ...known, shardId, trips });
    });
  }

  depart(userId: string, to: string, portal: string | undefined): void {
    const { server, saves, link } = this;
    const peer = this.roster.peers.get(userId);
    if (!link.plan.otherIds.includes(to)) throw new RangeError(`There is no other shard ${quote(to)}.`);
    if (!peer?.user!.player) throw new RpcError(`The user ${quote(userId)} has no player here.`);
    if (!server.cluster.isAvailable(to)) throw outOfReach(to);
    if (server.cluster.isFull(to)) throw new RpcError(`The shard "${to}" is full.`);

    const ticket = randomHex(24);
    const { identity, offer } = peer.welcome!;
    const proof = offer.token ? digest(offer.token) : this.#find(userId)?.proof;
    const trips = (this.#find(userId)?.trips ?? 0) + 1;
    server.world.pushEvent('playermigrating', peer.user!, to);
    if (this.roster.peers.get(userId) !== peer) return;
    // A player who cannot be saved stays here, and one whom a listener removes as they leave has a record all the same.
    this.roster.stage([peer]);
    // Leaving puts the player in the save. If it cannot be sent it stays there, and the client is sent back.
    peer.redirect({ ...this.#redirect(to), ticket });
    const record = saves.getItem(`player:${userId}`)!;
    link.exchange.send([to], toShard.arrive, [{ identity, record, trips, ticket: digest(ticket), proof, portal }]);
    saves.set(`player:${userId}`, undefined);
    saves.set(keyOf(userId), { shardId: to, proof, trips });
  }

  /** Whose a ticket is, if it is good. */
  async redeem(ticket: unknown): Promise<Identity | undefined> {
    if (typeof ticket !== 'string' || !this.link.plan.otherIds.length) return undefined;
    const holder = await this.#tickets.redeem(ticket);
    // Until the arrival is saved, a crash would bring it again, and the ticket with it.
    if (holder) await this.server.save();
    return holder;
  }

  /** Whether a token is that of a guest who has been here. */
  recognizes(userId: string, token: string): boolean {
    return this.#find(userId)?.proof === digest(token);
  }

  /** Where to send somebody, unless their player is here. Strangers belong to the master. */
  route(userId: string | undefined): Redirect | undefined {
    const { self, masterId } = this.link.plan;
    const known = userId === undefined ? undefined : this.#find(userId);
    const shardId = known?.shardId ?? masterId;
    if (shardId === self.id) return undefined;
    if (known && self.id === masterId) void this.#checkOn(userId!, known);
    return this.#redirect(shardId);
  }

  #arrive(from: string, { identity, record, trips, ticket, proof, portal }: Traveler): void {
    const { server, saves } = this;
    const { plan, exchange } = this.link;
    const key = `player:${identity.id}`;
    // There is one already only if a shard's save was deleted, or put back from a backup.
    this.roster.peers.get(identity.id)?.dismiss('Your player has arrived from another shard.');
    if (saves.get(key)) saves.set(`cluster:displaced:${identity.id}`, saves.get(key));

    const portals = portalsOf(server);
    const exit = portals.find(({ id }) => id && id === portal) ?? portals.find(({ to }) => to === from) ?? portals[0];
    const place = exit?.entity.getWorldPosition();
    const position = place && ([place.x, place.y] as const);
    saves.setRecord(key, { ...withNewIds(parseRecord(record), server), position });
    saves.set(keyOf(identity.id), { shardId: plan.self.id, proof, trips });
    this.#tickets.expect(ticket, identity);
    if (![from, plan.self.id].includes(plan.masterId))
      exchange.send([plan.masterId], toShard.moved, [identity.id, trips]);
  }

  /** A shard whose save was deleted would send its old players back to the master for ever. They start anew instead. */
  async #checkOn(userId: string, known: Whereabouts): Promise<void> {
    const { plan, exchange } = this.link;
    for (const shardId of new Set([known.shardId, ...plan.otherIds]))
      if (await exchange.call(shardId, toShard.knows, [userId, known.trips]).catch(() => true)) return;
    if (!deepEqual(this.#find(userId), known)) return;
    this.server.log(`The shard "${known.shardId}" has no trace of ${userId}, who starts anew here.`);
    this.saves.set(keyOf(userId), { ...known, shardId: plan.self.id });
  }

  #redirect(shardId: string): Redirect {
    const reason = this.server.cluster.isAvailable(shardId) ? undefined : outOfReach(shardId).message;
    return { shardId, address: this.link.addressOf(shardId), reason };
  }

  #find(userId: string): Whereabouts | undefined {
    return this.saves.get<Whereabouts>(keyOf(userId));
  }
}
