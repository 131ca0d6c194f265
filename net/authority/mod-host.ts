import type { Clock } from '../../core/clock.js';
import type { Prefab } from '../../core/entities/prefab.js';
import { tick } from '../../core/rank.js';
import { Scheduler } from '../../core/scheduler.js';
import { onBehalfOf } from '../../modding/on-behalf.js';
import { modRuntime } from '../../modding/features.js';
import { Hooks } from '../../modding/hooks.js';
import { ModManager } from '../../modding/manager.js';
import { runtime } from '../../modding/runtime.js';
import { Settings } from '../../modding/settings.js';
import { createSimHooks } from '../../modding/sim-hooks.js';
import type { AnyProtocol } from '../protocol.js';
import type { AuthorityContract } from './contracts.js';
import type { Saves } from './saves.js';

modRuntime.provide(runtime);

const reachesClients = ({ netvars, toServer, toClient }: AnyProtocol) =>
  Object.keys({ ...netvars, ...toServer, ...toClient }).length > 0;

/** Connects a mod manager to an authority. */
export function createServerMods(
  server: AuthorityContract,
  saves: Saves,
  clock: Clock,
  onRebuilt: () => void,
): ModManager {
  const hooks = (server._hooks = new Hooks({
    instances: () => server._instances(),
    onChange: () => void mods.requestSync(),
    isBusy: () => false,
  }));
  const scheduler = new Scheduler(server.clock);
  // Only the mods' own data is saved. Which of them run, and with what settings, is up to whoever starts the server.
  const isData = (key: string) => key.startsWith('mods:data:');
  const storage = {
    getItem: (key: string) => (isData(key) ? saves.getItem(key) : null),
    setItem: (key: string, text: string) => void (isData(key) && saves.setItem(key, text)),
  };
  const mods: ModManager = new ModManager({
    hooks,
    clock,
    rank: [tick()],
    settings: new Settings(
      () => storage,
      () => 'mods',
      ({ message }) => server.log(message),
    ),
    objection: (mod) =>
      !('isServerHalf' in mod)
        ? 'this is its client half. Import its server half, made with defineServerMod'
        : !mod.info.side || mod.info.side === 'client'
          ? 'its info must give its side as "server" or "both"'
          : mod.info.side === 'server' && mod.protocol && reachesClients(mod.protocol)
            ? 'its protocol reaches clients, so its side must be "both"'
            : undefined,
    isBusy: () => false,
    settle: async () => {},
    extendContext: (main) => ({
      ...createSimHooks(hooks),
      server: onBehalfOf(main, server),
      cluster: onBehalfOf(main, server.cluster),
      addPrefab: (prefab: Prefab) => server.prefabs.register(prefab),
      doTaskInTime: scheduler.doTaskInTime.bind(scheduler),
      doPeriodicTask: scheduler.doPeriodicTask.bind(scheduler),
    }),
    onError: ({ modId, error }) => server.log(`In the mod "${modId}": ${error.stack ?? error.message}`),
    onFailure: ({ info }) => server.log(`The mod "${info.id}" was switched off after an error.`),
    onSync: (rebuilt) => rebuilt && onRebuilt(),
  });
  return mods;
}
