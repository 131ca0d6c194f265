import { Component } from '../../core/entities/component.js';
import type { Entity } from '../../core/entities/entity.js';
import type { Sim } from '../../core/entities/sim.js';
import { quote } from '../../core/warn.js';
import type { AuthorityContract } from '../authority/contracts.js';
import { playerInfo, portalInfo } from '../protocol.js';
import { RpcError } from '../rpc/handlers.js';
import type { PortalListing } from './members.js';

export interface PortalOptions {
  /** The shard that it leads to. Without one, it binds for good to the first other shard that is available. */
  readonly to?: string;
  /** Whoever enters comes out of the portal with the same id there. */
  readonly id?: string;
}

const portals = new WeakMap<Sim, Set<Portal>>();

/** A world's portals, the oldest first. */
export function portalsOf(sim: Sim): Portal[] {
  const all = portals.get(sim) ?? new Set();
  // A subclass may have an `onRemove` of its own, so those that have gone are cleared out here.
  for (const portal of all)
    if (portal.entity.getComponent(portal.constructor as typeof Portal) !== portal) all.delete(portal);
  return [...all];
}

export const listPortals = (server: AuthorityContract): PortalListing[] =>
  portalsOf(server).map(({ entity, id, to, isOpen }) => {
    const position = entity.getWorldPosition();
    return { shardId: server.cluster.shardId, entityId: entity.id, id, to, isOpen, position };
  });

/** Makes an entity a way to another shard. Clients read where it leads, and whether it is open, in `portalInfo`. */
export class Portal extends Component {
  static key = 'portal';

  readonly id: string | undefined;
  readonly #server: AuthorityContract;
  #to: string | undefined;
  #bound: string | undefined;

  constructor(entity: Entity, { to, id }: PortalOptions = {}) {
    super(entity);
    if (!('cluster' in entity.sim)) throw new TypeError('A portal belongs on the server.');
    this.#server = entity.sim as AuthorityContract;
    const { shardId, shardIds } = this.#server.cluster;
    if (to !== undefined && (to === shardId || !shardIds.includes(to)))
      throw new RangeError(`A portal leads to another of this world's shards, not to ${quote(to)}.`);
    [this.id, this.#to] = [id, to];
    portals.set(entity.sim, (portals.get(entity.sim) ?? new Set<Portal>()).add(this));
    // It has to close even while the world is paused, or nobody is near.
    for (const event of ['shardconnected', 'shardlost'] as const)
      entity.listenForEvent(event, () => this.onUpdate(), entity.sim.world);
    if (!entity.sim._isLoading(entity)) this.onUpdate();
  }

  /** The shard that it leads to, once it is bound. */
  get to(): string | undefined {
    return this.#to ?? this.#bound;
  }

  /** Whether that shard is available, and has room. */
  get isOpen(): boolean {
    const { cluster } = this.#server;
    return !!this.to && cluster.isAvailable(this.to) && !cluster.isFull(this.to);
  }

  /** Takes a player through. While it is closed, it throws an `RpcError` that says why. */
  enter(player: Entity): void {
    if (!this.to) throw new RpcError('It leads nowhere yet.');
    this.#server.cluster.migrate(playerInfo.of(player).userId.value(), this.to, { portal: this.id });
  }

  override onUpdate(): void {
    const { cluster } = this.#server;
    if (!this.to) this.#bound = cluster.shardIds.find((id) => id !== cluster.shardId && cluster.isAvailable(id));
    const { to, open } = portalInfo.of(this.entity);
    to.set(this.to ?? '');
    open.set(this.isOpen);
  }

  override onSave(): string | null {
    return this.#bound ?? null;
  }

  override onLoad(bound: string | null): void {
    this.#bound = this.#server.cluster.shardIds.find((id) => id === bound);
    this.onUpdate();
  }
}
