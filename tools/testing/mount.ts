import { ManualClock } from '../../core/manual-clock.js';
import { createHud, type CreateHudOptions, type StockHud } from '../../hud/create-hud.js';
import type { Mod } from '../../modding/mod.js';
import { picture } from './picture.js';
import { sampleState } from './sample-state.js';
import { spyOnPage } from './spies.js';

export interface MountOptions extends Omit<CreateHudOptions, 'clock'> {
  /** The container's size in CSS pixels. The default is 1280 × 720. */
  readonly width?: number;
  readonly height?: number;
}

export interface Mounted {
  readonly hud: StockHud;
  /** The HUD's time, which moves only when the test advances it. */
  readonly clock: ManualClock;
  /** Removes the HUD. It throws if a mod has thrown since it was mounted. */
  unmount(): void;
}

/** Mounts the stock HUD in the page with `sampleState`, saving nothing. It rejects if a mod does not load. */
export async function mountHud({ width = 1280, height = 720, ...options }: MountOptions = {}): Promise<Mounted> {
  const container = document.body.appendChild(document.createElement('div'));
  const clock = new ManualClock();
  const errors: Error[] = [];
  container.style.cssText = `position:fixed;left:0;top:0;width:${width}px;height:${height}px`;
  container.addEventListener('hud-mod-error', ({ detail }) => errors.push(detail.error));
  const hud = await createHud(container, { storage: null, state: sampleState, ...options, clock });
  const unmount = () => {
    hud.kill();
    container.remove();
    if (errors.length) throw errors.splice(0)[0];
  };
  if (errors.length) unmount();
  return { hud, clock, unmount };
}

export interface LeavesNothingOptions extends MountOptions {
  /** Uses the mod while it is on, to bring out more of what it does. */
  readonly use?: (mounted: Mounted) => unknown;
}

/**
 * Switches a mod on and off, and rejects with all that it left behind: anything in the HUD that differs from one that
 * never had it, and timers, listeners, globals or elements in the page. Give what it depends on as `mods`.
 */
export async function assertLeavesNothing(mod: Mod, { use, ...options }: LeavesNothingOptions = {}): Promise<void> {
  const { id } = mod.info;
  const mounted = await mountHud({ ...options, mods: [...(options.mods ?? []), mod], disabled: [id] });
  const { hud, clock } = mounted;
  const stopSpying = spyOnPage();
  try {
    await hud.mods.enable(id);
    await use?.(mounted);
    await hud.mods.disable(id);
    hud.focused?.clearFocus();
    // Lets any toast go.
    clock.advance(60);
    await hud.settled;
    const left = stopSpying();

    const fresh = await mountHud({
      ...options,
      net: undefined,
      state: hud.state,
      mods: options.mods?.filter(({ info }) => info.side !== 'both'),
    });
    const [lived, expected] = [picture(hud), picture(fresh.hud)];
    fresh.unmount();
    const differing = lived.find((line) => !expected.includes(line)) ?? expected.find((line) => !lived.includes(line));
    if (differing) left.push(`a change to the HUD, at: ${differing.split(' | ').slice(0, 2).join(' ').trim()}`);
    if (left.length)
      throw new Error(`The mod "${id}" left behind ${left.join('; ')}. Undo that in mod.onUnload, or with mod.signal.`);
  } finally {
    stopSpying();
    mounted.unmount();
  }
}
