// The list of mods, as the game and the player see it.
//
// Nothing here starts or stops a mod. A method such as `disable` only records the wish, and asks for a *sync*: in a
// microtask, `runner.ts` brings the running mods in line with the whole list. So ten changes in one task cost one sync,
// and no mod is undone in the middle of its own code. Only `close`, at the end of the HUD, syncs at once.

import { isRecord } from '../core/merge.js';
import { asGame } from '../core/ownership.js';
import { quote } from '../core/warn.js';
import type { AddModOptions, Choices, ChoicesHost, ServerMods } from './choices.js';
import type { ConfigOf, ConfigValue, ConfigValues } from './config.js';
import { modRuntime } from './features.js';
import { instanceOf } from './instance.js';
import type { Mod, ModApis } from './mod.js';
import type { ModEntry, ModStatus } from './mod-entry.js';
import type { ModInfo } from './mod-info.js';
import type { ModHost, ModRunner } from './runner.js';

/** An error from a mod, or the reason that it was refused. */
export interface ModError {
  readonly modId: string;
  readonly modName: string;
  readonly error: Error;
}

export interface ManagerHost extends ModHost, ChoicesHost {
  onError(error: ModError): void;
  /** A mod failed to load, or was switched off for throwing. */
  onFailure(status: ModStatus): void;
  /** The list is about to be brought up to date. */
  beforeSync?(): void;
  /** The list was brought up to date. `rebuilt` says that some mod's code ran or was undone. */
  onSync(rebuilt: boolean): void;
  /** The code that runs mods is on its way. */
  onLoading?(loading: Promise<unknown>): void;
  /** Resolves once the changes are on screen. */
  settle(): Promise<unknown>;
}

const idOf = (mod: Mod | string) => (typeof mod === 'object' ? mod?.info?.id : mod);

/**
 * The mods of one HUD or server. Each change is saved, and resolves with the mod's status once it is on screen. A mod's
 * own failure never rejects: it is in that status, and in a `hud-mod-error` event.
 */
export class ModManager {
  readonly #entries = new Map<string, ModEntry>();
  readonly #host: ManagerHost;
  /** These two come with the first mod. */
  #choices?: Choices;
  #runner?: ModRunner;
  #pending?: Promise<void> | undefined;
  /** Undefined until there is word from a server. */
  #serverMods?: ServerMods;
  #closed = false;

  /** @internal */
  constructor(host: ManagerHost) {
    this.#host = host;
  }

