import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Project } from '../build/project.js';
import { packageRoot } from '../package.js';
import type { Subject } from './subject.js';

/** What editors keep beside a file while it is open. */
const SCRATCH = /^\.|~$|\.(swp|tmp)$/;

/** A mod in TypeScript or JavaScript. */
export function projectIn(folder: string): Subject {
  const project = new Project(folder);
  const isAuthors = (path: string) => !path.includes('node_modules') && !path.startsWith(join(packageRoot, 'dist'));
  const filesIn = (place: string) => {
    try {
      return readdirSync(place).flatMap((name) => (SCRATCH.test(name) ? [] : join(place, name)));
    } catch {
      return [];
    }
  };
  return {
    folder: project.sourceFolder,
    script: 'dist/preview.js',
    route: '/mod.hudmod',
    // The preview plays the server's part in the page.
    build: async () => (await project.build('browser')).bytes,
    inputs() {
      const used = [...project.inputs].filter(isAuthors);
      // A build may have failed for want of a file that is about to appear beside one of these.
      const nearby = [...new Set([project.sourceFolder, ...used.map(dirname)])].flatMap(filesIn);
      return [...used, ...nearby, join(folder, 'tsconfig.json'), join(folder, 'package-lock.json')];
    },
  };
}
