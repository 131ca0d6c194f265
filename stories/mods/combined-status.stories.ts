import type { ArgTypes, Meta } from '@storybook/web-components-vite';
import type { ConfigEntry } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { stateArgs, stateArgTypes, stateFrom } from '../hud/state-controls.js';
import { scene, stockHud } from '../stage.js';

const entries = Object.entries<ConfigEntry>(combinedStatus.info.config);
const settings = entries.flatMap(([key, entry]) => (entry.type === 'section' ? [] : [{ key, entry }]));

function argTypeOf(entry: ConfigEntry): ArgTypes[string] {
  const common = {
    description: [entry.label, entry.hover].filter(Boolean).join('. '),
    table: { category: 'settings' },
  };
  if (entry.type === 'number')
    return { ...common, control: { type: 'range', min: entry.min, max: entry.max, step: entry.step } };
  if (entry.type !== 'choice') return { ...common, control: 'boolean' };
  return {
    ...common,
    control: 'inline-radio',
    options: entry.options.map((option) => (typeof option === 'object' ? option.value : option)),
  };
}

/** The bundled mod, with each of its settings as a control. */
const meta: Meta = {
  title: 'Mods/Combined Status',
  args: { ...Object.fromEntries(settings.map(({ key, entry }) => [key, entry.default])), ...stateArgs },
  argTypes: { ...Object.fromEntries(settings.map(({ key, entry }) => [key, argTypeOf(entry)])), ...stateArgTypes },
  render: (args, context) =>
    scene(
      context,
      async (container) => {
        const hud = await stockHud(container, [combinedStatus]);
        hud.setState(stateFrom(args));
        hud.setState({ player: { naughtiness: { current: 7, max: 50 }, beaverness: { current: 88, max: 100 } } });
        await hud.mods.configure('combined-status', Object.fromEntries(settings.map(({ key }) => [key, args[key]])));
        return hud;
      },
      480,
    ),
};
export default meta;

export const Defaults = {};
export const Detailed = {
  args: { statNumbers: 'detailed', season: 'compact', worldTemperature: true, unit: 'C', degrees: -4 },
};
export const TopCenter = { args: { position: 'top', season: 'micro', statNumbers: 'hover', degrees: 75 } };
