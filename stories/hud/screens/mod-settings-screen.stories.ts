import { ModSettingsScreen } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Screens/ModSettingsScreen',
  ...widgetStory(ModSettingsScreen, { modId: 'combined-status' }, { over: [combinedStatus] }),
};

export const Basic = {};
