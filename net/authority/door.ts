import type { Clock } from '../../core/clock.js';
import { asGame } from '../../core/ownership.js';
import { messageOf, quote } from '../../core/warn.js';
import type { Descriptions } from '../declarations.js';
import { playerInfo } from '../protocol.js';
import type { Travel } from '../shards/travel.js';
import type { Transport } from '../transport.js';
import { unpack } from '../values.js';
import type { Hello, Offer } from '../wire.js';
import type { AuthorityContract } from './contracts.js';
import { cleanName, guestNamed, identifyGuest, tokenOf, type Identity } from './identity.js';
import type { WorldOptions } from './options.js';
import { Peer, type Greeting } from './peer.js';
import type { Roster } from './roster.js';

export interface DoorHost {
  readonly server: AuthorityContract;
  readonly options: WorldOptions<never>;
  readonly clock: Clock;
  readonly roster: Roster;
  readonly travel: Travel;
  secret(): string;
  declarations(): Descriptions;
  wasMadeAdmin(userId: string): boolean;
}

/** Finds out who each connection is, and lets them in or sends them on. */
export class Door {
  readonly #peers = new Set<Peer>();

  constructor(private readonly host: DoorHost) {}

  accept(transport: Transport, identity: Identity | undefined, request: unknown): Peer {
    const { server, clock, options } = this.host;
    const peer = new Peer(transport, {
      clock,
      sim: server,
      files: options.clientFiles ?? [],
      reloadsOlder: !!options.reloadOlderClients,
      greet: (hello) => this.#greet(hello, identity, request),
      onReady: () => asGame(() => this.#join(peer)),
      onClose: (_, fault) => asGame(() => this.#leave(peer, fault)),
    });
    this.#peers.add(peer);
    return peer;
  }

  /** Hangs up on everybody. Their clients will try again. */
  dismissAll(reason: string): void {
    for (const peer of [...this.#peers]) peer.dismiss(reason);
  }

  checkAdmin(userId: string): void {
    const { roster, options, wasMadeAdmin } = this.host;
    const { user, welcome } = roster.peers.get(userId) ?? {};
    if (!user) return;
    user.admin = welcome!.identity.admin === true || wasMadeAdmin(userId) || !!options.admins?.includes(userId);
    if (user.player) playerInfo.of(user.player).admin.set(user.admin);
  }

  async #greet(hello: Hello, known: Identity | undefined, request: unknown): Promise<Greeting> {
    const { options, travel } = this.host;
    const holder = await travel.redeem(hello.ticket);
    const guest = known || holder || options.authenticate ? undefined : await this.#recognize(hello);
    const found =
      known ?? holder ?? guest ?? (await options.authenticate?.(unpack(hello.credentials), request as never));
    if (!found && options.authenticate) return undefined;
    // An id becomes a key in the save, where LMDB cannot keep a null or half a surrogate pair.
    if (found && (typeof found.id !== 'string' || !/^[^\p{Cc}\p{Cs}]{1,128}$/u.test(found.id)))
      throw new TypeError(`A user's id is 1 to 128 printable characters, not ${quote(found.id)}.`);
    const redirect = travel.route(found?.id);
    if (redirect) return { redirect };
    const { id, name, admin } = found!;
    return {
      identity: { id, admin, name: cleanName(name) || id },
      offer: this.#offer(guest?.token),
      hasTicket: !!holder,
    };
  }

  /** The master issues guests' tokens. A secondary knows only those that came with a player. */
  async #recognize(hello: Hello): Promise<(Identity & { token: string }) | undefined> {
    const { server, travel, secret } = this.host;
    if (server.cluster.isMaster) return identifyGuest(hello, secret());
    const token = tokenOf(hello);
    const [id = ''] = token.split('.');
    return travel.recognizes(id, token) ? { ...guestNamed(id, hello), token } : undefined;
  }

  #offer(token: string | undefined): Offer {
    const { server, options, declarations } = this.host;
    const shared = server.mods.list().filter(({ state, info }) => state === 'running' && info.side === 'both');
    return {
      declarations: declarations(),
      mods: shared.map(({ info: { id, version }, config }) => ({ id, version, config })),
      files: (options.clientFiles ?? []).map((file) => ({ ...file, bytes: undefined })),
      shardId: server.cluster.shardId,
      isPartial: options.interest && true,
      token,
    };
  }

  #join(peer: Peer): void {
    const { server, roster, travel, options } = this.host;
    const user = peer.user!;
    // The player may have left, on another connection, while this one was getting ready.
    const redirect = travel.route(user.id);
    if (redirect) return peer.redirect(redirect);
    server.kick(user.id, 'You have joined from somewhere else.');
    // Whoever has a ticket set out while there was room.
    if (server.cluster.isFull() && !peer.welcome!.hasTicket) return peer.dismiss('The server is full.');
    roster.peers.set(user.id, peer);
    this.checkAdmin(user.id);
    try {
      if (options.autoSpawn !== false) server.spawnPlayer(user.id);
    } catch (error) {
      console.error(error);
      return peer.dismiss('The server could not spawn your player.', true);
    }
    server.log(`${user.name} joined, as ${user.id}${user.admin ? ', an admin' : ''}.`);
    server.world.pushEvent('playerjoined', user);
  }

  #leave(peer: Peer, fault: string | undefined): void {
    const { server, roster } = this.host;
    const { user } = peer;
    this.#peers.delete(peer);
    if (!user || roster.peers.get(user.id) !== peer) return;
    roster.peers.delete(user.id);
    server.log(`${user.name} left.${fault ? ` ${JSON.stringify(fault)}` : ''}`);
    server.world.pushEvent('playerleft', user);
    try {
      roster.stage([peer]);
    } catch (error) {
      server.log(`The player of ${user.id} could not be saved: ${messageOf(error)}.`);
    }
    user.player?.remove();
    server._saveSoon();
  }
}
