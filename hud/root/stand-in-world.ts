// DST's client mods start from `AddPlayerPostInit`, and hang their tasks and listeners on the player. A HUD with no
// `net` has no entities, so such mods get a world that holds just two: the world's own, and a player.

import { Prefab } from '../../core/entities/prefab.js';
import { asGame, asScope, type Scope } from '../../core/ownership.js';
import { startTask } from '../../core/scheduler.js';
import { ModdedSim } from '../../modding/modded-sim.js';
import type { Stage } from '../../widgets/stage/stage.js';

const TICK_SECONDS = 1 / 20;

const worlds = new WeakMap<Stage, { sim: ModdedSim; updatedAt: number; users: WeakSet<Scope> }>();

function createWorld(stage: Stage): ModdedSim {
  const sim = new ModdedSim({ prefabs: [new Prefab('player', (player) => player.addTag('player'))] });
  sim._hooks = stage.hooks;
  sim._start();
  sim.spawnPrefab('player', { x: 0, y: 0 });
  sim._ready();
  stage.outsiders.push(() => sim._instances());
  return sim;
}

/** Makes the HUD's stand-in world if there is none yet, and keeps its time going for as long as a mod runs. */
export function useStandInWorld(stage: Stage, main: Scope): void {
  const { clock } = stage;
  const world = worlds.get(stage) ?? { sim: asGame(() => createWorld(stage)), updatedAt: 0, users: new WeakSet() };
  worlds.set(stage, world);
  if (world.users.has(main)) return;
  world.users.add(main);
  world.updatedAt = clock.now();
  const update = () => {
    const dt = clock.now() - world.updatedAt;
    // Several mods may each keep it going, and the first to come in a tick does the work.
    if (dt < TICK_SECONDS / 2) return;
    world.updatedAt += dt;
    asGame(() => world.sim.update(dt));
  };
  asScope(main, () => startTask(() => clock, update, TICK_SECONDS, TICK_SECONDS));
}
