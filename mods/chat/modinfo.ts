import type { ModInfo } from 'hudsmith/core';

const BUBBLE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" width="32" height="32" fill="#1c120a"><path d="M8 5h16a5 5 0 0 1 5 5v8a5 5 0 0 1-5 5h-9l-7 6v-6a5 5 0 0 1-5-5v-8a5 5 0 0 1 5-5z" fill="#fff6df" stroke="#1c120a" stroke-width="1.7" stroke-linejoin="round"/><circle cx="10" cy="14" r="1.9"/><circle cx="16" cy="14" r="1.9" fill="#b5402f"/><circle cx="22" cy="14" r="1.9"/></svg>`;

export const modinfo = {
  id: 'chat',
  name: 'Chat',
  version: '1.0.0',
  author: 'Hudsmith',
  description: 'Talk to everybody in the world, on every shard.',
  icon: `data:image/svg+xml,${encodeURIComponent(BUBBLE)}`,
  tags: ['multiplayer'],
  apiVersion: 1,
  side: 'both',
  config: {
    history: { type: 'number', label: 'Lines that a newcomer sees', min: 0, max: 200, step: 10, default: 50 },
    maxLength: { type: 'number', label: 'Characters in a line', min: 20, max: 300, step: 10, default: 150 },
    perMinute: { type: 'number', label: 'Lines a minute, for each player', min: 5, max: 120, step: 5, default: 30 },
    seconds: { type: 'number', label: 'Seconds that a line stays', min: 3, max: 60, default: 12, client: true },
  },
} as const satisfies ModInfo;
