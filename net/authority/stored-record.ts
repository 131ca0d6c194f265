// How the record of an entity or a player is written in a save.
//
// Version 1 is the record as plain JSON, and has no `version`. A record is written as version 2 only if it needs to be:
// if its components saved a value that JSON lacks, which `values.ts` tags, or if it is a player's and has children.

import { isEntityRecord, type EntityRecord } from '../../core/entities/records.js';
import { isRecord } from '../../core/merge.js';
import { asJson, pack, unpack } from '../values.js';

/** A player's record, or that of an entity which travels with one. */
export interface FamilyRecord extends EntityRecord {
  readonly children?: readonly FamilyRecord[] | undefined;
  /** The child's `travels`. */
  readonly travels?: boolean | undefined;
}

const VERSION = 2;

const isFamilyRecord = (value: unknown): value is FamilyRecord => {
  const { children = [] } = (value ?? {}) as { children?: unknown };
  return isEntityRecord(value) && Array.isArray(children) && children.every(isFamilyRecord);
};

/** Reads a record. It throws, with words that follow the record's name, if it cannot. */
export function parseRecord(text: string): FamilyRecord {
  let record: unknown;
  try {
    record = JSON.parse(text);
    if (isRecord(record) && record.version === VERSION) record = unpack({ ...record, version: undefined }, true);
  } catch {
    record = undefined;
  }
  if (isRecord(record) && (record.version as number) > VERSION)
    throw new Error(`is in format ${record.version}, from a newer release, and this one reads ${VERSION}`);
  if (!isFamilyRecord(record)) throw new Error('is damaged');
  return record;
}

/** Returns what writes a record. `warn` is told of a value that JSON will leave out or empty. A BigInt throws. */
export function recordWriter(warn: (problem: string) => void): (record: FamilyRecord) => string {
  const json = asJson((problem, value) => {
    if (typeof value === 'bigint') throw new TypeError(problem);
    warn(problem);
  });

  function packed(record: FamilyRecord): FamilyRecord {
    const components = pack(record.components, json, record.prefab) as FamilyRecord['components'];
    const children = record.children?.map(packed);
    return components === record.components && !children ? record : { ...record, components, children };
  }

  return (record) => {
    const fit = packed(record);
    return JSON.stringify(fit === record ? record : { ...fit, version: VERSION });
  };
}
