import { SidePanel } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default { title: 'HUD/SidePanel', ...widgetStory(SidePanel, {}, { height: 480 }) };

export const Basic = {};