  /** Every listed mod, in the order of listing. */
  list(): ModStatus[] {
    return [...this.#entries.values()].map((entry) => entry.status);
  }

  get(id: string): ModStatus | undefined {
    return this.#entries.get(id)?.status;
  }

  /** What a running mod's main function returned. */
  getApi<Api>(mod: Mod<ModInfo, Api>): Api | undefined;
  getApi<Id extends string>(id: Id): (Id extends keyof ModApis ? ModApis[Id] : unknown) | undefined;
  getApi(mod: Mod | string): unknown {
    return this.#entries.get(idOf(mod))?.api;
  }

  /**
   * Lets these mods hook an object of a hookable class that the game made, and returns it. A widget needs no such call.
   */
  expose<Target extends object>(target: Target): Target {
    this.#host.hooks.expose(instanceOf(target));
    return target;
  }

  /** Undoes the hooks on an object that has had its day, as `kill` does for a widget. */
  retire(target: object): void {
    instanceOf(target).end();
  }

  /** Lists a mod, and starts it unless it is off. */
  async add(mod: Mod, options: AddModOptions = {}): Promise<ModStatus> {
    if (!isRecord(mod) || !isRecord(mod.info) || typeof mod.main !== 'function') {
      throw new TypeError(`${quote(mod)} is not a mod. Make one with defineMod(info, main).`);
    }
    // Only for a mod that was not made with `defineMod`.
    if (!modRuntime.code) {
      this.#host.onLoading?.(modRuntime.load());
      await modRuntime.load();
    }
    const entry = this.#createEntry(mod);
    if (this.#entries.has(entry.id)) {
      entry.report(new Error(`The mod "${entry.id}" was refused: that id is a duplicate of one already listed.`));
      return entry.status;
    }
    this.#entries.set(entry.id, entry);
    this.#choices!.restore(entry, options);
    return this.#apply(entry);
  }

  /** Lists a mod in place of the one with its id, if there is one. Its settings and its `mod.state` carry over. */
  replace(mod: Mod, options?: AddModOptions): Promise<ModStatus> {
    const old = this.#entries.get(mod?.info?.id);
    const before = [...this.#entries.keys()];
    if (!old) return this.add(mod, options);
    this.#entries.delete(old.id);
    const added = this.add(mod, { enabled: old.chosen.enabled, config: old.gameConfig, ...options });
    const entries = new Map(this.#entries);
    Object.assign(entries.get(old.id) ?? {}, { scratch: old.scratch });
    // It keeps its place in the list.
    this.#entries.clear();
    for (const id of before) this.#entries.set(id, entries.get(id) ?? old);
    return added;
  }

  /** Stops a mod and takes it off the list. Its saved settings stay. */
  async remove(id: string): Promise<void> {
    const entry = this.#unlocked(id);
    this.#entries.delete(id);
    await this.#apply(entry);
  }

  /** Switches a mod on, or gives one that failed another try. */
  async enable(id: string): Promise<ModStatus> {
    return this.#setEnabled(this.#entry(id), true);
  }

  /** Switches a mod off, and undoes all that it did. Mods that need it stop until it is back. */
  async disable(id: string): Promise<ModStatus> {
    return this.#setEnabled(this.#unlocked(id), false);
  }

  /**
   * Changes some settings, live. One unknown key or bad value rejects, and changes nothing. Given the mod, it is typed.
   */
  configure<Info extends ModInfo>(
    mod: Mod<Info>,
    values: Partial<ConfigOf<NonNullable<Info['config']>>>,
  ): Promise<ModStatus>;
  configure(id: string, values: Readonly<Record<string, ConfigValue>>): Promise<ModStatus>;
  async configure(mod: Mod | string, values: object): Promise<ModStatus> {
    const entry = this.#entry(idOf(mod));
    this.#choices!.configure(entry, values as ConfigValues);
    return this.#apply(entry);
  }

  /** Forgets the player's settings for a mod. */
  async reset(id: string): Promise<ModStatus> {
    const entry = this.#entry(id);
    if (entry.invalid) return entry.status;
    this.#choices!.reset(entry);
    return this.#apply(entry);
  }

  /** @internal Has the list brought up to date, in a microtask: never in the middle of a mod's own code. */
  requestSync(): Promise<void> {
    return (this.#pending ??= Promise.resolve().then(() => {
      let rebuilt;
      this.#host.beforeSync?.();
      try {
        rebuilt = !!this.#runner?.sync(this.#entries);
      } finally {
        this.#pending = undefined;
      }
      if (!this.#closed) this.#host.onSync(rebuilt);
    }));
  }

  /** @internal */
  get pending(): Promise<void> | undefined {
    return this.#pending;
  }

  /** @internal */
  _listed(): Mod[] {
    return [...this.#entries.values()].map((entry) => entry.mod);
  }

  /** @internal */
  _running(): Mod[] {
    return [...this.#entries.values()].flatMap((entry) => (entry.main ? entry.mod : []));
  }

  /** @internal Holds the mods of both sides to what a server runs. */
  _impose(serverMods: ServerMods): Promise<void> {
    this.#serverMods = serverMods;
    for (const entry of this.#entries.values()) if (!entry.invalid) this.#choices!.resolve(entry);
    return this.requestSync();
  }

  /** @internal Unloads every mod. */
  close(): void {
    this.#closed = true;
    this.#entries.clear();
    asGame(() => this.#runner?.sync(this.#entries));
  }

  #createEntry(mod: Mod): ModEntry {
    if (this.#closed) throw new Error(`The mod "${mod.info.id}" cannot be added: this HUD was killed.`);
    const host = this.#host;
    const runtime = modRuntime.code!;
    this.#choices ??= new runtime.Choices(host, () => this.#serverMods);
    this.#runner ??= new runtime.ModRunner(host);
    return new runtime.ModEntry(String(mod.info.id), mod, {
      now: () => host.clock.now(),
      onError: ({ id }, error) => host.onError({ modId: id, modName: String(mod.info.name ?? id), error }),
      onFailure: (entry) => void this.requestSync().then(() => entry.failed && host.onFailure(entry.status)),
    });
  }

  #setEnabled(entry: ModEntry, enabled: boolean): Promise<ModStatus> {
    this.#choices!.setEnabled(entry, enabled);
    return this.#apply(entry);
  }

  async #apply(entry: ModEntry): Promise<ModStatus> {
    await this.requestSync();
    await this.#host.settle();
    return entry.status;
  }

  #unlocked(id: string): ModEntry {
    const entry = this.#entry(id);
    if (entry.imposed) throw new Error(`The server requires the mod "${id}".`);
    return entry;
  }

  #entry(id: string): ModEntry {
    const entry = this.#entries.get(id);
    if (entry) return entry;
    throw new RangeError(`There is no mod ${quote(id)}. Listed: ${[...this.#entries.keys()].join(', ') || 'none'}.`);
  }
}
