import type { EntityRecord } from '../../core/entities/records.js';
import { isRecord } from '../../core/merge.js';
import { messageOf } from '../../core/warn.js';
import type { Storage } from '../storage.js';
import { parseRecord, recordWriter, type FamilyRecord } from './stored-record.js';

const SAVE_VERSION = 1;

/** The record under the key `meta`. */
export interface Meta {
  readonly version: number;
  /** Signs guests' tokens. */
  readonly secret: string;
  readonly nextId: number;
}

export interface LoadedSave {
  /** Undefined for a new world. */
  readonly meta: Meta | undefined;
  readonly entities: EntityRecord[];
}

/** How many kinds of value that cannot be saved are logged. */
const MAX_WARNINGS = 20;

const idOf = (entityKey: string) => Number(entityKey.slice('entity:'.length));

const isMeta = (meta: Record<string, unknown>) =>
  meta.version === SAVE_VERSION && typeof meta.secret === 'string' && Number.isSafeInteger(meta.nextId);

/**
 * A world's save: JSON under `meta`, `entity:<id>` and `player:<user id>`, the server mods' own data under
 * `mods:…`, and its dealings with other shards under `cluster:…`. Only the records that differ are written, one write
 * at a time.
 */
export class Saves {
  /** Why the latest write failed, if it did. */
  failure: string | undefined;
  #written = new Map<string, string>();
  /** Those of entities again, by id, since each save looks them all up. Null where a write has failed. */
  readonly #entityTexts = new Map<number, string | null>();
  /** Records that are set or deleted one by one, and not yet written. */
  readonly #staged = new Map<string, string | undefined>();
  /** The keys of writes that failed. A storage may have kept those all the same, so they are written again. */
  readonly #doubtful = new Set<string>();
  readonly #warned = new Set<string>();
  readonly #toText = recordWriter((problem) => this.#warn(problem));
  /** Lets writes begin. Until the world is all there, one would delete the rest of it. */
  allowWrites!: () => void;
  #writing: Promise<unknown> = new Promise<void>((resolve) => (this.allowWrites = resolve));
  #next: Promise<void> | undefined;

  constructor(
    private readonly storage: Storage,
    private readonly collect: () => { meta: Omit<Meta, 'version'>; entities: Iterable<EntityRecord> },
    private readonly log: (line: string) => void,
  ) {}

  /** Reads and checks everything. A save that is refused is not written to. */
  async load(): Promise<LoadedSave> {
    try {
      this.#written = await this.storage.load();
      const meta = this.get('meta');
      if (isRecord(meta) && (meta.version as number) > SAVE_VERSION) {
        throw new Error(`it is in format ${meta.version}, from a newer release, and this one reads ${SAVE_VERSION}`);
      }
      if (this.#written.size && !(isRecord(meta) && isMeta(meta))) throw new Error('its record "meta" is damaged');
      for (const key of this.keys('player:')) this.getRecord(key);
      for (const key of this.keys('cluster:')) this.get(key);
      const entities = this.keys('entity:').map((key) => this.getRecord(key)!);
      for (const key of this.keys('entity:')) this.#entityTexts.set(idOf(key), this.#written.get(key)!);
      return { meta: meta as Meta | undefined, entities: entities.sort((a, b) => a.id - b.id) };
    } catch (error) {
      throw new Error(`The save cannot be opened: ${messageOf(error)}. It was left as it is.`, { cause: error });
    }
  }

  getItem(key: string): string | null {
    return (this.#staged.has(key) ? this.#staged : this.#written).get(key) ?? null;
  }

  /** Sets a record, for the next save to write. */
  setItem(key: string, text: string): void {
    this.#staged.set(key, text);
  }

  get<Value = unknown>(key: string): Value | undefined {
    const text = this.getItem(key);
    try {
      return text === null ? undefined : JSON.parse(text);
    } catch {
      throw new Error(`its record "${key}" is damaged`);
    }
  }

  /** Sets a record as JSON, or with undefined deletes it. */
  set(key: string, value: unknown): void {
    this.#staged.set(key, JSON.stringify(value));
  }

  /** The record of an entity or a player. */
  getRecord(key: string): FamilyRecord | undefined {
    const text = this.getItem(key);
    try {
      return text === null ? undefined : parseRecord(text);
    } catch (error) {
      throw new Error(`its record "${key}" ${messageOf(error)}`, { cause: error });
    }
  }

  setRecord(key: string, record: FamilyRecord): void {
    this.#staged.set(key, this.#toText(record));
  }

  /** The keys in the storage that start with a prefix. */
  keys(prefix: string): string[] {
    return [...this.#written.keys()].filter((key) => key.startsWith(prefix));
  }

  /** Resolves once the world as it is now, or later, is stored. Calls that come close together share one write. */
  save(): Promise<void> {
    this.#next ??= this.#writing.then(() => {
      this.#next = undefined;
      return this.#write();
    });
    this.#writing = this.#next.then(
      () => this.#report(undefined),
      (error: unknown) => this.#report(messageOf(error)),
    );
    return this.#next;
  }

