import type { ModInfo } from 'hudsmith/core';

const WRENCH =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" width="32" height="32"><path fill="#b9c2c9" stroke="#1c120a" stroke-width="1.7" stroke-linejoin="round" d="m23 3-5 5 1 5 5 1 5-5c1 7-5 11-10 9L8 29c-3 2-7-2-5-5l11-11C12 8 16 2 23 3z"/></svg>';

export const modinfo = {
  id: 'dev-tools',
  name: 'Dev Tools',
  version: '1.0.0',
  author: 'Hudsmith',
  description: 'A menu of commands, a console object and a widget inspector, which other mods can extend.',
  icon: `data:image/svg+xml,${encodeURIComponent(WRENCH)}`,
  tags: ['tools'],
  apiVersion: 1,
} as const satisfies ModInfo;
