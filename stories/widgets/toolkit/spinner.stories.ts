import { Spinner } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Spinner',
  ...widgetStory(
    Spinner,
    {
      text: 'Difficulty',
      value: 'wild',
      options: [
        { value: 'calm', label: 'Calm' },
        { value: 'wild', label: 'Wild' },
      ],
    },
    { onPaper: true },
  ),
};

export const Basic = {};
