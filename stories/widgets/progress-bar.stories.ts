import { ProgressBar } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/ProgressBar',
  ...widgetStory(ProgressBar, {
    label: 'Boss health',
    value: 640,
    max: 1000,
    color: '#c8382e',
    width: 320,
    showNumber: true,
  }),
};

export const Basic = {};
