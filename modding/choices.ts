import { deepEqual, isRecord } from '../core/merge.js';
import { quote } from '../core/warn.js';
import { resolveConfig, valueProblem, type ConfigValue, type ConfigValues } from './config.js';
import type { Mod } from './mod.js';
import type { ModEntry } from './mod-entry.js';
import { infoProblem } from './mod-info.js';
import type { Section, Settings } from './settings.js';

/** How a game lists a mod. A player's saved choices win over both. */
export interface AddModOptions {
  /** The default is on. */
  readonly enabled?: boolean | undefined;
  /** The game's own defaults for the mod's settings. */
  readonly config?: Readonly<Record<string, ConfigValue>> | undefined;
  /** @internal Starts it off for this visit, whatever was saved. */
  readonly heldBack?: boolean;
}

/** The mods that a server runs, with its settings if they bind. */
export type ServerMods = ReadonlyMap<string, ConfigValues | undefined>;

export interface ChoicesHost {
  readonly settings: Settings;
  /** Why a mod cannot run here, if it cannot. */
  objection(mod: Mod): string | undefined;
}

const checkSaved = ({ enabled, config }: Section) =>
  (enabled !== undefined && typeof enabled !== 'boolean') || (config !== undefined && !isRecord(config))
    ? 'it is not { enabled, config }'
    : undefined;

/** Whether each mod is on, and with what settings: the game's defaults, under the player's, under a server's. */
export class Choices {
  constructor(
    private readonly host: ChoicesHost,
    private readonly getServerMods: () => ServerMods | undefined,
  ) {}

  /** Checks a mod that is being listed, and takes up what the player saved for it. */
  restore(entry: ModEntry, options: AddModOptions): void {
    const { enabled = true, config, heldBack } = options;
    entry.invalid = infoProblem(entry.mod.info);
    if (entry.invalid) return;
    const { settings } = this.host;
    const schema = entry.mod.info.config ?? {};
    const saved = settings.read(`mod:${entry.id}`, checkSaved);
    const savedConfig = (saved.config ?? {}) as Section;
    // A saved key that the mod does not have is no fault: another version of it may.
    const [bad] = problemsIn(entry, savedConfig, (key) => Object.hasOwn(schema, key));
    if (bad) settings.keepAside(`mod:${entry.id}`, bad);
    for (const problem of problemsIn(entry, config ?? {})) {
      entry.report(new RangeError(`The game's config for "${entry.id}" was passed over: ${problem}.`));
    }
    entry.gameConfig = config;
    entry.chosen = {
      enabled: !heldBack && ((saved.enabled as boolean | undefined) ?? enabled),
      config: resolveConfig(schema, config, savedConfig),
    };
    this.resolve(entry);
  }

  /** Works out what applies, from what was chosen and what a server says. */
  resolve(entry: ModEntry): void {
    const { side, config: schema = {} } = entry.mod.info;
    const server = side === 'both' ? this.getServerMods() : undefined;
    const imposed = server?.get(entry.id);
    entry.objection =
      this.host.objection(entry.mod) ?? (server?.has(entry.id) === false ? 'the server does not run it' : undefined);
    entry.imposed = imposed && Object.fromEntries(Object.entries(imposed).filter(([key]) => !schema[key]?.client));
    const config = resolveConfig(schema, entry.chosen.config, entry.imposed);
    if (deepEqual(config, entry.config)) return;
    entry.config = config;
    if (!entry.main && !entry.failed) return;
    entry.mustRestart = true;
    entry.forgive();
  }

  setEnabled(entry: ModEntry, enabled: boolean): void {
    if (!entry.invalid) this.#save(entry, (saved) => (saved.enabled = enabled));
    if (!enabled || entry.off) entry.forgive();
    entry.chosen.enabled = enabled;
  }

  configure(entry: ModEntry, values: ConfigValues): void {
    const problem =
      entry.invalid ??
      (isRecord(values) ? problemsIn(entry, values)[0] : `settings must be an object, not ${quote(values)}`);
    if (problem) throw new RangeError(`The mod "${entry.id}" cannot be configured: ${problem}.`);
    const taken = Object.keys(values).find((key) => Object.hasOwn(entry.imposed ?? {}, key));
    if (taken) throw new Error(`The setting "${taken}" of "${entry.id}" is the server's.`);
    this.#save(entry, (saved) => (saved.config = { ...(saved.config as Section), ...values }));
    this.#setConfig(entry, { ...entry.chosen.config, ...values });
  }

  reset(entry: ModEntry): void {
    this.#save(entry, (saved) => delete saved.config);
    this.#setConfig(entry, entry.gameConfig);
  }

  #setConfig(entry: ModEntry, values: ConfigValues | undefined): void {
    entry.chosen.config = resolveConfig(entry.mod.info.config ?? {}, values);
    this.resolve(entry);
  }

  #save(entry: ModEntry, change: (saved: Section) => void): void {
    this.host.settings.update(`mod:${entry.id}`, change, checkSaved);
  }
}

function problemsIn(entry: ModEntry, values: Section, counts: (key: string) => boolean = () => true): string[] {
  const schema = entry.mod.info.config ?? {};
  return Object.entries(values).flatMap(([key, value]) => (counts(key) && valueProblem(schema, key, value)) || []);
}
