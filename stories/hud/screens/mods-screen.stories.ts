import { ModsScreen } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { exampleMods } from '../../sample.js';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Screens/ModsScreen',
  ...widgetStory(ModsScreen, {}, { over: [combinedStatus, ...exampleMods] }),
};

export const Basic = {};
