import type { ModInfo } from 'hudsmith/core';

export const modinfo = {
  id: 'item-tooltip',
  name: 'Item Tooltip',
  version: '1.0.0',
  description: 'Tells all about the item that has the focus.',
  permissions: [],
  config: { wear: { type: 'toggle', label: 'Show durability', default: true } },
} as const satisfies ModInfo;
