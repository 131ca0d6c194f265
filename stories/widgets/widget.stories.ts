import { Image, Text, Widget } from 'hudsmith';
import { icons } from '../sample.js';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/Widget',
  ...widgetStory(
    Widget,
    { rotation: 10, scale: 1, opacity: 1 },
    {
      extras: () => ({
        children: [new Image({ src: icons.campfire, y: 24 }), new Text({ text: 'A group of two', y: -24 })],
      }),
    },
  ),
};

export const Basic = {};
