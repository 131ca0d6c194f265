import { Text } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default { title: 'Widgets/Text', ...widgetStory(Text, { text: 'Winter is three days away', size: 28 }) };

export const Basic = {};
export const Wrapped = {
  args: {
    text: 'Wrapped at its width, and cut off with an ellipsis once it has used its two lines.',
    size: 20,
    width: 260,
    maxLines: 2,
    align: 'left',
  },
};
export const Shrunk = { args: { text: 'Shrunk to fit its region', size: 60, width: 240, shrink: true, plate: true } };
