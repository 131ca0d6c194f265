import { Dropdown } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Dropdown',
  ...widgetStory(
    Dropdown,
    { text: 'Season', value: 'Winter', options: ['Autumn', 'Winter', 'Spring', 'Summer'].map((value) => ({ value })) },
    { onPaper: true, height: 400 },
  ),
};

export const Basic = {};
