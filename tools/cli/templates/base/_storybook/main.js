import { carryOwnership } from 'hudsmith/rollup';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

let count = 0;

/** Vite would copy an atlas into a built Storybook without the sheets that it names. */
const atlases = {
  name: 'atlases',
  apply: 'build',
  enforce: 'pre',
  load(id) {
    if (!id.endsWith('.json?url')) return null;
    const file = id.slice(0, -'?url'.length);
    const json = JSON.parse(new TextDecoder().decode(readFileSync(file)));
    const sheets = [json?.textures ?? json?.meta].flat().filter((sheet) => /^[^:]+$/.test(sheet?.image ?? ''));
    if (!sheets.length) return null;
    const emit = (path, source) => {
      const fileName = `atlases/${count++}${posix.extname(path)}`;
      this.emitFile({ type: 'asset', fileName, source });
      return fileName;
    };
    for (const sheet of sheets)
      sheet.image = `../${emit(sheet.image, readFileSync(posix.join(posix.dirname(file), sheet.image)))}`;
    return `export default ${JSON.stringify(emit(file, JSON.stringify(json)))};`;
  },
};

export default {
  framework: '@storybook/web-components-vite',
  stories: ['../stories/*.stories.ts'],
  core: { disableTelemetry: true },
  viteFinal: (config) => ({ ...config, plugins: [atlases, carryOwnership(), ...(config.plugins ?? [])] }),
};
