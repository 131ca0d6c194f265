import { existsSync, mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Storage } from '../net/storage.js';
import { CHECK_KEY, checksum, explained, openDatabase, PID_FILE, readRecords } from './lmdb-folder.js';
import { inUse, RESTORE_MARK, served, serverOf, type Database } from './lmdb-folder.js';

/** Keeps a world in an LMDB database in a folder, which is made if it is missing. One server at a time may use it. */
export function lmdbStorage(folder: string): Storage {
  let path = resolve(folder);
  let db: Database | undefined;
  let isClaimed = false;
  /** The checksums that this server may have left in the database. There are two after a commit has failed. */
  let ownSums = new Set<number>();

  return {
    async load() {
      mkdirSync(path, { recursive: true });
      path = realpathSync(path);
      if (existsSync(join(path, RESTORE_MARK)))
        throw new Error(`a restore of ${path} has not finished. If it was cut short, run it again`);
      if (served.has(path)) throw inUse(`process ${process.pid}`, path);
      db = await openDatabase(path);
      claim(db, path);
      isClaimed = true;
      db.resetReadTxn();
      ownSums = new Set([Number(db.get(CHECK_KEY) ?? 0)]);
      return readRecords(db, path);
    },

    async write(changes) {
      const store = db!;
      let sum = 0;
      try {
        // A child transaction is rolled back as a whole if any write in it fails.
        await store.childTransaction(() => {
          const stored = (sum = Number(store.get(CHECK_KEY) ?? 0));
          if (!ownSums.has(stored)) throw new Error(`another process has written to ${path}`);
          for (const [key, text] of changes) {
            sum ^= checksum(key, store.get(key)) ^ checksum(key, text);
            if (text === undefined) store.removeSync(key);
            else store.putSync(key, text);
          }
          store.putSync(CHECK_KEY, String(sum));
          ownSums = new Set([stored, sum]);
        });
        ownSums = new Set([sum]);
      } catch (error) {
        // The cause of a failed commit comes as a second rejection, which would end the process if nobody took it.
        const { commitError } = error as { commitError?: Promise<never> };
        throw explained(commitError ? await commitError.catch((cause: unknown) => cause) : error, path);
      }
    },

    async close() {
      if (isClaimed) rmSync(join(path, PID_FILE), { force: true });
      await db?.close();
      if (isClaimed) served.delete(path);
      [db, isClaimed] = [undefined, false];
    },
  };
}

function claim(db: Database, path: string): void {
  try {
    // One process at a time is in a write transaction, so of two that start together, the second sees the first.
    db.transactionSync(() => {
      const pid = serverOf(db, path);
      if (pid) throw inUse(`process ${pid}`, path);
      writeFileSync(join(path, PID_FILE), String(process.pid));
    });
    served.add(path);
  } catch (error) {
    throw explained(error, path);
  }
}
