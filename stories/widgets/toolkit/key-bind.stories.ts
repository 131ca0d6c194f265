import { KeyBind } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/KeyBind',
  ...widgetStory(KeyBind, { text: 'Open the map', value: 'KeyM' }, { onPaper: true }),
};

export const Basic = {};
