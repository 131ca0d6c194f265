import { Log } from 'hudsmith';
import { widgetStory } from '../stage.js';

export default {
  title: 'Widgets/Log',
  ...widgetStory(
    Log,
    { maxLines: 5, seconds: 0, size: 20, width: 360 },
    {
      prepare(log) {
        (log as Log).add('Wren has joined.');
        (log as Log).add('[b][color=#fc0]{name}:[/color][/b] {text}', {
          name: 'Wren',
          text: 'What I type stays [b]text[/b].',
        });
      },
    },
  ),
};

export const Basic = {};
