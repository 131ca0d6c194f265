import type { ModInfo } from 'hudsmith/core';

const DIE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" width="32" height="32" fill="#1c120a"><rect x="4" y="4" width="24" height="24" rx="5" fill="#fff6df" stroke="#1c120a" stroke-width="1.7"/><circle cx="10.5" cy="10.5" r="2.3"/><circle cx="16" cy="16" r="2.3" fill="#b5402f"/><circle cx="21.5" cy="21.5" r="2.3"/></svg>`;

export const modinfo = {
  id: 'votes',
  name: 'Votes and Dice',
  version: '1.0.0',
  author: 'Hudsmith',
  description: 'Put a question to everybody in the world, or roll for it.',
  icon: `data:image/svg+xml,${encodeURIComponent(DIE)}`,
  tags: ['multiplayer'],
  apiVersion: 1,
  side: 'both',
  config: {
    voteSeconds: { type: 'number', label: 'Seconds to vote', min: 5, max: 120, default: 30 },
    cooldown: { type: 'number', label: "Seconds between a player's rolls, or votes", min: 0, max: 300, default: 30 },
  },
} as const satisfies ModInfo;
