import { Glyph } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default { title: 'Widgets/Glyph', ...widgetStory(Glyph, { control: 'accept', size: 24 }) };

export const Basic = {};
