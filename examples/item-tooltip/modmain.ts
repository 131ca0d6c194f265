// A whole mod. After `npm run build`, `node dist/cli/main.js build examples/item-tooltip` packs it for the demo.

import { defineMod, ItemTile, Panel, ProgressBar, Text, theme } from 'hudsmith';
import { modinfo } from './modinfo.js';

declare module 'hudsmith' {
  interface Item {
    /** A game that has descriptions puts them in its state. */
    readonly description?: string;
  }
}

export default defineMod(modinfo, (mod) => {
  mod.addClassPostConstruct(ItemTile, (tile) => {
    mod.wrap(tile, 'createTooltip', () => {
      const { name = '', count = 1, durability, description } = tile.item ?? {};
      const card = new Panel({ heading: count > 1 ? `${name} × ${count}` : name, width: 240, padding: 16, gap: 6 });
      if (mod.config.wear && durability !== undefined) {
        const format = (left: number) => `${Math.ceil(left)}%`;
        const look = { width: 204, color: '#79b84a', showNumber: true, warnBelow: 0.2, format };
        card.addChild(new ProgressBar({ ...look, label: 'Durability', value: durability * 100 }));
      }
      if (description) card.addChild(new Text({ text: description, size: 16, wrap: true, color: theme.faint }));
      return card;
    });
  });
});
