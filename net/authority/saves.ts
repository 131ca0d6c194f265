import { isEntityRecord, type EntityRecord } from '../../core/entities/records.js';
import { isRecord } from '../../core/merge.js';
import { messageOf } from '../../core/warn.js';
import type { Storage } from '../storage.js';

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

const isMeta = (meta: Record<string, unknown>) =>
  meta.version === SAVE_VERSION && typeof meta.secret === 'string' && Number.isSafeInteger(meta.nextId);

/**
 * A world's save: JSON under `meta`, `entity:<id>` and `player:<user id>`, the server mods' own data under
 * `mods:…`, and its dealings with other shards under `cluster:…`. Only the records that differ are written, one write
 * at a time.
 */
export class Saves {
  /** False while the latest write has failed. */
  isWorking = true;
  #written = new Map<string, string>();
  /** Records that are set or deleted one by one, and not yet written. */
  readonly #staged = new Map<string, string | undefined>();
  /** Lets writes begin. Until the world is all there, one would delete the rest of it. */
  allowWrites!: () => void;
  #writing: Promise<unknown> = new Promise<void>((resolve) => (this.allowWrites = resolve));
  #next: Promise<void> | undefined;

  constructor(
    private readonly storage: Storage,
    private readonly collect: () => { meta: Omit<Meta, 'version'>; entities: EntityRecord[] },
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
      const keys = [...this.#written.keys()];
      const damaged = keys.find((key) => /^(entity|player):/.test(key) && !isEntityRecord(this.get(key)));
      for (const key of this.keys('cluster:')) this.get(key);
      if (damaged) throw new Error(`its record "${damaged}" is damaged`);
      const entities = this.keys('entity:').map((key) => this.get<EntityRecord>(key)!);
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
      () => (this.isWorking = true),
      () => (this.isWorking = false),
    );
    return this.#next;
  }

  async #write(): Promise<void> {
    const { meta, entities } = this.collect();
    const wanted = new Map(this.#staged).set('meta', JSON.stringify({ version: SAVE_VERSION, ...meta }));
    for (const record of entities) wanted.set(`entity:${record.id}`, JSON.stringify(record));
    const changes = new Map<string, string | undefined>(
      [...wanted].filter(([key, text]) => this.#written.get(key) !== text),
    );
    for (const key of this.#written.keys())
      if (key.startsWith('entity:') && !wanted.has(key)) changes.set(key, undefined);
    if (changes.size) await this.storage.write(changes);
    for (const [key, text] of changes) {
      if (text === undefined) this.#written.delete(key);
      else this.#written.set(key, text);
    }
    for (const [key, text] of this.#staged) if (wanted.has(key) && wanted.get(key) === text) this.#staged.delete(key);
  }
}
