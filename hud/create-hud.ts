import type { Patch } from '../core/merge.js';
import { quote } from '../core/warn.js';
import type { ConfigOf } from '../modding/config.js';
import type { AddModOptions } from '../modding/choices.js';
import type { Mod } from '../modding/mod.js';
import type { HudState } from '../widgets/base/hud-state.js';
import { addPauseMenu } from './pause-menu.js';
import { HudRoot, type HudRootOptions } from './root/hud-root.js';
import { Controls } from './stock/controls.js';

/** A value that was kept in a variable has lost its literal type, so here only its kind is checked. */
type KindOf<Value> = Value extends string ? string : Value extends number ? number : boolean;
type Defaults<Config> = { readonly [Key in keyof Config]?: KindOf<Config[Key]> };

/** The settings of some mods, by id. */
type ConfigsOf<Listed extends Mod> = {
  readonly [Info in Listed['info'] as Info['id']]?: string extends Info['id']
    ? AddModOptions['config']
    : Defaults<ConfigOf<NonNullable<Info['config']>>>;
};

export interface CreateHudOptions<Mods extends readonly Mod[] = readonly Mod[]> extends HudRootOptions {
  mods?: Mods;
  /** The game's defaults for each mod's settings, by mod id. A player's saved choices win. */
  config?: NoInfer<ConfigsOf<Mods[number]>>;
  /** The ids of mods that are listed but off, until the player switches them on. */
  disabled?: readonly string[];
  /** Whether Escape, a gamepad's Start and a button open the pause screen. The default is true. */
  pauseMenu?: boolean;
  /** The state to start from. */
  state?: Patch<HudState>;
}

/** A HUD that holds the stock widgets. */
export type StockHud = HudRoot & { readonly controls: Controls };

/**
 * Lays the stock HUD over a container, and resolves once its mods have loaded and it is on screen. A mod that fails
 * does not reject: its `hud-mod-error` event bubbles to the container, and `hud.mods.list()` has the error.
 */
export async function createHud<const Mods extends readonly Mod[] = readonly Mod[]>(
  container: Element | ShadowRoot,
  options: CreateHudOptions<Mods> = {},
): Promise<StockHud> {
  if (!(container instanceof Element || container instanceof ShadowRoot) || container instanceof HTMLCanvasElement) {
    const given = container instanceof Element ? 'the canvas itself' : quote(container);
    throw new TypeError(`createHud needs the element that holds the game's canvas, not ${given}.`);
  }
  const { mods = [], config, disabled, state, pauseMenu = true } = options as CreateHudOptions;
  const root = new HudRoot({ ...options, children: [] });
  const controls = root._build(() => {
    const built = root.addChild(new Controls());
    if (pauseMenu) addPauseMenu(root);
    return built;
  });
  const hud = Object.assign(root, { controls });
  try {
    if (state) hud.setState(state);
    for (const child of options.children ?? []) hud.addChild(child);
    container.append(hud);
    await Promise.all(
      mods.map((mod) =>
        hud.mods.add(mod, { config: config?.[mod?.info?.id], enabled: !disabled?.includes(mod?.info?.id) }),
      ),
    );
  } catch (error) {
    hud.kill();
    throw error;
  }
  await hud.settled;
  // A moment later, so that the caller's next lines, which may allow server mods, come first.
  if (options.net) setTimeout(() => hud.killed || options.net!.connect());
  return hud;
}
