import { Panel, Screen, Text } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Screens/Screen',
  ...widgetStory(
    Screen,
    { label: 'Camp', dim: true },
    {
      over: [],
      extras: () => ({
        children: [new Panel({ heading: 'Camp', children: [new Text({ text: 'Escape closes a screen.' })] })],
      }),
    },
  ),
};

export const Basic = {};
