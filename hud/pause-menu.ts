import type { Handle } from '../core/ownership.js';
import { untilClosed } from '../core/registration.js';
import { defineStrings } from '../core/strings.js';
import { quote } from '../core/warn.js';
import { ImageButton } from '../widgets/toolkit/image-button.js';
import { drawing } from './drawing.js';
import { arranging } from './features.js';
import { HudRoot } from './root/hud-root.js';
import { placeRoots } from './root/place-roots.js';

arranging.provide({ placeRoots });

export interface PauseMenuOptions {
  /**
   * False leaves out the button in the bottom right root. A player with only a touch screen then needs one of yours.
   */
  readonly button?: boolean;
}

const strings = defineStrings('control', { pause: 'Pause menu' });

const ICON = drawing(
  '<g fill="#fff6df"><rect x="4" y="5" width="24" height="5" rx="2.5"/><rect x="4" y="13.5" width="24" height="5" rx="2.5"/><rect x="4" y="22" width="24" height="5" rx="2.5"/></g>',
);

const added = new WeakMap<HudRoot, Handle>();

/**
 * Gives a HUD the `pause` control and a button. They open the pause screen, which leads to the Mods, Controls and
 * Layout screens. Those load on first use. If the game has a `pause` control of its own, that one opens it.
 */
export function addPauseMenu(hud: HudRoot, { button = true }: PauseMenuOptions = {}): Handle {
  if (!(hud instanceof HudRoot)) throw new TypeError(`addPauseMenu takes a HudRoot, not ${quote(hud)}.`);
  if (added.has(hud)) return added.get(hud)!;
  const { input, frontEnd } = hud;
  const stage = hud._stage!;
  const open = () => {
    const opened = import('./screens/pause-screen.js').then((code) => {
      if (!hud.killed && !frontEnd.activeScreen) frontEnd.pushScreen(new code.PauseScreen());
    });
    stage.waitFor(opened).catch(console.error);
  };
  const hasControl = input._hasControl('pause');
  const control = hasControl
    ? undefined
    : input.addControl('pause', { label: strings.pause, bindings: ['Escape', 'PadStart'] });
  const action = stage.defaultActions.addEventHandler('control', (names) => names.includes('pause') && (open(), true));
  const root = button ? hud.roots['bottom-right'] : undefined;
  const look = { src: ICON, width: 48, height: 48, framed: true };
  const shown = root?.addChild(
    new ImageButton({
      name: 'menu',
      tooltip: strings.pause,
      order: 1,
      protected: true,
      onClick: open,
      scaleMode: root.scaleMode,
      ...look,
    }),
  );
  const handle = untilClosed(() => (added.delete(hud), control?.remove(), action.remove(), shown?.kill()));
  added.set(hud, handle);
  return handle;
}
