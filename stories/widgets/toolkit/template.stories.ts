import { Template, type HudState } from 'hudsmith';
import { html } from 'lit';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/Template',
  ...widgetStory(
    Template,
    {},
    {
      onPaper: true,
      extras: () => ({
        content: ({ world }: HudState) =>
          html`Day <i>${world.day}</i> of <u>${world.season}</u> <button>A native button</button>`,
      }),
    },
  ),
};

export const Basic = {};
