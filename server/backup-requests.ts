// How a command reaches a running server, to have it copy shards whose saves are on other machines. It leaves a file in
// the server's folder, so whoever may read the save may ask for a backup, and no port has to be guarded.

import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { copyFile, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Handle } from '../core/ownership.js';
import { messageOf } from '../core/warn.js';
import type { Cluster } from '../net/shards/cluster.js';
import { readBackup, writeBackup, writeWhole, type BackupInfo } from './backup-file.js';

const POLL_MS = 500;

/** How long a server has to take a request up, and then to answer it. */
const [NOTICE_MS, ANSWER_MS] = [20_000, 600_000];

/** Answers each `backup-<id>.request` in a folder with `backup-<id>.done`, or with the reason in `….failed`. */
export function answerBackupRequests(folder: string, cluster: Cluster): Handle {
  let isBusy = false;
  const look = async () => {
    const name = (await readdir(folder)).find((each) => /^backup-[\da-f-]+\.request$/.test(each));
    if (!name) return;
    const base = join(folder, name.replace(/\.request$/, ''));
    await rm(`${base}.request`);
    try {
      await writeBackup(`${base}.done`, await cluster._copy());
    } catch (error) {
      await writeWhole(`${base}.failed`, (partial) => writeFile(partial, messageOf(error)));
    }
  };
  const timer = setInterval(() => {
    if (isBusy) return;
    isBusy = true;
    void look()
      .catch(() => {})
      .then(() => (isBusy = false));
  }, POLL_MS).unref();
  return { remove: () => clearInterval(timer) };
}

/** Has the server of a folder make a backup, and moves that to `file`. */
export async function requestBackup(folder: string, file: string): Promise<BackupInfo> {
  const base = join(folder, `backup-${randomUUID()}`);
  const [request, done, failed] = [`${base}.request`, `${base}.done`, `${base}.failed`];
  try {
    await writeFile(request, '');
    for (const start = performance.now(); !existsSync(done); await sleep(50)) {
      if (existsSync(failed)) throw new Error(await readFile(failed, 'utf8'));
      if (performance.now() - start > (existsSync(request) ? NOTICE_MS : ANSWER_MS))
        throw new Error(`the server of ${folder} did not answer`);
    }
    await writeWhole(file, (partial) => copyFile(done, partial));
    return (await readBackup(file)).info;
  } finally {
    for (const each of [request, done, failed]) await rm(each, { force: true });
  }
}
