import { Tabs, Text } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Tabs',
  ...widgetStory(
    Tabs,
    { label: 'Journal', value: 0 },
    {
      onPaper: true,
      prepare(tabs) {
        for (const text of ['Quests', 'Map', 'Lore'])
          (tabs as Tabs).addTab(text, new Text({ text: `The page for ${text}` }));
      },
    },
  ),
};

export const Basic = {};
