// What the parts of an authority need of it.
//
// `Authority` is built from the door, the cluster and the other files beside this one, so those cannot import it. They
// work with this interface instead. Each member is documented where it is implemented.

import type { Entity } from '../../core/entities/entity.js';
import type { ModManager } from '../../modding/manager.js';
import type { ModdedSim } from '../../modding/modded-sim.js';
import type { User } from './identity.js';

interface ClusterContract {
  readonly shardId: string;
  readonly shardIds: readonly string[];
  readonly isMaster: boolean;
  isAvailable(shardId: string): boolean;
  isFull(shardId?: string): boolean;
  migrate(userId: string, shardId: string, options?: { portal?: string | undefined }): void;
}

export interface AuthorityContract extends ModdedSim {
  readonly mods: ModManager;
  readonly cluster: ClusterContract;
  readonly log: (line: string) => void;
  getUsers(): User[];
  spawnPlayer(userId: string): Entity;
  kick(userId: string, reason?: string): void;
  save(): Promise<void>;
  close(): Promise<void>;
  /** @internal */
  _saveSoon(): void;
}
