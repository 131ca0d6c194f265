import { DayClock } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default { title: 'HUD/DayClock', ...widgetStory(DayClock, { moonFrom: 'dusk' }) };

export const Basic = {};
