import type { ModInfo } from 'hudsmith/core';
import icon from './icon.svg';

export const modinfo = {
  id: 'my-mod',
  name: 'My Mod',
  version: '0.1.0',
  description: 'Counts the days that you have survived.',
  icon,
  config: {
    goal: { type: 'number', label: 'Days to survive', min: 10, max: 200, step: 10, default: 100 },
  },
} as const satisfies ModInfo;
