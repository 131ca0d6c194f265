import { Moon } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default { title: 'HUD/Moon', ...widgetStory(Moon, { phase: 'quarter', scale: 2 }) };

export const Basic = {};
