import type { Meta } from '@storybook/web-components-vite';
import { scene, stockHud } from '../stage.js';
import { stateArgs, stateArgTypes, stateFrom } from './state-controls.js';

/** What `createHud` gives. Hover over a badge, press Escape, or pick mods in the toolbar. */
const meta: Meta = {
  title: 'HUD/Stock HUD',
  args: stateArgs,
  argTypes: stateArgTypes,
  render: (args, context) =>
    scene(
      context,
      async (container) => {
        const hud = await stockHud(container);
        hud.setState(stateFrom(args));
        return hud;
      },
      480,
    ),
};
export default meta;

export const Survival = {};
