import { ProgressBar } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/ProgressBar',
  ...widgetStory(ProgressBar, {
    label: 'Boss health',
    value: 640,
    max: 1000,
    color: '#c8382e',
    width: 320,
    showNumber: true,
  }),
};

export const Basic = {};

export const Segments = { args: { segments: 5, trail: true } };
export const Arc = { args: { arc: [-135, 135], segments: 12, gap: 4, thickness: 16, width: 140, height: 140 } };
export const Pictures = { args: { src: 'berries', segments: 5, steps: 2, width: 240, height: 46, showNumber: false } };
