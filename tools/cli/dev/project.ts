import { watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { Project } from '../build/project.js';
import { packageRoot } from '../package.js';
import type { Subject } from './subject.js';

/** Editors save in several steps. */
const SETTLE_MS = 60;

/** A mod in TypeScript. */
export function projectIn(folder: string): Subject {
  const project = new Project(folder);
  const watched = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  return {
    folder: project.sourceFolder,
    script: 'dist/preview.js',
    route: '/mod.hudmod',
    build: async () => (await project.build()).bytes,
    watch(onChange) {
      const settle = () => {
        clearTimeout(timer);
        timer = setTimeout(onChange, SETTLE_MS);
      };
      // Folders are watched, not files, since many editors replace a file to save it.
      for (const place of [project.sourceFolder, ...[...project.inputs].map(dirname)]) {
        if (watched.has(place) || place.includes('node_modules') || place.startsWith(join(packageRoot, 'dist')))
          continue;
        watched.add(place);
        try {
          const recursive = place === project.sourceFolder && place.endsWith('src');
          watch(place, { recursive }, settle).on('error', () => watched.delete(place));
        } catch {
          watched.delete(place);
        }
      }
    },
  };
}
