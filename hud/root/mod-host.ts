import type { Rank } from '../../core/rank.js';
import { Scheduler } from '../../core/scheduler.js';
import type { Scope } from '../../core/scope.js';
import { defineStrings, type Strings } from '../../core/strings.js';
import type { Input } from '../../input/input.js';
import { modRuntime } from '../../modding/features.js';
import { isAffected } from '../../modding/instance.js';
import type { ModLink } from '../../modding/link.js';
import { ModManager } from '../../modding/manager.js';
import type { ModInfo } from '../../modding/mod-info.js';
import type { Settings } from '../../modding/settings.js';
import { listen } from '../../widgets/base/binding.js';
import type { Stage } from '../../widgets/stage/stage.js';
import type { Controls } from '../stock/controls.js';
import type { HudRoot } from './hud-root.js';

/** What a mod can do in a HUD. All of it stays owned by the mod, even after an `await`. */
interface HudModContext
  extends Pick<HudRoot, 'watch' | 'addStyles' | 'listenForEvent'>, Pick<Scheduler, 'doTaskInTime' | 'doPeriodicTask'> {
  /** The HUD that the mod runs in. Its `controls` are there only in the stock one. */
  readonly hud: HudRoot & { readonly controls?: Controls };
  readonly input: Input;
  readonly strings: Strings;
}

declare module '../../modding/mod.js' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- a merge
  interface ModContext<Info extends ModInfo> extends HudModContext {}
}

const strings = defineStrings('mods', { failed: '{name} was switched off after an error.' });

/** Connects a mod manager to a HUD. */
export function createModManager(
  hud: HudRoot,
  stage: Stage,
  settings: Settings,
  rank: () => Rank,
  link?: ModLink,
): ModManager {
  const scheduler = new Scheduler(stage.clock);
  let restore = () => {};
  return new ModManager({
    hooks: stage.hooks,
    settings,
    clock: stage.clock,
    life: hud._node.instance.life,
    get rank() {
      return rank();
    },
    objection: (mod) =>
      'isServerHalf' in mod || mod.info.side === 'server'
        ? 'it belongs on a server, not in a HUD'
        : mod.info.side === 'both' && !link
          ? 'it needs a world. Give the HUD a Client or a ClientHost, as its "net" option'
          : undefined,
    isBusy: (scope) => stage.isBusy(scope),
    onLoading: (loading) => void stage.waitFor(loading),
    settle: () => stage.settled(),

    extendContext: (main: Scope): HudModContext => ({
      ...link?._extendContext(main),
      hud,
      input: modRuntime.code!.ownedBy(main, stage.input),
      strings: modRuntime.code!.ownedBy(main, stage.strings),
      watch: (select, fn, options) => stage.store.watch(select, fn, options),
      listenForEvent: (type, fn, source = hud) => listen(() => source, type, fn),
      addStyles: (css) => hud.addStyles(css),
      doTaskInTime: (seconds, fn) => scheduler.doTaskInTime(seconds, fn),
      doPeriodicTask: (seconds, fn, delay) => scheduler.doPeriodicTask(seconds, fn, delay),
    }),

    onError(detail) {
      console.error(`Hudsmith: in the mod "${detail.modName}" (${detail.modId}):`, detail.error);
      hud._emit('hud-mod-error', detail);
    },
    onFailure: ({ info }) => hud.notify(strings.failed({ name: info.name }), { tone: 'error' }),
    beforeSync: () => void (restore = stage.preserve()),
    onSync(rebuilt) {
      if (rebuilt) {
        stage.store.replay(isAffected);
        restore();
        stage.focus.touch();
      }
      restore = () => {};
      link?._modsChanged();
      hud._emit('hud-mod-change');
    },
  });
}
