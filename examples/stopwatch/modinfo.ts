export const modinfo = {
  id: 'stopwatch',
  name: 'Stopwatch',
  version: '1.0.0',
  description: 'Times your run, in any game.',
  permissions: [],
  config: {
    place: {
      type: 'choice',
      label: 'Place',
      options: ['top-left', 'top-right', 'left', 'right'],
      default: 'top-right',
    },
  },
} as const;
