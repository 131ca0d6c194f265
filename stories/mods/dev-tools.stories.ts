import type { Meta } from '@storybook/web-components-vite';
import { createHud } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import devTools from 'hudsmith/mods/dev-tools';
import automation from '../../examples/automation.js';
import { state } from '../sample.js';
import { scene } from '../stage.js';

/** With no adapter, Dev Tools edits the HUD's state. The `]` key opens and closes the menu. */
const meta: Meta = {
  title: 'Mods/Dev Tools',
  args: { opens: 'menu', automation: false },
  argTypes: { opens: { control: 'inline-radio', options: ['menu', 'inspector'] } },
  parameters: { docs: { story: { inline: false, height: '560px' } } },
  render: (args, context) =>
    scene(context, async (container) => {
      const mods = [combinedStatus, devTools, ...(args.automation ? [automation] : [])];
      const hud = await createHud(container, { mods, state, storage: null });
      hud.mods.getApi(devTools)?.[args.opens === 'menu' ? 'openMenu' : 'openInspector']();
      return hud;
    }),
};
export default meta;

export const Menu = {};

export const Extended = { args: { automation: true } };

export const Inspector = { args: { opens: 'inspector' } };
