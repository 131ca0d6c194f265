import { ScrollableList, Text } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/ScrollableList',
  ...widgetStory(
    ScrollableList,
    { label: 'Diary', height: 300 },
    {
      onPaper: true,
      height: 480,
      extras: () => ({
        items: Array.from({ length: 10_000 }, (_, i) => i + 1),
        row: (day: number) =>
          new Text({
            text: `Day ${day}. ${'Chopped wood. '.repeat(1 + (day % 5))}`,
            size: 17,
            wrap: true,
            align: 'left',
          }),
      }),
    },
  ),
};

export const Basic = {};
