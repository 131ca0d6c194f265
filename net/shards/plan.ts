import { quote } from '../../core/warn.js';
import { plainJson } from '../values.js';

/** One of the servers that share a world. */
export interface ShardSpec {
  /** Up to 32 lowercase letters, digits, `-` and `_`. */
  readonly id: string;
  readonly tags?: readonly string[];
  /** Whatever the others should know of its world, such as its preset: anything that JSON can hold. */
  readonly world?: unknown;
  /** With this many users it is full. The default is no limit. */
  readonly maxPlayers?: number;
}

/** Which shards there are, and which of them this is. */
export interface Plan {
  readonly self: ShardSpec;
  readonly masterId: string;
  readonly ids: readonly string[];
  readonly otherIds: readonly string[];
}

const MAX_SHARDS = 32;
const MAX_SPEC_LENGTH = 64 * 1024;

/** A world that names no shards is a cluster of one. */
const ALONE: readonly ShardSpec[] = [{ id: 'master' }];

/** Checks a list of shards, whose first is the master. */
export function planOf(shards = ALONE, selfId = shards[0]?.id): Plan {
  if (!Array.isArray(shards) || !shards.length || shards.length > MAX_SHARDS)
    throw new RangeError(`"shards" must list 1 to ${MAX_SHARDS} shards, the master first.`);
  const ids = shards.map((spec: ShardSpec) => spec?.id);
  for (const [index, id] of ids.entries()) {
    if (typeof id !== 'string' || !/^[a-z\d][a-z\d_-]{0,31}$/.test(id) || id in {})
      throw new TypeError(`A shard's id is up to 32 lowercase letters, digits, "-" and "_", not ${quote(id)}.`);
    if (ids.indexOf(id) !== index) throw new Error(`Two shards have the id "${id}".`);
    const { maxPlayers = 0 } = shards[index] as ShardSpec;
    if (!Number.isInteger(maxPlayers) || maxPlayers < 0)
      throw new RangeError(`The maxPlayers of the shard "${id}" must be a whole number, not ${quote(maxPlayers)}.`);
    if (plainJson(shards[index], `The shard "${id}"`).length > MAX_SPEC_LENGTH)
      throw new RangeError(`The tags and world data of the shard "${id}" are over 64 kB.`);
  }
  const self = shards[ids.indexOf(selfId!)] as ShardSpec | undefined;
  if (!self) throw new RangeError(`There is no shard ${quote(selfId)}. This world has: ${ids.join(', ')}.`);
  return { self, masterId: ids[0]!, ids, otherIds: ids.filter((id) => id !== selfId) };
}
