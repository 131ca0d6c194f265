import { Badge } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/Badge',
  ...widgetStory(Badge, { label: 'Food', src: 'berries', value: 65, max: 100, color: '#e0a526' }),
};

export const Basic = {};
export const Low = { args: { value: 12, warnBelow: 0.25, showNumber: true } };
export const NumberBelow = { args: { numberAt: 'below', showNumber: true } };
export const WithoutIcon = { args: { label: 'Mana', src: '', color: '#4488ff' } };
