import { InventoryBar } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default { title: 'HUD/InventoryBar', ...widgetStory(InventoryBar, {}) };

export const Basic = {};
