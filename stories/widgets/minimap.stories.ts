import { Minimap } from 'hudsmith';
import { icons } from '../sample.js';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/Minimap',
  ...widgetStory(
    Minimap,
    { range: 50, heading: 30, rotates: false, shape: 'circle' },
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
