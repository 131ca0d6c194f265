import { ControlsScreen } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default { title: 'Screens/ControlsScreen', ...widgetStory(ControlsScreen, {}, { over: [] }) };

export const Basic = {};
