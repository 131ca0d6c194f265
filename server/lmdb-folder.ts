// A folder that holds one shard's save: opening it safely, and finding out who is serving it.
//
// `server.pid` names the process that serves a folder, but a number alone proves nothing. After a crash it may have
// gone to another program, and in containers every server has the same one. LMDB keeps a table of the processes that
// have the database open, backed by locks that the system drops when a process ends. So the folder is in use only if
// the process that `server.pid` names is in that table.

import type { RootDatabase, Transaction } from 'lmdb';
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { messageOf } from '../core/warn.js';

export type Database = RootDatabase<string, string>;

export const [DATA_FILE, LOCK_FILE, PID_FILE] = ['data.mdb', 'lock.mdb', 'server.pid'];

/** It is in a folder while a restore is changing that. */
export const RESTORE_MARK = 'restore.unfinished';

/** Holds the checksums of all other records, XORed together, so a lost or altered record shows. */
export const CHECK_KEY = '#check';

export const checksum = (key: string, text: string | undefined): number =>
  text === undefined ? 0 : crc32(`${key}\0${text}`);

// Without overlapping syncs, a commit has reached the disk when it resolves. With batching by event turn, the library
// makes a promise that nobody can reach, and a failed commit would reject it and end the process.
const OPTIONS = { encoding: 'string', overlappingSync: false, eventTurnBatching: false, noSubdir: false } as const;

/** The real paths of the folders that this process is serving. */
export const served = new Set<string>();

export class DamagedError extends Error {}

export const inUse = (who: string, path: string): Error => new Error(`${who} is serving ${path} already`);

/**
 * LMDB locks a byte for each process id, so a process with the same id in another container cannot read. The library
 * tries for ten seconds, and then trips over the transaction that it did not get.
 */
const isTwin = (message: string) => /of null \(reading '\w+'\)|temporarily unavailable/.test(message);

/** Where a shard's save is. The master's is where that of a world without shards is, so that one can grow. */
export const folderOf = (data: string, shardId: string, masterId: string): string =>
  shardId === masterId ? data : join(data, 'shards', shardId);

export async function openDatabase(path: string): Promise<Database> {
  const file = join(path, DATA_FILE);
  const isNew = !existsSync(file);
  if (isNew || !existsSync(join(path, LOCK_FILE))) checkRoom(path);
  // A database that this process is serving has been read already.
  if (!isNew && !served.has(path)) await probe(path);
  try {
    const db = (await import('lmdb')).open<string, string>({ path, ...OPTIONS });
    // The first read enters this process in LMDB's table.
    db.get(CHECK_KEY);
    return db;
  } catch (error) {
    if (isTwin(messageOf(error))) throw inUse('another process', path);
    // What a full disk leaves of a new database would be taken for a damaged one.
    if (isNew) rmSync(file, { force: true });
    throw explained(error, path);
  }
}

/** LMDB maps a new lock file into memory before it has room on the disk, and on a full disk that kills the process. */
function checkRoom(path: string): void {
  const file = join(path, `room-${process.pid}.tmp`);
  try {
    writeFileSync(file, new Uint8Array(64 * 1024));
  } catch (error) {
    throw explained(error, path);
  } finally {
    rmSync(file, { force: true });
  }
}

/** Every record, checked. */
export function readRecords(db: Database, path: string, transaction?: Transaction): Map<string, string> {
  const records = new Map(db.getRange({ transaction }).map(({ key, value }) => [key, value] as const));
  const expected = Number(records.get(CHECK_KEY) ?? 0);
  records.delete(CHECK_KEY);
  if ([...records].reduce((sum, [key, text]) => sum ^ checksum(String(key), text), 0) !== expected)
    throw new DamagedError(`${path} is damaged: its records do not match their checksum`);
  return records;
}

/** The id of the process that is serving a folder, if any is. */
export function serverOf(db: Database, path: string): number | undefined {
  if (served.has(path)) return process.pid;
  const file = join(path, PID_FILE);
  const pid = existsSync(file) ? Number(readFileSync(file, 'utf8')) : 0;
  db.readerCheck();
  const readers = String(db.readerList()).match(/^ *\d+/gm) ?? [];
  return pid !== process.pid && readers.map(Number).includes(pid) ? pid : undefined;
}

/** An error of LMDB's or of the system's, with a message that an operator can act on. */
export function explained(error: unknown, path: string): Error {
  const { code } = (error ?? {}) as { code?: unknown };
  const is = (name: 'ENOSPC' | 'EDQUOT' | 'EFBIG' | 'EIO') => code === name || code === constants.errno[name];
  // LMDB reports a write that was cut short as an I/O error.
  if (is('ENOSPC') || (is('EIO') && isNearlyFull(path))) return new Error('the disk is full', { cause: error });
  if (is('EDQUOT')) return new Error('the disk quota is used up', { cause: error });
  if (is('EFBIG')) return new Error('the save is as large as a file may be here', { cause: error });
  return error instanceof Error ? error : new Error(messageOf(error));
}

function isNearlyFull(path: string): boolean {
  try {
    const { bavail, bsize } = statfsSync(path);
    return bavail * bsize < 1024 * 1024;
  } catch {
    return false;
  }
}

const PROBE = `
  const [, lmdb, options] = process.argv;
  const { open } = require(lmdb);
  const say = (text) => require('node:fs').writeSync(1, text);
  say('reading ');
  try {
    for (const _ of open(JSON.parse(options)).getRange());
  } catch (error) {
    say(error.code + ' ' + error.message);
    process.exit(1);
  }`;

/** The signals with which reading a bad file ends. Any other was sent by somebody. */
const CRASHES = ['SIGSEGV', 'SIGBUS', 'SIGABRT', 'SIGILL', 'SIGFPE', 'SIGTRAP'];

/** LMDB trusts its file, and a damaged one can crash whoever reads it. So another process reads it first. */
function probe(path: string): Promise<void> {
  const args = [createRequire(import.meta.url).resolve('lmdb'), JSON.stringify({ path, ...OPTIONS, readOnly: true })];
  // The game's own options, such as a debugger or a loader, are not for this child. Yarn's finds the library, though.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', ...(!process.versions.pnp && { NODE_OPTIONS: '' }) };
  const file = join(path, DATA_FILE);
  return new Promise((resolve, reject) => {
    execFile(process.execPath, ['--eval', PROBE, ...args], { timeout: 600_000, env }, (cause, output) => {
      if (!cause) return resolve();
      const [, code, message] = /^reading (\S+) (.*)/s.exec(output) ?? [];
      const { EACCES, EPERM, EROFS, ENOSPC, ENOMEM, EMFILE } = constants.errno;
      if (isTwin(output)) return reject(inUse('another process', path));
      const isSystems = [EACCES, EPERM, EROFS, ENOSPC, ENOMEM, EMFILE].includes(Number(code));
      if (output.startsWith('reading') && !isSystems && (!cause.signal || CRASHES.includes(cause.signal)))
        return reject(new DamagedError(`${file} is damaged, or is not an LMDB database`, { cause }));
      const reason = message ?? `the process that reads it first ended with ${cause.signal ?? cause.code}`;
      reject(new Error(`${file} could not be checked: ${reason}`, { cause }));
    });
  });
}
