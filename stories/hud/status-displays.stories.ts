import { StatusDisplays } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default { title: 'HUD/StatusDisplays', ...widgetStory(StatusDisplays, {}, { height: 320 }) };

export const Basic = {};
