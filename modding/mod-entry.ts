// One listed mod, and what happens when it throws.
//
// A single throw is reported and the mod runs on, since most are harmless: a hook that meets a widget it did not
// expect. A mod that throws in every frame would flood the console and leave its work half done, so it is switched off.

import type { Scope, Owner } from '../core/ownership.js';
import { messageOf } from '../core/warn.js';
import type { ConfigValues } from './config.js';
import type { Mod } from './mod.js';
import type { ModInfo } from './mod-info.js';

/** Where a listed mod stands. */
export interface ModStatus {
  readonly info: ModInfo;
  /** Whether the player wants it on. */
  readonly enabled: boolean;
  /** `refused`: its info or its dependencies rule it out. `failed`: it threw while loading, or kept throwing. */
  readonly state: 'running' | 'off' | 'refused' | 'failed';
  /** Why it was refused, or the latest thing that it threw. */
  readonly error: Error | undefined;
  readonly config: ConfigValues;
  /** True while a server requires it. It cannot be switched off then, and only its `client` settings can be changed. */
  readonly locked: boolean;
}

/** A mod that throws this many times within this many seconds is switched off. */
const MAX_THROWS = 10;
const THROW_WINDOW = 60;

export interface EntryHost {
  now(): number;
  onError(entry: ModEntry, error: Error): void;
  onFailure(entry: ModEntry): void;
}

const toError = (thrown: unknown): Error =>
  thrown instanceof Error ? thrown : new Error(messageOf(thrown), { cause: thrown });

/** One mod in one HUD: its settings, its current run, and its record of errors. */
export class ModEntry implements Owner {
  order = 0;
  /** What the player or the game chose. */
  chosen: { enabled: boolean; config: ConfigValues } = { enabled: true, config: {} };
  /** The game's own defaults for its settings. */
  gameConfig?: ConfigValues | undefined;
  /** The settings of a server that requires it. */
  imposed?: ConfigValues | undefined;
  /** Why it cannot run where it is, whatever the other mods. */
  objection?: string | undefined;
  failed = false;
  /** Why its info is unusable. */
  invalid?: string | undefined;
  /** Why it cannot run beside the others. */
  refusal?: string | undefined;
  error?: Error | undefined;
  config: ConfigValues = {};
  scratch: Record<string, unknown> = {};
  /** The scope of its main function, while it runs. */
  main?: Scope | undefined;
  /** Set when the current run has to end, even if the player is using it. */
  mustRestart = false;
  api: unknown;
  #throws: number[] = [];
  readonly #reported = new Set<string>();

  constructor(
    readonly id: string,
    readonly mod: Mod,
    private readonly host: EntryHost,
  ) {}

  get off(): boolean {
    return this.failed || !this.main;
  }

  get enabled(): boolean {
    return this.chosen.enabled || !!this.imposed;
  }

  get status(): ModStatus {
    const { enabled, error, config } = this;
    const state = this.main ? 'running' : !enabled ? 'off' : this.failed ? 'failed' : 'refused';
    return { info: this.mod.info, enabled, state, error, config, locked: !!this.imposed };
  }

  blame(thrown: unknown): void {
    const now = this.host.now();
    this.#throws = [...this.#throws.filter((time) => now - time < THROW_WINDOW), now];
    this.report(thrown);
    if (this.#throws.length >= MAX_THROWS) this.fail();
  }

  /** Passes an error on, unless one that differs only in its numbers has been already. */
  report(thrown: unknown): void {
    this.error = toError(thrown);
    const kind = this.error.message.replace(/[-\d.]+/g, '');
    if (this.#reported.has(kind)) return;
    this.#reported.add(kind);
    this.host.onError(this, this.error);
  }

  /** Silences the mod at once, and has it unloaded. */
  fail(): void {
    if (this.off) return;
    this.failed = true;
    this.host.onFailure(this);
  }

  /** Gives the mod a clean record. */
  forgive(): void {
    this.mustRestart ||= this.failed;
    this.failed = false;
    this.error = this.refusal = undefined;
    this.#throws = [];
    this.#reported.clear();
  }
}
