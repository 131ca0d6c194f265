import type { ModInfo } from 'hudsmith/core';
import icon from './icon.svg';

export const modinfo = {
  id: 'my-mod',
  name: 'My Mod',
  version: '0.1.0',
  description: 'A button that everybody in the world cheers with.',
  icon,
  side: 'both',
  permissions: ['world', 'rpc'],
  config: {
    step: { type: 'number', label: 'Cheers for each press', min: 1, max: 10, default: 1 },
  },
} as const satisfies ModInfo;
