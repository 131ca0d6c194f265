import { Checkbox } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Checkbox',
  ...widgetStory(Checkbox, { text: 'Show hints', value: true }, { onPaper: true }),
};

export const Basic = {};
