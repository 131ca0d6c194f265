import { mergeConfig } from 'vite';
import { createManifest } from '../manifest.js';
import { viteSettings } from '../vite.js';

const manifest = {
  name: 'manifest',
  resolveId: (id) => (id === 'virtual:manifest' ? `\0${id}` : null),
  load: (id) => (id === '\0virtual:manifest' ? `export default ${JSON.stringify(createManifest())}` : null),
};

export default {
  framework: '@storybook/web-components-vite',
  stories: ['../../stories/**/*.stories.ts'],
  addons: ['@storybook/addon-docs', '@storybook/addon-a11y'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  viteFinal: (config) =>
    mergeConfig(config, {
      ...viteSettings,
      plugins: [...viteSettings.plugins, manifest],
      build: { chunkSizeWarningLimit: 2000 },
    }),
};
