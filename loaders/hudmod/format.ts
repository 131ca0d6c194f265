import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { zipSync } from 'fflate';
import { isRecord } from '../../core/merge.js';
import { decodeText } from '../../core/text.js';
import { messageOf, quote } from '../../core/warn.js';
import { infoProblem, type ModInfo } from '../../modding/mod-info.js';
import { permissionsProblem } from '../common/permissions.js';
import { unzip, type ZipLimits } from '../common/zip.js';

export const LIMITS: ZipLimits = { megabytes: 32, unpackedMegabytes: 128, entries: 4000 };

const FORMAT_VERSION = 1;
const MAX_MANIFEST_BYTES = 4 * 1024 * 1024;

const MANIFEST = 'manifest.json';
export const [CLIENT, SERVER] = ['client.js', 'server.js'];

/** A `.hudmod` that has been read and checked. None of its code has run. */
export interface ModFile {
  /** Its icon and assets are paths within `files`. */
  readonly info: ModInfo;
  /** `client.js`, `server.js` if it has that half, and its assets, by path. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export const hashOf = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));

/** The bytes of a `.hudmod`. The same mod always gives the same ones. */
export function writeModFile({ info, files }: ModFile): Uint8Array {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  const manifest = {
    format: FORMAT_VERSION,
    info,
    files: Object.fromEntries(sorted.map(([path, bytes]) => [path, hashOf(bytes)])),
  };
  const entries = [[MANIFEST, new TextEncoder().encode(`${JSON.stringify(manifest, null, 2)}\n`)], ...sorted];
  // A zip holds local time, so this is the same date in every time zone.
  return zipSync(Object.fromEntries(entries), { level: 9, mtime: new Date(2000, 0, 1, 12) });
}

/** Reads a `.hudmod`, and checks all of it. It throws an error that names the cause. */
export function readModFile(bytes: Uint8Array): ModFile {
  try {
    const entries = unzip(bytes, LIMITS);
    // Zipping the mod's folder again, instead of its contents, puts everything one level down.
    const found = [...entries.keys()]
      .filter((path) => path === MANIFEST || path.endsWith(`/${MANIFEST}`))
      .sort((a, b) => a.length - b.length)[0];
    if (!found) throw new Error(`it has no ${MANIFEST}`);
    const { info, hashes } = parseManifest(entries.get(found)!);
    const files = Object.entries(hashes).map(([path, hash]) => {
      const content = entries.get(found.slice(0, -MANIFEST.length) + path.normalize());
      if (!content) throw new Error(`its file ${quote(path)} is missing`);
      if (hashOf(content) !== hash) throw new Error(`its file ${quote(path)} does not match its hash`);
      return [path, content] as const;
    });
    return { info, files: new Map(files) };
  } catch (error) {
    throw refusal(messageOf(error), error);
  }
}

export const refusal = (problem: string, cause?: unknown): Error =>
  new Error(`This mod file cannot be used: ${problem}.`, { cause });

/** Throws before a file that is too large has been read. */
export function checkSize(bytes: number): void {
  if (bytes > LIMITS.megabytes * 2 ** 20) throw refusal(`it is over ${LIMITS.megabytes} MB`);
}

function parseManifest(bytes: Uint8Array): { info: ModInfo; hashes: Record<string, unknown> } {
  if (bytes.length > MAX_MANIFEST_BYTES) throw new Error(`its ${MANIFEST} is over ${MAX_MANIFEST_BYTES / 2 ** 20} MB`);
  let manifest: unknown;
  try {
    manifest = JSON.parse(decodeText(bytes));
  } catch (error) {
    throw new Error(`its ${MANIFEST} is not JSON (${messageOf(error)})`, { cause: error });
  }
  const { format, info, files } = isRecord(manifest) ? manifest : ({} as Record<string, unknown>);
  if (typeof format === 'number' && format > FORMAT_VERSION) {
    throw new Error(`it is in format ${format}, from a newer release, and this one reads ${FORMAT_VERSION}`);
  }
  if (format !== FORMAT_VERSION || !isRecord(info) || !isRecord(files))
    throw new Error(`its ${MANIFEST} is not { format, info, files }`);
  const problem = infoProblem(info as unknown as ModInfo) ?? permissionsProblem(info.permissions);
  if (problem) throw new Error(problem);
  const code = info.side === 'server' ? SERVER : CLIENT;
  if (!(code in files)) throw new Error(`its ${MANIFEST} lists no ${code}`);
  return { info: info as unknown as ModInfo, hashes: files };
}
