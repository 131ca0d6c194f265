import type { Meta, StoryContext } from '@storybook/web-components-vite';
import { Tooltip, type Mod } from 'hudsmith';
import itemTooltip from '../../../examples/item-tooltip/modmain.js';
import { scene, stockHud, widgetStory } from '../../stage.js';

const overTheAxe = (mods: Mod[]) => (_: unknown, context: StoryContext) =>
  scene(context, async (container) => {
    const hud = await stockHud(container, mods);
    hud.controls.inventory.getTile('hands')!.setFocus();
    return hud;
  });

const meta: Meta = { title: 'Toolkit/Tooltip', ...widgetStory(Tooltip, {}), render: overTheAxe([]) };
export default meta;

export const Basic = {};
/** A widget's `createTooltip` puts any widget in place of the text. */
export const FromAMod = { render: overTheAxe([itemTooltip]) };
