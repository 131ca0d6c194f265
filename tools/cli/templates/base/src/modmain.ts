import { defineMod, Minibadge } from 'hudsmith';
import icon from './icon.svg';
import { modinfo } from './modinfo.js';

export default defineMod(modinfo, (mod) => {
  // Every HUD has the nine roots, and `mod.state` lasts through a change of settings and through each save.
  const start = (mod.state.start ??= mod.hud.now()) as number;
  const badge = mod.hud.roots['top-left'].addChild(new Minibadge({ src: icon, tooltip: 'Minutes played' }));
  const show = () => (badge.text = `${Math.floor((mod.hud.now() - start) / 60)} of ${mod.config.goal}`);
  show();
  badge.doPeriodicTask(1, show);
});
