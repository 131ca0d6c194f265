import { Panel, Text } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Panel',
  ...widgetStory(
    Panel,
    { heading: 'Journal', width: 320, movable: true },
    {
      extras: () => ({ children: [new Text({ text: 'This panel is movable. Drag it about.', size: 17, wrap: true })] }),
    },
  ),
};

export const Basic = {};
