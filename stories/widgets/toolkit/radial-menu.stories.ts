import { RadialMenu } from 'hudsmith';
import { icons } from '../../sample.js';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/RadialMenu',
  ...widgetStory(
    RadialMenu,
    { label: 'Quick use', radius: 130 },
    {
      extras: () => ({
        items: [
          { text: 'Berries', icon: icons.berries },
          { text: 'Wave' },
          { text: 'Log', icon: icons.log },
          { text: 'Sit', enabled: false },
          { text: 'Axe', icon: icons.axe },
        ],
      }),
    },
  ),
};

export const Basic = {};
