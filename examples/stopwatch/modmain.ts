// A mod that knows nothing of the game that it is in. It uses only the roots, which every HUD has.

import { defineMod, Glyph, Minibadge } from 'hudsmith';
import { modinfo } from './modinfo.js';

export default defineMod(modinfo, (mod) => {
  const { hud, input, config } = mod;
  let start = hud.now();
  input.addControl('stopwatch.restart', { label: 'Restart the stopwatch', bindings: ['KeyT', 'PadLeftStick'] });
  input.addControlHandler('stopwatch.restart', (down) => void (down && (start = hud.now())));

  const watch = hud.roots[config.place].addChild(new Minibadge({ name: 'time', label: 'Stopwatch', order: 1 }));
  watch.addChild(new Glyph({ control: 'stopwatch.restart', size: 12 }));
  const show = () => {
    const seconds = Math.floor(hud.now() - start);
    watch.text = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
  };
  show();
  watch.doPeriodicTask(0.25, show);
});
