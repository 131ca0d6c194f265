import { defineMod, Minibadge, StatusDisplays } from 'hudsmith';
import icon from './icon.svg';
import { modinfo } from './modinfo.js';

export default defineMod(modinfo, (mod) => {
  mod.addClassPostConstruct(StatusDisplays, (status) => {
    const badge = status.minibadges.addChild(new Minibadge({ src: icon, tooltip: 'Days survived' }));
    badge.watch(
      (state) => state.world.day ?? 1,
      (day) => (badge.text = `${day} of ${mod.config.goal}`),
    );
  });
});
