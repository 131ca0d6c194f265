import type { Scheduler } from '../../core/scheduler.js';
import type { Strings } from '../../core/strings.js';
import type { Input } from '../../input/input.js';
import type { ModInfo } from '../../modding/mod-info.js';
import type { SimHooks } from '../../modding/sim-hooks.js';
import type { Controls } from '../stock/controls.js';
import type { HudRoot } from './hud-root.js';

/** What a mod can do in a HUD. All of it stays owned by the mod, even after an `await`. */
interface HudModContext
  extends
    SimHooks,
    Pick<HudRoot, 'watch' | 'addStyles' | 'listenForEvent'>,
    Pick<Scheduler, 'doTaskInTime' | 'doPeriodicTask'> {
  /** The HUD that the mod runs in. Its `controls` are there only in the stock one. */
  readonly hud: HudRoot & { readonly controls?: Controls };
  readonly input: Input;
  readonly strings: Strings;
}

declare module '../../modding/mod.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- a merge
  interface ModContext<Info extends ModInfo> extends HudModContext {}
}
