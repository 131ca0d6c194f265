import { Button } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default { title: 'Toolkit/Button', ...widgetStory(Button, { text: 'Light the fire' }) };

export const Basic = {};
export const Disabled = { args: { enabled: false } };
