// Notices saves by looking at the files.
//
// Editors save by writing in place, by renaming over a file, or by replacing a whole folder, perhaps through a link or
// on a network drive. Each of those defeats some watcher of Node's, and none defeats looking.

import { statSync } from 'node:fs';
import type { Subject } from './subject.js';

const POLL_MS = 100;

/** A text that changes whenever one of the files does, or one comes or goes. */
export function fingerprint(subject: Subject): string {
  const describe = (path: string) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? [path, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs] : [];
  };
  try {
    return [...new Set(subject.inputs())].sort().flatMap(describe).join('\0');
  } catch {
    return '';
  }
}

/** Calls `onChange` once a change from `told` has held still for one look. A large folder is looked at less often. */
export function watch(subject: Subject, told: string, onChange: () => void, last = told): void {
  const start = performance.now();
  const now = fingerprint(subject);
  if (now === last && now !== told) onChange();
  const next = () => watch(subject, now === last ? now : told, onChange, now);
  setTimeout(next, Math.max(POLL_MS, 5 * (performance.now() - start)));
}
