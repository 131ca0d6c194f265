import type { SettingsStorage } from '../../modding/settings.js';

/** A guest's token. Storage may be forbidden, and the game goes on without. */
export class Token {
  #latest: string | undefined;

  constructor(
    /** The default is `localStorage`. */
    private readonly storage: SettingsStorage | null | undefined,
    private readonly key = 'hudsmith:token',
  ) {}

  read(): string | undefined {
    return this.#latest ?? this.#attempt((storage) => storage.getItem(this.key)) ?? undefined;
  }

  keep(token: string): void {
    this.#latest = token;
    this.#attempt((storage) => storage.setItem(this.key, token));
  }

  #attempt<Result>(use: (storage: SettingsStorage) => Result): Result | undefined {
    try {
      const storage = this.storage === undefined ? globalThis.localStorage : this.storage;
      return storage ? use(storage) : undefined;
    } catch {
      return undefined;
    }
  }
}
