import { defineStrings } from '../../core/strings.js';
import { ImageButton } from '../../widgets/toolkit/image-button.js';
import type { HudRoot } from '../root/hud-root.js';
import { art } from './art.js';
import type { Controls } from './controls.js';

const strings = defineStrings('control', { pause: 'Pause menu' });

/** Adds the `pause` control and a button, which open the pause screen. The screens load on first use. */
export function addPauseMenu(hud: HudRoot, controls: Controls): void {
  const stage = hud._stage!;
  const open = () => {
    const opened = import('../screens/pause-screen.js').then(({ PauseScreen }) => {
      if (!hud.killed && !hud.frontEnd.activeScreen) hud.frontEnd.pushScreen(new PauseScreen());
    });
    stage.waitFor(opened).catch(console.error);
  };
  hud.input.addControl('pause', { label: strings.pause, bindings: ['Escape', 'PadStart'] });
  stage.defaultActions.addEventHandler('control', (names) => names.includes('pause') && (open(), true));
  const look = { src: art.menu, width: 48, height: 48, framed: true };
  controls.roots['bottom-right'].addChild(
    new ImageButton({ name: 'menu', tooltip: strings.pause, order: 1, onClick: open, ...look }),
  );
}
