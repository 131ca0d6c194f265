import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);
const PREFIX = 'inline/';

/** A Rollup plugin that gives `import url from 'package/font.woff2?inline'` the meaning that it has in Vite. */
export function inlineFiles() {
  const files = new Map();
  return {
    name: 'inline-files',
    resolveId(source) {
      if (!source.endsWith('.woff2?inline')) return null;
      const id = `\0${PREFIX}${source.split('/').at(-1).replace('.woff2?inline', '')}`;
      files.set(id, resolve(source.replace('?inline', '')));
      return id;
    },
    load: (id) =>
      files.has(id) ? `export default 'data:font/woff2;base64,${readFileSync(files.get(id), 'base64')}';` : null,
  };
}
