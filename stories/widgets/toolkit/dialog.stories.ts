import { Dialog } from 'hudsmith';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Dialog',
  ...widgetStory(Dialog, {
    heading: 'Eat it?',
    text: 'These berries look a little odd.',
    buttons: [{ text: 'Keep them' }, { text: 'Eat' }],
  }),
};

export const Basic = {};