  /** Holds back further writes until `resumed` settles, and resolves with a copy of all that is stored meanwhile. */
  pause(resumed: Promise<unknown>): Promise<Map<string, string>> {
    const records = this.#writing.then(() => new Map(this.#written));
    this.#writing = records.then(() => resumed);
    return records;
  }

  #report(failure: string | undefined): void {
    const before = this.failure;
    this.failure = failure;
    if (failure !== before)
      this.log(failure ? `The world could not be saved: ${failure}.` : 'The world is being saved again.');
  }

  #warn(problem: string): void {
    // The items of one list are the same mistake.
    const kind = problem.replace(/\d+/g, '');
    if (this.#warned.has(kind) || this.#warned.size >= MAX_WARNINGS) return;
    this.#warned.add(kind);
    this.log(`A part of what onSave returned is lost: ${problem}.`);
  }

  #compareEntities(records: Iterable<EntityRecord>, changes: Map<string, string | undefined>): void {
    const kept: number[] = [];
    for (const record of records) {
      const [text, before] = [this.#toText(record), this.#entityTexts.get(record.id)];
      if (before !== undefined) kept.push(record.id);
      if (text !== before) changes.set(`entity:${record.id}`, text);
    }
    if (kept.length === this.#entityTexts.size) return;
    const ids = new Set(kept);
    for (const id of this.#entityTexts.keys()) if (!ids.has(id)) changes.set(`entity:${id}`, undefined);
  }

  async #write(): Promise<void> {
    const { meta, entities } = this.collect();
    const changes = new Map<string, string | undefined>();
    // This runs the components' `onSave`, so whatever those stage is in the same write.
    this.#compareEntities(entities, changes);
    const staged = new Map(this.#staged);
    const doubtful = this.#doubtful;
    const want = (key: string, text: string | undefined) => {
      if (this.#written.get(key) !== text || doubtful.has(key)) changes.set(key, text);
    };
    for (const [key, text] of staged) want(key, text);
    want('meta', JSON.stringify({ version: SAVE_VERSION, ...meta }));

    try {
      if (changes.size) await this.storage.write(changes);
    } catch (error) {
      for (const key of changes.keys()) {
        if (key.startsWith('entity:')) this.#entityTexts.set(idOf(key), null);
        else doubtful.add(key);
      }
      throw error;
    }
    doubtful.clear();
    for (const [key, text] of changes) {
      if (text === undefined) this.#written.delete(key);
      else this.#written.set(key, text);
      if (!key.startsWith('entity:')) continue;
      if (text === undefined) this.#entityTexts.delete(idOf(key));
      else this.#entityTexts.set(idOf(key), text);
    }
    for (const [key, text] of staged) if (this.#staged.get(key) === text) this.#staged.delete(key);
  }
}
