export const modinfo = {
  id: 'demo-hands',
  name: 'In Your Hands',
  version: '1.0.0',
  description: "Says what you are holding, above the demo's minimap.",
  permissions: [],
  games: { 'hudsmith-demo': '^1.0.0' },
} as const;
