import { Slider } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Slider',
  ...widgetStory(Slider, { text: 'Volume', value: 70, min: 0, max: 100, step: 5 }, { onPaper: true }),
};

export const Basic = {};
