import { Image } from 'hudsmith';
import { icons } from '../sample.js';
import { widgetStory } from '../stage.js';

export default { title: 'Widgets/Image', ...widgetStory(Image, { src: 'campfire', width: 120, label: 'A campfire' }) };

export const Basic = {};
export const Tinted = { args: { tint: '#7cc4ff' } };
export const Animated = { args: { frames: [icons.log, icons.campfire], fps: 2 } };
export const NineSlice = { args: { src: 'frame', slice: 16, width: 320, height: 120, label: 'A frame' } };
