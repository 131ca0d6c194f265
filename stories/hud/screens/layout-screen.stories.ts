import { LayoutScreen } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { widgetStory } from '../../stage.js';

export default { title: 'Screens/LayoutScreen', ...widgetStory(LayoutScreen, {}, { over: [combinedStatus] }) };

export const Basic = {};
