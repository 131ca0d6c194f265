import type { Prefab } from '../../core/entities/prefab.js';
import type { Scheduler } from '../../core/scheduler.js';
import type { Handle } from '../../core/ownership.js';
import type { BaseModContext, ModExtras } from '../../modding/mod.js';
import type { ModInfo } from '../../modding/mod-info.js';
import type { SimHooks } from '../../modding/sim-hooks.js';
import type { Cluster } from '../shards/cluster.js';
import type { Authority } from './authority.js';
import type { ServerMod } from './options.js';

/** What the main function of a mod's server half receives. Its `storage` is saved with the world. */
export interface ServerModContext<Info extends ModInfo = ModInfo>
  extends BaseModContext<Info>, SimHooks, Pick<Scheduler, 'doTaskInTime' | 'doPeriodicTask'> {
  /** The world. What the mod registers on it is the mod's, even after an `await`. */
  readonly server: Authority;
  /** Its shards, under the same terms. */
  readonly cluster: Cluster;
  /** Registers a prefab until the mod is unloaded. */
  addPrefab(prefab: Prefab): Handle;
}

/** Pairs a mod's info with the main function of its server half. */
export function defineServerMod<const Info extends ModInfo, Api = void>(
  info: Info,
  main: (mod: ServerModContext<Info>) => Api,
  extras?: ModExtras,
): ServerMod<Info, Api> {
  return Object.freeze({ ...extras, info, main, isServerHalf: true });
}
