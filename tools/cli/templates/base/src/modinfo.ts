import type { ModInfo } from 'hudsmith/core';
import icon from './icon.svg';

export const modinfo = {
  id: 'my-mod',
  name: 'My Mod',
  version: '0.1.0',
  description: 'Counts the minutes that you have played.',
  icon,
  // With none, it can still change the whole HUD. docs/sandbox.md lists the others.
  permissions: [],
  config: {
    goal: { type: 'number', label: 'Minutes to play', min: 10, max: 200, step: 10, default: 100 },
  },
} as const satisfies ModInfo;
