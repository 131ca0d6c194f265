import type { Patch } from '../core/merge.js';
import { quote } from '../core/warn.js';
import type { AddModOptions } from '../modding/manager.js';
import type { Mod } from '../modding/mod.js';
import type { HudState } from '../widgets/stage/stage.js';
import { HudRoot, type HudRootOptions } from './root/hud-root.js';
import { Controls } from './stock/controls.js';
import { addPauseMenu } from './stock/pause-menu.js';

export interface CreateHudOptions extends HudRootOptions {
  mods?: readonly Mod[];
  /** The game's defaults for each mod's settings, by mod id. A player's saved choices win. */
  config?: Readonly<Record<string, AddModOptions['config']>>;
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
export async function createHud(container: Element | ShadowRoot, options: CreateHudOptions = {}): Promise<StockHud> {
  if (!(container instanceof Element || container instanceof ShadowRoot) || container instanceof HTMLCanvasElement) {
    const given = container instanceof Element ? 'the canvas itself' : quote(container);
    throw new TypeError(`createHud needs the element that holds the game's canvas, not ${given}.`);
  }
  const { mods = [], config, disabled, state, pauseMenu = true } = options;
  const root = new HudRoot({ ...options, children: [] });
  const controls = root._build(() => {
    const built = root.addChild(new Controls());
    if (pauseMenu) addPauseMenu(root, built);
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
