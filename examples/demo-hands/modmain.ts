// A mod for one game. All that it knows of that game is the file of types that the game has published.

import { defineMod } from 'hudsmith';
import type {} from '../../demo/client/for-modders.js';
import { modinfo } from './modinfo.js';

export default defineMod(modinfo, (mod) => {
  mod.addClassPostConstruct('demo/minimap', (minimap) => {
    minimap.header.size = 14;
    minimap.watch(
      ({ player }) => player.held?.name,
      (name) => (minimap.heading = name ?? 'Empty hands'),
    );
  });
});
