import { Compass } from 'hudsmith';
import { icons } from '../sample.js';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/Compass',
  ...widgetStory(
    Compass,
    { heading: 30, span: 180 },
    {
      extras: () => ({
        blips: [
          { x: 20, y: -15, color: '#ff6a55' },
          { x: -12, y: -30, icon: icons.berries, size: 22 },
          { x: 200, y: 40, pin: true },
        ],
      }),
    },
  ),
};

export const Basic = {};
