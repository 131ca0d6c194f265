import { defaultClientConditions } from 'vite';

/** What the demo and Storybook share: `hudsmith` resolves to the source, and Lit runs without its development warnings. */
export const viteSettings = {
  resolve: {
    conditions: ['hudsmith-source', ...defaultClientConditions.filter((name) => !name.includes('development'))],
  },
};
