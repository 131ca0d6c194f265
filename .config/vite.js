import { defaultClientConditions } from 'vite';
import { inlineFiles } from './inline-files.js';

/**
 * What the demo and Storybook share: `hudsmith` resolves to the source, and Lit runs without its development warnings.
 */
export const viteSettings = {
  plugins: [inlineFiles()],
  resolve: {
    conditions: ['hudsmith-source', ...defaultClientConditions.filter((name) => !name.includes('development'))],
  },
};
