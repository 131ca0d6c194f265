import { Badge, defineMod, StatusDisplays, type HudState, type Patch } from 'hudsmith';
import { sampleState } from 'hudsmith/testing';
import { icons as demoIcons } from '../demo/client/art.js';

const frame = '<rect x="2" y="2" width="44" height="44" rx="12" fill="#f2e3c0" stroke="#1c120a" stroke-width="4"/>';

export const icons = {
  ...demoIcons,
  frame: `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" width="48" height="48">${frame}</svg>`)}`,
};

export const state = {
  player: {
    ...sampleState.player,
    hunger: { current: 34, max: 150 },
    inventory: [
      { name: 'Log', icon: icons.log, count: 14 },
      { name: 'Berries', icon: icons.berries, count: 6 },
      { name: 'Grass', icon: icons.grass, count: 22 },
      { name: 'Flint', icon: icons.flint, count: 3 },
      ...Array<null>(6).fill(null),
    ],
    equipped: {
      hands: { name: 'Axe', icon: icons.axe, durability: 0.64 },
      head: { name: 'Straw hat', icon: icons.hat, durability: 0.9 },
    },
  },
  world: { ...sampleState.world, time: 0.62 },
} satisfies Patch<HudState>;

export const exampleMods = [
  defineMod(
    {
      id: 'big-numbers',
      name: 'Big Numbers',
      version: '1.0.0',
      description: 'Makes the numbers on badges larger.',
      priority: -1,
      config: { size: { type: 'number', label: 'Text size', min: 16, max: 48, default: 24 } },
    },
    (mod) => void mod.addClassPostConstruct(Badge, (badge) => badge.num.setSize(mod.config.size)),
  ),
  defineMod({ id: 'thirst', name: 'Thirst', version: '0.3.1', description: 'Adds a badge of its own.' }, (mod) => {
    mod.addClassPostConstruct(StatusDisplays, ({ badges }) =>
      badges.addChild(new Badge({ label: 'Thirst', color: '#2aa5a0', value: 70 })),
    );
  }),
];
