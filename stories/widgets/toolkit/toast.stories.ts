import { Toast } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Toast',
  ...widgetStory(Toast, { text: 'The hounds are coming.', tone: 'info', seconds: 0 }),
};

export const Basic = {};
export const Failure = { args: { text: 'The world could not be saved.', tone: 'error' } };
