import { Minibadge } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default { title: 'Widgets/Minibadge', ...widgetStory(Minibadge, { text: '14', src: 'log', label: 'Logs' }) };

export const Basic = {};
