import type { ArgTypes } from '@storybook/web-components-vite';
import manifest from 'virtual:manifest';
import { icons } from './sample.js';

const ANCHORS = ['top-left', 'top', 'top-right', 'left', 'center', 'right', 'bottom-left', 'bottom', 'bottom-right'];

/** The choices behind the named types. */
const CHOICES: Record<string, string[]> = {
  Anchor: ANCHORS,
  'Anchor | Point': ANCHORS,
  ScaleMode: ['proportional', 'fixed', 'fill', 'standard'],
  FillDirection: ['right', 'left', 'up', 'down', 'horizontal', 'vertical', 'clockwise', 'counterclockwise'],
  Alignment: ['start', 'center', 'end', 'stretch', 'space-between'],
  Phase: ['day', 'dusk', 'night'],
  "MoonInfo['phase']": ['new', 'quarter', 'half', 'threeQuarter', 'full'],
};

function controlFor(name: string, type: string): ArgTypes[string] {
  const options =
    CHOICES[type] ?? (type.startsWith("'") ? type.split(' | ').map((word) => word.slice(1, -1)) : undefined);
  if (options) return { control: 'select', options };
  if (/src$/i.test(name)) return { control: 'select', options: ['', ...Object.keys(icons)], mapping: icons };
  if (['color', 'tint', 'outline'].includes(name)) return { control: 'color' };
  if (type === 'boolean') return { control: 'boolean' };
  if (type === 'number' || type === 'number | Point')
    return { control: { type: 'number', step: /scale|opacity|hand|Below|Above/i.test(name) ? 0.05 : 1 } };
  return { control: ['string', 'Label', 'Value'].includes(type) ? 'text' : 'object' };
}

/** A class's description, and its API as Storybook's table and controls, from the custom-elements manifest. */
export function apiOf(className: string): { description: string; argTypes: ArgTypes } {
  const declaration = manifest.modules.flatMap((module) => module.declarations).find(({ name }) => name === className)!;
  const argTypes: ArgTypes = {};
  const add = (category: string, name: string, description = '', rest: ArgTypes[string] = {}) =>
    (argTypes[rest.control ? name : `${category} ${name}`] = {
      name,
      description,
      control: false,
      ...rest,
      table: { category, ...rest.table },
    });

  // What every widget has is listed once, on Widget's own page.
  const isShared = (from = '') => className !== 'Widget' && ['Widget', 'Placed', 'WidgetElement'].includes(from);
  const placement = ['x', 'y', 'scale', 'rotation', 'opacity', 'tint', 'width', 'height', 'enabled', 'tooltip', 'bind'];
  for (const member of declaration.members ?? []) {
    const { kind, name, description, attribute, parameters = [], inheritedFrom } = member;
    if (isShared(inheritedFrom?.name) && !placement.includes(name)) continue;
    const type = member.type?.text.replace(' | undefined', '') ?? '';
    const table = { type: { summary: type }, defaultValue: { summary: member.default } };
    if (kind === 'method')
      add('methods', `${name}(${parameters.map((each) => each.name.replace(/^_/, '')).join(', ')})`, description);
    else if (isShared(inheritedFrom?.name)) add('from Widget', name, description, { ...controlFor(name, type), table });
    else
      add(attribute ? 'options and attributes' : 'other members', name, description, {
        ...(attribute && controlFor(name, type)),
        table,
      });
  }
  const extras = {
    events: declaration.events,
    'CSS parts': declaration.cssParts,
    'CSS variables': declaration.cssProperties,
  };
  for (const [category, entries = []] of Object.entries(extras))
    for (const { name, description } of entries) add(category, name, description);
  return { description: declaration.description ?? '', argTypes };
}
