import { Dial } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/Dial',
  ...widgetStory(Dial, {
    label: 'Tides',
    hand: 0.3,
    segments: [
      { size: 2, color: '#3f8fd0' },
      { size: 1, color: '#e8c46a' },
    ],
  }),
};

export const Basic = {};
