import { Button, Menu } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Menu',
  ...widgetStory(
    Menu,
    { direction: 'column' },
    { extras: () => ({ children: ['Craft', 'Cook', 'Sleep'].map((text) => new Button({ text })) }) },
  ),
};

export const Basic = {};
