import { Digits, gridSheet } from 'hudsmith';
import { createArt } from '../../examples/huds/adventure/art.js';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/Digits',
  ...widgetStory(
    Digits,
    { label: 'Score', text: 1250, pad: 6, gap: 1, scale: 8 },
    {
      extras: () => ({ atlas: gridSheet(createArt().digits, { width: 3, height: 5 }) }),
      prepare: ({ style }) => (style.imageRendering = 'pixelated'),
    },
  ),
};

export const Basic = {};
