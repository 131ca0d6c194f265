import type { Meta, StoryObj } from '@storybook/web-components-vite';
import type { HudRoot } from 'hudsmith';
import { start as adventure } from '../../examples/huds/adventure/main.js';
import { start as racer } from '../../examples/huds/racer/main.js';
import { start as raid } from '../../examples/huds/raid/main.js';
import { start as shooter } from '../../examples/huds/shooter/main.js';
import stopwatch from '../../examples/stopwatch/modmain.js';
import { scene } from '../stage.js';

/** Four HUDs from `examples/huds`, each over a scene that answers input. The same mod runs in all of them. */
const meta: Meta = { title: 'HUD/Genres', tags: ['!autodocs'], args: { stopwatch: true }, globals: { scene: 'night' } };
export default meta;

const storyOf = (start: (container: HTMLElement) => HudRoot): StoryObj => ({
  render: (args, context) =>
    scene(context, async (container) => {
      const hud = start(container);
      if (args.stopwatch) await hud.mods.add(stopwatch);
      return hud;
    }),
});

export const Adventure = storyOf(adventure);
export const Shooter = storyOf(shooter);
export const Racer = storyOf(racer);
export const Raid = storyOf(raid);
