import type { RootDatabase } from 'lmdb';
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import type { Storage } from '../net/storage.js';

/** Holds the checksums of all other records, XORed together, so a lost or altered record shows. */
const CHECK_KEY = '#check';

// Without overlapping syncs, a commit has reached the disk when it resolves.
const OPTIONS = { encoding: 'string', overlappingSync: false, noSubdir: false } as const;

const checksum = (key: string, text: string | undefined) => (text === undefined ? 0 : crc32(`${key}\0${text}`));

/** The folders that this process has open. */
const opened = new Set<string>();

/** Keeps a world in an LMDB database in a folder, which is made if it is missing. One server at a time may use it. */
export function lmdbStorage(folder: string): Storage {
  const path = resolve(folder);
  const pidFile = join(path, 'server.pid');
  let db: RootDatabase<string, string> | undefined;
  let isClaimed = false;

  return {
    async load() {
      mkdirSync(path, { recursive: true });
      claim(path, pidFile);
      isClaimed = true;
      if (existsSync(join(path, 'data.mdb'))) await probe(path);
      db = (await import('lmdb')).open<string, string>({ path, ...OPTIONS });
      const records = new Map(db.getRange().map(({ key, value }) => [key, value] as const));
      const expected = Number(records.get(CHECK_KEY) ?? 0);
      records.delete(CHECK_KEY);
      if ([...records].reduce((sum, [key, text]) => sum ^ checksum(String(key), text), 0) !== expected) {
        throw new Error(`${path} is damaged: its records do not match their checksum`);
      }
      return records;
    },

    async write(changes) {
      const store = db!;
      // A child transaction is rolled back as a whole if any write in it fails.
      await store.childTransaction(() => {
        let sum = Number(store.get(CHECK_KEY) ?? 0);
        for (const [key, text] of changes) {
          sum ^= checksum(key, store.get(key)) ^ checksum(key, text);
          if (text === undefined) store.removeSync(key);
          else store.putSync(key, text);
        }
        store.putSync(CHECK_KEY, String(sum));
      });
    },

    async close() {
      await db?.close();
      if (isClaimed) rmSync(pidFile, { force: true });
      if (isClaimed) opened.delete(path);
      [db, isClaimed] = [undefined, false];
    },
  };
}

function claim(path: string, pidFile: string): void {
  const pid = existsSync(pidFile) ? Number(readFileSync(pidFile, 'utf8')) : 0;
  if (opened.has(path) || (pid !== process.pid && isRunning(pid))) {
    throw new Error(`process ${pid} is serving ${path} already. If it is not, delete server.pid there`);
  }
  writeFileSync(pidFile, String(process.pid));
  opened.add(path);
}

function isRunning(pid: number): boolean {
  try {
    // A killed process that nobody has waited for still answers a signal. Linux shows it as a zombie.
    const status = `/proc/${pid}/stat`;
    return pid > 0 && process.kill(pid, 0) && !(existsSync(status) && /\) Z /.test(readFileSync(status, 'utf8')));
  } catch {
    return false;
  }
}

/** LMDB trusts its file, and a damaged one can crash whoever reads it. So another process reads it first. */
async function probe(path: string): Promise<void> {
  const script = `const [, lmdb, options] = process.argv; for (const _ of require(lmdb).open(JSON.parse(options)).getRange());`;
  const args = [createRequire(import.meta.url).resolve('lmdb'), JSON.stringify({ path, ...OPTIONS, readOnly: true })];
  await promisify(execFile)(process.execPath, ['--eval', script, ...args], { timeout: 60_000, cwd: path }).catch(
    (cause: unknown) => {
      throw new Error(`${join(path, 'data.mdb')} is damaged, or is not an LMDB database`, { cause });
    },
  );
}
