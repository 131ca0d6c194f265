// A backup is gzipped lines of JSON. The first is the header, and each of the rest is `[shard id, key, text]`. The
// checksum at the end of the gzip stream shows a file that is damaged or cut short.

import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { isRecord } from '../core/merge.js';
import { messageOf } from '../core/warn.js';
import { planOf } from '../net/shards/plan.js';
import type { WorldCopy } from '../net/shards/snapshots.js';
import { explained } from './lmdb-folder.js';

const [FORMAT, VERSION] = ['hudsmith-backup', 1];

/** The most that a backup may unpack to, and the most in one of its lines, in UTF-16 units. */
const [MAX_LENGTH, MAX_LINE_LENGTH] = [2 ** 30, 2 ** 27];

/** What a backup holds. */
export interface BackupInfo {
  /** When it was made, as an ISO date. */
  readonly time: string;
  /** The ids of its shards, the master first. */
  readonly shards: readonly string[];
  /** How many records it has, of all shards. */
  readonly records: number;
}

export interface Backup {
  readonly id: string;
  readonly info: BackupInfo;
  readonly world: WorldCopy;
}

export function checkIsFree(file: string): void {
  if (existsSync(file)) throw new Error(`${file} exists already, and a backup is never written over a file`);
}

/** Makes sure that a file, or the names in a folder, are on the disk. */
export async function sync(path: string): Promise<void> {
  // Windows cannot open a folder, and has no need to.
  const handle = await open(path, process.platform === 'win32' ? 'r+' : 'r').catch(() => undefined);
  await handle?.sync().finally(() => handle.close());
}

/** Has `fill` write a file under another name, so that it is there whole or not at all. */
export async function writeWhole(file: string, fill: (partial: string) => Promise<void>): Promise<void> {
  const partial = `${file}.${randomUUID().slice(0, 8)}.partial`;
  try {
    await mkdir(dirname(file), { recursive: true });
    await fill(partial);
    await sync(partial);
    checkIsFree(file);
    await rename(partial, file);
    await sync(dirname(file));
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw explained(error, dirname(file));
  }
}

export async function writeBackup(file: string, world: WorldCopy): Promise<BackupInfo> {
  const records = [...world.values()].reduce((sum, { size }) => sum + size, 0);
  const info = { time: new Date().toISOString(), shards: [...world.keys()], records };
  function* chunks() {
    let chunk = `${JSON.stringify({ format: FORMAT, version: VERSION, id: randomUUID(), ...info })}\n`;
    let length = 0;
    for (const [shardId, save] of world) {
      for (const record of save) {
        const line = `${JSON.stringify([shardId, ...record])}\n`;
        checkLengths((length += line.length), line);
        if ((chunk += line).length < 65_536) continue;
        yield chunk;
        chunk = '';
      }
    }
    yield chunk;
  }
  // It holds the secret that signs guests' tokens.
  await writeWhole(file, (partial) => pipeline(chunks, createGzip(), createWriteStream(partial, { mode: 0o600 })));
  return info;
}

function checkLengths(length: number, line: string): void {
  if (length > MAX_LENGTH || line.length > MAX_LINE_LENGTH)
    throw new RangeError('it is over the limit of 1 GB, or of 128 MB for one record');
}

/** Reads and checks all of a backup. */
export async function readBackup(file: string): Promise<Backup> {
  let backup: Backup | undefined;
  const take = (line: unknown) => {
    if (!backup) return void (backup = readHeader(line));
    const [shardId, key, text] = line as unknown[];
    const save = backup.world.get(shardId as string);
    if (!save || typeof key !== 'string' || typeof text !== 'string') throw new Error('a record in it is damaged');
    save.set(key, text);
  };
  try {
    const text = createGunzip().setEncoding('utf8');
    // An error of either stream reaches the loop.
    pipeline(createReadStream(file), text).catch(() => {});
    let [rest, length] = ['', 0];
    for await (const chunk of text as AsyncIterable<string>) {
      const lines = chunk.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop()!;
      checkLengths((length += chunk.length), rest);
      for (const line of lines) take(JSON.parse(line));
    }
    const saves = [...(backup?.world.values() ?? [])];
    if (!backup || saves.reduce((sum, { size }) => sum + size, 0) !== backup.info.records)
      throw new Error('it is cut short');
    if (!saves.every((save) => save.has('meta'))) throw new Error('a shard in it has no save');
    return backup;
  } catch (error) {
    const isBroken = error instanceof SyntaxError || String((error as { code?: unknown }).code).startsWith('Z_');
    const reason = isBroken ? 'it is damaged, or is not a backup' : messageOf(error);
    throw new Error(`${file} cannot be read: ${reason}`, { cause: error });
  }
}

function readHeader(header: unknown): Backup {
  if (!isRecord(header) || header.format !== FORMAT) throw new Error('it is not a backup');
  const { version, id, time, shards, records } = header;
  if ((version as number) > VERSION)
    throw new Error(`it is in format ${version}, from a newer release, and this one reads ${VERSION}`);
  if (version !== VERSION || typeof id !== 'string' || typeof time !== 'string' || !Array.isArray(shards))
    throw new Error('its header is damaged');
  // The ids become the names of folders.
  const { ids } = planOf(shards.map((shardId: string) => ({ id: shardId })));
  return {
    id,
    info: { time, shards: ids, records: Number(records) },
    world: new Map(ids.map((each) => [each, new Map()])),
  };
}
