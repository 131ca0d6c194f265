import { PauseScreen } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { widgetStory } from '../../stage.js';

export default { title: 'Screens/PauseScreen', ...widgetStory(PauseScreen, {}, { over: [combinedStatus] }) };

export const Basic = {};
