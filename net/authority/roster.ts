import type { Entity } from '../../core/entities/entity.js';
import type { Sim } from '../../core/entities/sim.js';
import { playerInfo } from '../protocol.js';
import { Belongings } from './belongings.js';
import type { Peer } from './peer.js';
import type { Saves } from './saves.js';

/** Who is in the world, and their player entities, which are saved apart from the rest, under their users' ids. */
export class Roster {
  readonly peers = new Map<string, Peer>();
  readonly #belongings: Belongings;

  constructor(
    private readonly sim: Sim,
    private readonly saves: Saves,
    private readonly prefab: string,
  ) {
    this.#belongings = new Belongings(sim);
  }

  spawn(userId: string): Entity {
    const user = this.peers.get(userId)?.user;
    if (!user) throw new RangeError(`The user "${userId}" is not connected.`);
    const prepare = (player: Entity) => {
      user.player = Object.assign(player, { persists: false, canSleep: false });
      player.addTag('player');
      player._life.add({ remove: () => (user.player = undefined) });
      const info = playerInfo.of(player);
      info.userId.set(user.id);
      info.name.set(user.name);
      info.admin.set(user.admin);
    };
    const { sim, prefab } = this;
    const saved = this.saves.getRecord(`player:${userId}`);
    return (
      user.player ??
      (saved ? this.#belongings.restore({ ...saved, prefab }, prepare) : sim._spawn(prefab, sim._newId(), prepare))
    );
  }

  /** Hands the records of the players who are here to the next save. */
  stage(peers: Iterable<Peer> = this.peers.values()): void {
    for (const { user } of peers) {
      const key = `player:${user!.id}`;
      if (user!.player)
        this.saves.setRecord(
          key,
          this.#belongings.recordOf(user!.player, () => this.saves.getRecord(key)),
        );
    }
  }

  /** Keeps the players' belongings among some entities that are about to be removed with their prefab. */
  rescue(entities: readonly Entity[]): void {
    const doomed = new Set(entities);
    for (const { user } of this.peers.values()) if (user!.player) this.#belongings.rescue(user!.player, doomed);
  }
}
