import { TouchStick } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default { title: 'Toolkit/TouchStick', ...widgetStory(TouchStick, { size: 140, deadZone: 0.2 }) };

export const Basic = {};
