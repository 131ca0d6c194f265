import { isRecord } from '../core/merge.js';
import type { SettingsStorage } from '../modding/settings.js';

/** Where a world is saved: texts under keys. */
export interface Storage {
  /** Everything that is stored. It throws if that is damaged. */
  load(): Promise<Map<string, string>>;
  /** Stores all of the changes or none, and resolves once they would survive a crash. `undefined` deletes. */
  write(changes: ReadonlyMap<string, string | undefined>): Promise<void>;
  close?(): Promise<void>;
}

function apply(records: Map<string, string>, changes: ReadonlyMap<string, string | undefined>): Map<string, string> {
  for (const [key, text] of changes) {
    if (text === undefined) records.delete(key);
    else records.set(key, text);
  }
  return records;
}

/** Keeps a world for as long as the program runs. */
export function memoryStorage(records = new Map<string, string>()): Storage {
  return { load: async () => new Map(records), write: async (changes) => void apply(records, changes) };
}

/** Keeps a world under one key of `localStorage`. Once another tab has saved there, this one refuses to. */
export function webStorage(key = 'hudsmith:world', getStore: () => SettingsStorage = () => localStorage): Storage {
  let known: string | null = null;
  const parse = () => {
    const records: unknown = JSON.parse(known ?? '{}');
    if (!isRecord(records)) throw new Error(`"${key}" holds no records`);
    return new Map(Object.entries(records as Record<string, string>));
  };
  return {
    async load() {
      known = getStore().getItem(key);
      return parse();
    },
    async write(changes) {
      if (getStore().getItem(key) !== known)
        throw new Error('another tab has saved this world since. Reload to carry on from there');
      const text = JSON.stringify(Object.fromEntries(apply(parse(), changes)));
      getStore().setItem(key, text);
      known = text;
    },
  };
}
