import { Badge, Column } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/Column',
  ...widgetStory(
    Column,
    { gap: 10 },
    {
      height: 480,
      extras: () => ({
        children: ['#c8382e', '#e0a526', '#9a5fb8', '#3f8fd0', '#6aa84f'].map(
          (color, i) => new Badge({ color, value: 90 - i * 15, label: `No. ${i + 1}` }),
        ),
      }),
    },
  ),
};

export const Basic = {};
