import { List, ProgressBar, Row, Text } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/List',
  ...widgetStory(
    List,
    {
      label: 'Party',
      items: [
        { id: 'Wren', health: 80 },
        { id: 'Moss', health: 35 },
        { id: 'Flint', health: 100 },
      ],
    },
    {
      extras: () => ({
        row: () =>
          new Row({
            children: [new Text({ bind: '.id', width: 70 }), new ProgressBar({ label: 'Health', bind: '.health' })],
          }),
      }),
    },
  ),
};

export const Basic = {};
