// Puts a backup in the place of a world's saves.
//
// Several folders cannot be changed in one step. So the new saves are first written in full beside the old, where a
// full disk harms nothing. Each folder is then marked, which keeps a server from opening it, and the marks come off
// only once every save has been swapped. A restore that is cut short thus leaves the old world, the new one, or marks.

import { existsSync, realpathSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, quote } from '../core/warn.js';
import { SELF, type Remembered } from '../net/shards/link.js';
import { COUNTERS, type Counters } from '../net/shards/post.js';
import { readBackup, sync, type Backup, type BackupInfo } from './backup-file.js';
import { DamagedError, DATA_FILE, folderOf, openDatabase, serverOf } from './lmdb-folder.js';
import { LOCK_FILE, PID_FILE, RESTORE_MARK } from './lmdb-folder.js';
import { lmdbStorage } from './lmdb-storage.js';
import { findSaves } from './local-saves.js';

interface RestoreOptions {
  /**
   * Restores only this shard's save, for a machine that runs no other. Every shard has to be restored from one file.
   */
  readonly shard?: string | undefined;
}

/** Where the new save is written, in the folder of the one that it replaces. */
const STAGING = 'restore.new';

/**
 * Replaces the saves in a data folder with those of a backup. No server may be running on them. The old saves are kept
 * in their folders, under the name that `replaced` gives, if there were any.
 */
export async function restoreWorld(
  file: string,
  data: string,
  { shard }: RestoreOptions = {},
): Promise<BackupInfo & { readonly replaced: string | undefined }> {
  const staged: string[] = [];
  let hasBegun = false;
  try {
    const backup = await readBackup(file);
    const { shards } = backup.info;
    if (shard !== undefined && !shards.includes(shard))
      throw new Error(`it has no shard ${quote(shard)}, only ${shards.join(', ')}`);
    const ids = shard === undefined ? shards : [shard];
    const folders = ids.map((id) => folderOf(data, id, shards[0]!));
    for (const folder of folders) await mkdir(folder, { recursive: true });
    const targets = folders.map((folder) => realpathSync(folder));
    // The save of a shard that was added since the backup has players who are in the backup too, so it goes as well.
    const old = findSaves(data).filter((path) => shard === undefined || targets.includes(path));
    for (const path of old) await checkIsIdle(path);

    for (const [index, id] of ids.entries()) {
      staged.push(join(targets[index]!, STAGING));
      await stage(staged[index]!, recordsOf(backup, id));
    }
    // Writing took a while, in which a server may have started.
    for (const path of old) await checkIsIdle(path);
    hasBegun = true;
    const replaced = `replaced-${new Date().toISOString().replace(/[:.]/g, '-')}.mdb`;
    await swap([...new Set([...old, ...targets])], replaced);
    return { ...backup.info, replaced: old.length ? replaced : undefined };
  } catch (error) {
    const outcome = hasBegun ? 'The restore has not finished, and has to be run again' : 'Nothing was restored';
    throw new Error(`${outcome}: ${messageOf(error).replace(/\.$/, '')}.`, { cause: error });
  } finally {
    for (const folder of staged) await rm(folder, { recursive: true, force: true });
  }
}

async function checkIsIdle(path: string): Promise<void> {
  if (!existsSync(join(path, DATA_FILE))) return;
  // A damaged save is what a restore is for.
  const db = await openDatabase(path).catch((error) =>
    error instanceof DamagedError ? undefined : Promise.reject(error),
  );
  const pid = db && serverOf(db, path);
  await db?.close();
  if (pid) throw new Error(`process ${pid} is serving ${path}. Stop every shard first`);
}

function recordsOf({ id, world }: Backup, shardId: string): Map<string, string> {
  const records = new Map(world.get(shardId));
  const change = <Value>(key: string, fields: Partial<Value>) =>
    records.has(key) && records.set(key, JSON.stringify({ ...JSON.parse(records.get(key)!), ...fields }));
  // With no session, the shard takes nothing that is on the bus now. With the id, it meets no shard that was left out.
  change<Counters>(COUNTERS, { sessionId: undefined });
  change<Remembered>(SELF, { backupId: id });
  return records;
}

async function stage(folder: string, records: Map<string, string>): Promise<void> {
  await rm(folder, { recursive: true, force: true });
  const storage = lmdbStorage(folder);
  try {
    await storage.load();
    await storage.write(records);
  } finally {
    await storage.close?.();
  }
}

async function swap(folders: readonly string[], replaced: string): Promise<void> {
  for (const folder of folders) await writeFile(join(folder, RESTORE_MARK), '').then(() => sync(folder));
  for (const folder of folders) {
    const [file, staged] = [join(folder, DATA_FILE), join(folder, STAGING, DATA_FILE)];
    if (existsSync(file)) await rename(file, join(folder, replaced));
    for (const name of [LOCK_FILE, PID_FILE]) await rm(join(folder, name), { force: true });
    if (existsSync(staged)) await rename(staged, file);
    await sync(folder);
  }
  for (const folder of folders) await rm(join(folder, RESTORE_MARK), { force: true }).then(() => sync(folder));
}
