// Reads the saves in a data folder, whether or not servers are writing to them.
//
// The saves fit together if they are as they all were at one instant, since that is what a power cut at that instant
// would leave. LMDB gives a reader a view that later writes do not change. So this takes a view of every save, and then
// looks at each again: if none has changed, there was an instant at which all the views were the latest.

import type { Transaction } from 'lmdb';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SELF, type Remembered } from '../net/shards/link.js';
import { COUNTERS, type Counters } from '../net/shards/post.js';
import type { WorldCopy } from '../net/shards/snapshots.js';
import { DATA_FILE, openDatabase, readRecords, RESTORE_MARK, serverOf, type Database } from './lmdb-folder.js';

export interface LocalSave {
  readonly shardId: string;
  readonly path: string;
  readonly db: Database;
  readonly isServed: boolean;
  /** The world's shards as this save knows them, the master first. */
  readonly ids: readonly string[];
}

const MAX_ATTEMPTS = 1000;

/** The folders in a data folder that hold a save, or are in the middle of a restore. The master's is first. */
export function findSaves(data: string): string[] {
  const shards = join(data, 'shards');
  const folders = [data, ...(existsSync(shards) ? readdirSync(shards).map((name) => join(shards, name)) : [])];
  const isSave = (folder: string) => [DATA_FILE, RESTORE_MARK].some((name) => existsSync(join(folder, name)));
  return folders.filter(isSave).map((folder) => realpathSync(folder));
}

export async function openSave(path: string): Promise<LocalSave> {
  if (existsSync(join(path, RESTORE_MARK))) throw new Error(`a restore of ${path} has not finished`);
  const db = await openDatabase(path);
  const { shardId = 'master', ids, addresses = {} } = JSON.parse(db.get(SELF) ?? '{}') as Partial<Remembered>;
  return { shardId, path, db, isServed: !!serverOf(db, path), ids: ids ?? [shardId, ...Object.keys(addresses)] };
}

const lastWriteOf = (db: Database) => (db.getStats() as { lastTxnId: number }).lastTxnId;

/** The records of some saves, as they all were at one instant. */
export async function readTogether(saves: readonly LocalSave[]): Promise<WorldCopy> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const views: Transaction[] = [];
    try {
      const before = saves.map(({ db }) => lastWriteOf(db));
      for (const { db } of saves) {
        db.resetReadTxn();
        views.push(db.useReadTransaction());
      }
      if (saves.length === 1 || saves.every(({ db }, index) => lastWriteOf(db) === before[index]))
        return checked(new Map(saves.map(({ shardId, db, path }, i) => [shardId, readRecords(db, path, views[i])])));
    } finally {
      for (const view of views) view.done();
    }
    await sleep(1);
  }
  throw new Error('the saves never stood still together');
}

/** Throws if the saves disagree on what has passed between them, as when one was left behind by a shard that moved. */
function checked(world: WorldCopy): WorldCopy {
  const countersOf = (shardId: string) => JSON.parse(world.get(shardId)!.get(COUNTERS) ?? '{}') as Partial<Counters>;
  for (const [shardId, save] of world)
    if (!save.has('meta')) throw new Error(`the shard "${shardId}" has not saved yet`);
  for (const from of world.keys()) {
    for (const to of world.keys()) {
      const [{ sent = 0, confirmed }, applied] = [countersOf(from), countersOf(to).applied?.[from] ?? 0];
      // Only a save that has `confirmed` counts every number that its shard has ever used.
      const stale = !confirmed ? undefined : applied > sent ? from : (confirmed[to] ?? 0) > applied ? to : undefined;
      if (stale)
        throw new Error(`the save of the shard "${stale}" here is older than the others. Is it run elsewhere?`);
    }
  }
  return world;
}
