import { ImageButton } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/ImageButton',
  ...widgetStory(ImageButton, { src: 'campfire', tooltip: 'Build a campfire', framed: true, width: 64, height: 64 }),
};

export const Basic = {};
