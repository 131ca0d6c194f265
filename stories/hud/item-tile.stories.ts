import { ItemTile } from 'hudsmith';
import { icons } from '../sample.js';
import { widgetStory } from '../stage.js';

const item = { name: 'Axe', icon: icons.axe, count: 2, durability: 0.6 };

export default {
  title: 'HUD/ItemTile',
  ...widgetStory(ItemTile, { scale: 2 }, { prepare: (tile) => (tile as ItemTile).setItem(item) }),
};

export const Basic = {};
