import { TextEdit } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/TextEdit',
  ...widgetStory(TextEdit, { placeholder: 'Leave a note', maxLength: 100 }, { onPaper: true }),
};

export const Basic = {};
export const SeveralLines = { args: { lines: 3, text: 'Gone to the caves.\nBack by winter.' } };
