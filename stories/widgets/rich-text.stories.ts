import { RichText } from 'hudsmith';
import { icons } from '../sample.js';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/RichText',
  ...widgetStory(
    RichText,
    {
      text: '[b]{name}[/b] found [icon=berries] [color=#fc0][i]ripe[/i] berries[/color]. Press [glyph=accept].',
      values: { name: 'Wren' },
      speed: 0,
    },
    { extras: () => ({ icons: { berries: icons.berries } }) },
  ),
};

export const Basic = {};

export const Typewriter = { args: { speed: 20 } };
