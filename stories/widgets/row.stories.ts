import { Badge, Row } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/Row',
  ...widgetStory(
    Row,
    { gap: 10 },
    {
      extras: () => ({
        children: ['#c8382e', '#e0a526', '#9a5fb8', '#3f8fd0', '#6aa84f'].map(
          (color, i) => new Badge({ color, value: 90 - i * 15, label: `No. ${i + 1}` }),
        ),
      }),
    },
  ),
};

export const Basic = {};
