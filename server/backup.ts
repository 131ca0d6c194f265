import { messageOf } from '../core/warn.js';
import type { Authority } from '../net/authority/authority.js';
import { checkIsFree, writeBackup, type BackupInfo } from './backup-file.js';
import { requestBackup } from './backup-requests.js';
import { findSaves, openSave, readTogether, type LocalSave } from './local-saves.js';

/**
 * Writes all the shards of a world to one new file, as they were saved at one instant. `source` is the data folder of
 * a world, running or not, or any one of its shards in this process. If it rejects, there is no file.
 */
export async function backUpWorld(source: string | Authority, file: string): Promise<BackupInfo> {
  try {
    checkIsFree(file);
    return await (typeof source === 'string'
      ? fromFolder(source, file)
      : writeBackup(file, await source.cluster._copy()));
  } catch (error) {
    throw new Error(`No backup was made: ${messageOf(error).replace(/\.$/, '')}.`, { cause: error });
  }
}

async function fromFolder(data: string, file: string): Promise<BackupInfo> {
  const found: LocalSave[] = [];
  try {
    for (const path of findSaves(data)) found.push(await openSave(path));
    if (!found.length) throw new Error(`there is no save in ${data}`);
    const running = found.find(({ isServed }) => isServed);
    const { ids } = running ?? found[0]!;
    const saveOf = (id: string) => found.find(({ shardId }) => shardId === id);
    const missing = ids.filter((id) => !saveOf(id));

    // A shard that is not running here may be running elsewhere, and then only a server can reach its save.
    if (running && !ids.every((id) => saveOf(id)?.isServed)) {
      try {
        return await requestBackup(running.path, file);
      } catch (error) {
        if (missing.length || !/is out of reach/.test(messageOf(error))) throw error;
      }
    }
    if (missing.length)
      throw new Error(`the save of the shard "${missing[0]}" is not in ${data}. Start every shard, and try again`);
    // A shard that has been dropped from the list may still have players in its save.
    const saves = new Set([...ids.map((id) => saveOf(id)!), ...found.filter(({ shardId }) => !ids.includes(shardId))]);
    return await writeBackup(file, await readTogether([...saves]));
  } finally {
    for (const { db } of found) await db.close();
  }
}
