import type { ModInfo } from 'hudsmith/core';
import { art } from './art.js';

export const modinfo = {
  id: 'player-notes',
  name: 'Player Notes',
  version: '1.0.0',
  author: 'Hudsmith',
  description: 'A board of notes that everybody in the world shares.',
  icon: art.note,
  tags: ['multiplayer'],
  apiVersion: 1,
  side: 'both',
  permissions: ['rpc'],
  config: {
    maxLength: { type: 'choice', label: 'Characters in a note', options: [100, 250, 500], default: 250 },
    history: { type: 'choice', label: 'Notes to keep', options: [5, 10, 20], default: 10 },
  },
} as const satisfies ModInfo;
