import { SeasonClock } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default { title: 'HUD/SeasonClock', ...widgetStory(SeasonClock, {}) };

export const Basic = {};
