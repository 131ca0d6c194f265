import type { Rank } from '../../core/rank.js';
import { Scheduler } from '../../core/scheduler.js';
import type { Scope, Handle } from '../../core/ownership.js';
import { defineStrings, type Label } from '../../core/strings.js';
import { modRuntime } from '../../modding/features.js';
import { isAffected } from '../../modding/instance.js';
import type { ModLink } from '../../modding/link.js';
import { ModManager } from '../../modding/manager.js';
import type { Settings } from '../../modding/settings.js';
import { listen } from '../../widgets/base/listeners.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { Stage } from '../../widgets/stage/stage.js';
import { standInWorld } from '../features.js';

/** What the mods need of the HUD's root. */
interface ModdedRoot extends Widget {
  addStyles(css: string): Handle;
  notify(text: Label, options: { tone: 'error' }): void;
}

const strings = defineStrings('mods', { failed: '{name} was switched off after an error.' });

/** Connects a mod manager to a HUD. */
export function createModManager(
  hud: ModdedRoot,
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
    // Many classes load on first use, so a name is checked against the full list, which loads only now.
    onUnknownName: (name, modId) =>
      void stage
        .waitFor(import('./hook-names.js').then((code) => code.checkHookName(name, modId)))
        .catch(console.error),
    settle: () => stage.settled(),

    // `mod-context.ts` has the types of these.
    extendContext: (main: Scope) => ({
      ...modRuntime.code!.createSimHooks(stage.hooks, () => {
        if (link) return;
        stage.use(standInWorld, ({ useStandInWorld }) => (useStandInWorld(stage, main), stage.hooks.host.onChange()));
      }),
      ...link?._extendContext(main),
      hud,
      input: modRuntime.code!.onBehalfOf(main, stage.input),
      strings: modRuntime.code!.onBehalfOf(main, stage.strings),
      watch: stage.store.watch.bind(stage.store),
      listenForEvent: (type: string, fn: () => void, source: EventTarget = hud) => listen(() => source, type, fn),
      addStyles: (css: string) => hud.addStyles(css),
      doTaskInTime: scheduler.doTaskInTime.bind(scheduler),
      doPeriodicTask: scheduler.doPeriodicTask.bind(scheduler),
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
